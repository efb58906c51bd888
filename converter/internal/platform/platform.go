// Package platform holds the judges of a finished item, a file for each. convert
// calls them on what it would write, and check on what is there. A judge changes nothing.
package platform

import (
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// An Item is what is judged.
type Item struct {
	wearable.Item
	Files  *fileset.Set
	Entity bool // it is ADR-68's entity, which no dialog sees

	// Origin names where a field's value came from, or is "" for one that is not to be judged.
	Origin func(field string) string
}

// An upload is an item with its archive laid out.
type upload struct {
	Item
	packed []*fileset.File // in the archive's order
	byName map[string]*fileset.File
}

// judges are asked in the order in which an archive meets them.
var judges = []func(*upload) rule.List{importer}

// Judge returns what the platform has against an item.
func Judge(item Item) (found rule.List) {
	u := &upload{Item: item, packed: item.Files.Packed()}
	u.byName = make(map[string]*fileset.File, len(u.packed))
	for _, f := range u.packed {
		u.byName[f.Name()] = f
	}
	for _, judge := range judges {
		found = append(found, judge(u)...)
	}
	return found
}

func totalSize(files []*fileset.File) (total int64) {
	for _, f := range files {
		total += f.Size()
	}
	return total
}
