package batch

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/sheet"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/internal/paths"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// An itemIndex finds a source by the ways in which a sheet may name it.
type itemIndex struct {
	present itemNames
	stored  itemNames // as sheets of the first release have them; see addStored
}

type itemNames struct {
	byPath  map[string]string   // absolute
	byBelow map[string][]string // below its root
}

func newItemNames() itemNames { return itemNames{map[string]string{}, map[string][]string{}} }

// A zipFolder is an item that is a folder of a ZIP on the disk.
type zipFolder struct{ source, root string }

// isZipFolder tells an item of an inner ZIP by its name, which holds more than its root.
func isZipFolder(j *job, item *source.Item) bool {
	found := item.Found()
	return !j.IsFolder() && found.Problem == nil && (item.Within == "" || strings.HasSuffix("/"+found.Root, "/"+item.Within+"/"))
}

// storedRoot is the manifest's folder as sheets of the first release spell it: in CP437, unless the name is UTF-8.
func storedRoot(found *source.Found) string {
	file := found.Archive.File(found.Root + found.Home + found.Manifest.Name)
	if file == nil {
		return found.Root
	}
	name := file.Stored
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage437.NewDecoder().String(name) // every byte has a character
	}
	name, _ = archive.CleanPath(name)
	root, _ := path.Split(name)
	return root
}

func (r *run) listItems(ctx context.Context) itemIndex {
	index := itemIndex{newItemNames(), newItemNames()}
	var mu sync.Mutex
	folders := map[*job][]zipFolder{}
	name := func(j *job, item *source.Item) converter.Result {
		if isZipFolder(j, item) {
			mu.Lock()
			defer mu.Unlock()
			folders[j] = append(folders[j], zipFolder{item.Source, storedRoot(item.Found())})
		}
		return converter.Result{Source: item.Source}
	}
	r.each(ctx, pass{do: name}, func(j *job, result converter.Result) {
		index.present.add(j, result.Source, result.Source)
		// An item below a root that is an item too is also known by the root's name.
		if mirrored := plainPath(j.Stem); j.Below != "" && j.IsFolder() && j.Stem != j.Below {
			index.present.byBelow[mirrored] = append(index.present.byBelow[mirrored], result.Source)
		}
	})
	for j, items := range folders {
		index.addStored(j, items)
	}
	return index
}

// addStored names a ZIP's folders without the folders that wrap them all, whatever
// inner ZIPs lie beside: dl.zip/blue for dl.zip/wrapper/blue, and one.zip for one.zip/hat.
func (index itemIndex) addStored(j *job, items []zipFolder) {
	wrapper := items[0].root
	for _, item := range items {
		for !strings.HasPrefix(item.root, wrapper) {
			wrapper, _ = path.Split(strings.TrimSuffix(wrapper, "/"))
		}
	}
	for _, item := range items {
		index.stored.add(j, filepath.Join(j.Path, item.root[len(wrapper):]), item.source)
	}
}

func (names itemNames) add(j *job, name, source string) {
	within := strings.TrimPrefix(plainPath(name), plainPath(j.Path))
	below := plainPath(cmp.Or(j.Below, filepath.Base(j.Real)) + "/" + within)
	names.byPath[absolutePath(name)] = source
	names.byBelow[below] = append(names.byBelow[below], source)
}

func (index itemIndex) match(item string) (string, error) {
	name := plainPath(item)
	if source.IsManifestName(path.Base(name)) {
		name = path.Dir(name)
	}
	for _, names := range []itemNames{index.present, index.stored} {
		if found, ok := names.byPath[absolutePath(name)]; ok && item != "" {
			return found, nil
		}
		if sources := names.byBelow[name]; len(sources) == 1 {
			return sources[0], nil
		} else if len(sources) > 1 {
			return "", fmt.Errorf("the item %s could be %s; give its whole path", text.Quote(item), text.Enumerate(slices.Sorted(slices.Values(sources))))
		}
	}
	return "", fmt.Errorf("the item %s matches no item of this run; %s", text.Quote(item), sheet.ItemHint(item))
}

// plainPath undoes what another system, or a spreadsheet, does to a path.
func plainPath(name string) string {
	return norm.NFC.String(path.Clean(strings.ReplaceAll(text.Printable(strings.TrimSpace(name)), `\`, "/")))
}

func absolutePath(name string) string {
	absolute, _ := filepath.Abs(plainPath(name)) // with no working folder, byBelow still matches
	return paths.Key(plainPath(absolute))
}
