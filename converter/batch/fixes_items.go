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

// An itemIndex finds an item's source by the name that a sheet gives it.
type itemIndex struct {
	today        itemNames // as the report has them
	firstRelease itemNames // as the sheets of 0.1.0 have them
}

// itemNames lists the sources that go by each name. Several can share one, as the names are normalized.
type itemNames struct {
	byAbsolute map[string][]string
	byRelative map[string][]string // below the PATH that was given to the command
}

func newItemNames() itemNames {
	return itemNames{byAbsolute: map[string][]string{}, byRelative: map[string][]string{}}
}

func (names itemNames) add(j *job, name, itemSource string) {
	absolute := absolutePath(name)
	names.byAbsolute[absolute] = append(names.byAbsolute[absolute], itemSource)

	insideZip := strings.TrimPrefix(normalizePath(name), normalizePath(j.Path))
	relative := normalizePath(cmp.Or(j.Below, filepath.Base(j.Real)) + insideZip)
	names.byRelative[relative] = append(names.byRelative[relative], itemSource)
}

func (r *run) indexItems(ctx context.Context) itemIndex {
	index := itemIndex{today: newItemNames(), firstRelease: newItemNames()}
	var mu sync.Mutex
	folders := map[*job][]zipFolder{}
	list := func(j *job, item *source.Item) converter.Result {
		if isZipFolder(j, item) {
			mu.Lock()
			defer mu.Unlock()
			folders[j] = append(folders[j], zipFolder{source: item.Source, root: firstReleaseRoot(item.Found())})
		}
		return converter.Result{Source: item.Source}
	}
	r.forEachItem(ctx, pass{do: list}, func(j *job, result converter.Result) {
		index.today.add(j, result.Source, result.Source)
		// If PATH is an item too, a folder item inside it also goes by its output's name, which starts with PATH's.
		if j.IsFolder() && j.Below != "" && j.Stem != j.Below {
			name := normalizePath(j.Stem)
			index.today.byRelative[name] = append(index.today.byRelative[name], result.Source)
		}
	})
	for j, items := range folders {
		index.addFirstReleaseNames(j, items)
	}
	return index
}

// match returns the source that a sheet's item cell names.
func (index itemIndex) match(cell string) (string, error) {
	name := normalizePath(cell)
	if source.IsManifestName(path.Base(name)) {
		name = path.Dir(name)
	}
	var candidates []string
	for _, names := range []itemNames{index.today, index.firstRelease} {
		if len(candidates) == 0 {
			candidates = names.byAbsolute[absolutePath(name)]
		}
		if len(candidates) == 0 {
			candidates = names.byRelative[name]
		}
	}
	if len(candidates) == 0 || strings.TrimSpace(cell) == "" {
		return "", fmt.Errorf("the item %s matches no item of this run; %s", text.Quote(cell), sheet.ItemHint(cell))
	}
	if len(candidates) == 1 {
		return candidates[0], nil
	}

	// Normalizing makes "hat" and "hat " the same. The exact spelling tells them apart.
	var exact []string
	for _, candidate := range candidates {
		if endsWithPath(text.Printable(candidate), cell) {
			exact = append(exact, candidate)
		}
	}
	if len(exact) == 1 {
		return exact[0], nil
	}
	return "", fmt.Errorf("the item %s could be %s; give its whole path, as the report does",
		text.Quote(cell), text.Enumerate(slices.Sorted(slices.Values(candidates))))
}

func endsWithPath(whole, end string) bool {
	end = filepath.Clean(end)
	return whole == end || strings.HasSuffix(whole, string(filepath.Separator)+end)
}

// normalizePath undoes what another system, a spreadsheet or a person may do to a path:
// backslashes, spaces around it, and accents that are stored apart from their letters.
func normalizePath(name string) string {
	name = text.Printable(strings.TrimSpace(name))
	name = strings.ReplaceAll(name, `\`, "/")
	return norm.NFC.String(path.Clean(name))
}

func absolutePath(name string) string {
	absolute, _ := filepath.Abs(normalizePath(name)) // with no working folder, byRelative still matches
	return paths.Key(normalizePath(absolute))
}

// A zipFolder is an item that is a folder of a ZIP on the disk. 0.1.0 named these differently.
type zipFolder struct{ source, root string }

// isZipFolder reports whether an item is a folder of a ZIP on the disk. It is false for an item of a
// ZIP inside that ZIP, whose name (Within) is longer than its root.
func isZipFolder(j *job, item *source.Item) bool {
	found := item.Found()
	if j.IsFolder() || found.Problem != nil {
		return false
	}
	return item.Within == "" || strings.HasSuffix("/"+found.Root, "/"+item.Within+"/")
}

// firstReleaseRoot is the manifest's folder as 0.1.0 read it: in CP437, unless the name is UTF-8.
func firstReleaseRoot(found *source.Found) string {
	file := found.Archive.File(found.Root + found.ManifestFolder + found.Manifest.Name)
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

// addFirstReleaseNames names a ZIP's items without the folders that hold them all, as 0.1.0 did:
// dl.zip/blue for dl.zip/wrapper/blue, and one.zip for one.zip/hat.
func (index itemIndex) addFirstReleaseNames(j *job, items []zipFolder) {
	shared := items[0].root
	for _, item := range items {
		for !strings.HasPrefix(item.root, shared) {
			shared, _ = path.Split(strings.TrimSuffix(shared, "/"))
		}
	}
	for _, item := range items {
		index.firstRelease.add(j, filepath.Join(j.Path, strings.TrimPrefix(item.root, shared)), item.source)
	}
}
