package converter

import (
	"iter"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
)

// An Item is one wearable of a ZIP or a folder, or the reason that there is none.
// It has these fields:
//
//	Source string // the path given to Open, joined with Within
//	Within string // with forward slashes; "" unless the source holds several items
//	Shared bool   // its ZIP holds other items too, or lies in another ZIP
type Item source.Item

// Open yields the items of a ZIP or a folder, with those in the ZIPs below it:
// always at least one, whose plan is Failed or Skipped when there is no wearable
// to read. An item and its plan can be used only until the loop moves on.
//
// In a folder, the paths for which skip holds are not part of any item. They
// are given relative to it, with forward slashes. skip may be nil.
func Open(path string, skip func(name string) bool) iter.Seq[*Item] {
	return open(path, codepage.Page{}, skip)
}

// OpenEncoded is Open for items whose manifests or file names are in a code page
// that nothing in them shows. encoding is one of WHATWG's labels, such as
// "windows-1251", or a DOS page such as "cp850". Unicode is still read as Unicode.
func OpenEncoded(path, encoding string, skip func(name string) bool) (iter.Seq[*Item], error) {
	told, err := codepage.Lookup(encoding)
	if err != nil {
		return nil, err
	}
	return open(path, told, skip), nil
}

func open(path string, told codepage.Page, skip func(name string) bool) iter.Seq[*Item] {
	return func(yield func(*Item) bool) {
		source.Items(path, told, skip, func(item *source.Item) bool { return yield((*Item)(item)) })
	}
}

// Close releases the item's source before the loop moves on, as Windows cannot
// replace a file that is open. The source's items can no longer be used.
func (it *Item) Close() {
	if a := (*source.Item)(it).Found().Archive; a != nil {
		a.Close()
	}
}
