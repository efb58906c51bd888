package converter

import (
	"iter"
	"path/filepath"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// An Item is one wearable of a ZIP or a folder, or the reason that there is none.
type Item struct {
	Source string // the path given to Open, joined with Within
	Within string // with forward slashes; "" unless the source holds several items
	Shared bool   // its ZIP holds other items too

	archive *archive.Archive
	root    string          // the item's folder in the archive: "" or "wrapper/"
	nested  []string        // the folders of other items, below root
	outside []*archive.File // files that belong to no item
	parsed  *parsedManifest // what finding the item already read
	ignored func() (ignore.List, *rule.Violation)
	verdict *rule.Violation // why there is nothing to plan
}

// Open yields the items of a ZIP or a folder: always at least one, whose plan
// is Failed or Skipped when there is no wearable to read. An item and its plan
// can be used only until the loop moves on.
//
// In a folder, the paths for which skip holds are not part of any item. They
// are given relative to it, with forward slashes. skip may be nil.
func Open(source string, skip func(name string) bool) iter.Seq[*Item] {
	if skip == nil {
		skip = func(string) bool { return false }
	}
	return func(yield func(*Item) bool) {
		a, violation := archive.Open(source, skip)
		var items []*Item
		if violation == nil {
			defer a.Close()
			items, violation = findItems(a)
		}
		if violation != nil {
			yield(&Item{Source: source, verdict: violation})
			return
		}
		for _, item := range items {
			item.Source, item.Shared = source, len(items) > 1 && !a.IsFolder()
			if item.Within != "" {
				item.Source = filepath.Join(source, item.Within)
			}
			if !item.offer(skip, yield) {
				return
			}
		}
	}
}

// Close releases the item's source before the loop moves on, as Windows cannot
// replace a file that is open. The source's items can no longer be used.
func (it *Item) Close() {
	if it.archive != nil {
		it.archive.Close()
	}
}

// offer yields the item. A folder inside another is opened anew first, so that
// no link can lead out of it.
func (it *Item) offer(skip func(string) bool, yield func(*Item) bool) bool {
	if !it.archive.IsFolder() || it.root == "" {
		return yield(it)
	}
	own, violation := archive.OpenFolder(it.Source, func(name string) bool { return skip(it.Within + "/" + name) })
	if violation != nil {
		return yield(&Item{Source: it.Source, Within: it.Within, verdict: violation})
	}
	defer own.Close()
	item := newItem(own, "")
	item.Source, item.Within, item.nested = it.Source, it.Within, it.nested
	return yield(item)
}

func newItem(a *archive.Archive, root string) *Item {
	item := &Item{archive: a, root: root}
	item.ignored = sync.OnceValues(item.readIgnoreList)
	return item
}

func (it *Item) readIgnoreList() (ignore.List, *rule.Violation) {
	name := it.root + ignore.FileName
	found := it.archive.Under(name)
	if len(found) == 0 || found[0].Name != name || found[0].Link {
		return nil, nil
	}
	data, violation := readSmall(found[0])
	if violation != nil {
		return nil, violation
	}
	content, _, err := text.Decode(data)
	if err != nil {
		content = string(data) // its ASCII patterns still hold
	}
	return ignore.Parse(content), nil
}

// ignores reports whether the item's .dclignore names a file below its root.
func (it *Item) ignores(file *archive.File) bool {
	list, _ := it.ignored() // the plan reports a list that cannot be read
	return list.Ignores(file.Name[len(it.root):])
}

// stem is the name of the item's archive or folder, without .zip.
func (it *Item) stem() string {
	source, err := filepath.Abs(it.Source)
	if err != nil {
		source = it.Source
	}
	base := filepath.Base(source)
	if ext := filepath.Ext(base); strings.EqualFold(ext, ".zip") {
		base = strings.TrimSuffix(base, ext)
	}
	return norm.NFC.String(strings.ToValidUTF8(base, "_"))
}
