package converter

import (
	"iter"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/engine"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
)

// An Item is one wearable of a ZIP or a folder, or the reason that there is none.
type Item struct {
	Source string // the path given to Open, joined with Within
	Within string // with forward slashes; "" unless the source holds several items
	Shared bool   // its ZIP holds other items too, or lies in another ZIP

	found *source.Item
}

// Open yields the items of a ZIP or a folder, with those in the ZIPs below it:
// always at least one, whose plan is Failed or Skipped when there is no wearable
// to read. An item and its plan can be used only until the loop moves on.
//
// In a folder, the paths for which skip holds are not part of any item. They
// are given relative to it, with forward slashes. skip may be nil.
func Open(path string, skip func(name string) bool) iter.Seq[*Item] {
	items, _ := OpenEncoded(path, "", skip) // only a code page can be wrong
	return items
}

// OpenEncoded is Open for items whose manifests or file names are in a code page
// that nothing in them shows. encoding is one of WHATWG's labels, such as
// "windows-1251", or a DOS page such as "cp850". Unicode is still read as Unicode.
func OpenEncoded(path, encoding string, skip func(name string) bool) (iter.Seq[*Item], error) {
	items, err := source.Open(path, encoding, skip)
	if err != nil {
		return nil, err
	}
	return func(yield func(*Item) bool) {
		for item := range items {
			if !yield(&Item{Source: item.Source, Within: item.Within, Shared: item.Shared, found: item}) {
				return
			}
		}
	}, nil
}

// Close releases the item's source before the loop moves on, as Windows cannot
// replace a file that is open. The source's items can no longer be used.
func (it *Item) Close() {
	it.found.Close()
}

// Plan works out the item's migration. It reads and verifies every file that
// the output will hold, and writes nothing.
func (it *Item) Plan(opts Options) *Plan {
	return engine.NewPlan(it.forEngine(), opts)
}

// Check tells whether the Builder takes the item as it is: Current if it does,
// Failed if it is refused or in an old layout. A folder is checked as its ZIP would be.
func (it *Item) Check(opts Options) Result {
	return engine.Check(it.forEngine(), opts)
}

// forEngine passes Source on, as a caller may have changed it to name the item in the result.
func (it *Item) forEngine() *source.Item {
	item := *it.found
	item.Source = it.Source
	return &item
}
