package source

import (
	"iter"
	"os"
	"path"
	"path/filepath"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/paths"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Open returns the items of a ZIP, or of everything below a folder: always at
// least one. encoding is the user's code page, or "". skip says which paths below
// a folder are no part of any item, and may be nil.
func Open(name, encoding string, skip func(name string) bool) (iter.Seq[*Item], error) {
	page, err := text.LookupCodePage(encoding)
	if err != nil {
		return nil, err
	}
	return func(yield func(*Item) bool) {
		info, err := os.Stat(name)
		if err == nil && info.IsDir() {
			yieldFolderItems(name, page, skip, yield)
			return
		}
		s := Single(name) // opening it reports a path that is missing
		s.tree.Encoding = page
		s.Items(yield)
	}, nil
}

func yieldFolderItems(folder string, encoding text.CodePage, skip func(name string) bool, yield func(*Item) bool) {
	root := Root{Given: folder, Real: paths.Real(folder), IsFolder: true}
	tree := &Tree{Roots: []Root{root}, Encoding: encoding}
	tree.spares = func(resolved string) bool {
		below, err := filepath.Rel(root.Real, resolved)
		return skip != nil && err == nil && skip(filepath.ToSlash(below))
	}
	foundAny := false
	for s := range tree.Sources {
		for item := range s.Items {
			foundAny = true
			item.Within = path.Join(s.Below, item.Within)
			if !yield(item) {
				return
			}
		}
	}
	if !foundAny {
		_, err := os.Stat(filepath.Join(folder, wearable.EmoteFile))
		isEmote := err == nil
		yield(passedOver(folder, noManifest(isEmote)))
	}
}
