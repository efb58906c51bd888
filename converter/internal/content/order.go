package content

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
)

// orderForLoading makes each main model find its own files. For a URI, both sites take
// the first file in the ZIP whose name ends in the URI's last part. So "male.bin"
// can get female.bin, and "s.bin" can get the other body shape's s.bin.
//
// If a URI has such a rival, the ZIP starts with the models, and then their files. Shorter
// names come first, as a name cannot end in a longer one. Of equal names the first
// model's come first, as that is the one that the sites open.
func orderForLoading(files *fileset.Set, mains []*fileset.File) {
	byName := keptByName(files)
	var models, loaded []*fileset.File
	for _, main := range mains {
		if main == nil || slices.Contains(models, main) {
			continue
		}
		models = append(models, main)
		model, _ := main.Model() // package platform reports one that cannot be read
		for _, ref := range model.References {
			f := byName[path.Join(path.Dir(main.Name()), ref.Path)]
			if f != nil && !slices.Contains(loaded, f) {
				loaded = append(loaded, f)
			}
		}
	}
	hasRival := func(f *fileset.File) bool {
		ending := path.Base(f.Name())
		for name, other := range byName {
			if strings.HasSuffix(name, ending) && !fileset.SameContent(f, other) {
				return true
			}
		}
		return false
	}
	if !slices.ContainsFunc(loaded, hasRival) {
		return
	}
	slices.SortStableFunc(loaded, func(a, b *fileset.File) int {
		return cmp.Compare(len(path.Base(a.Name())), len(path.Base(b.Name())))
	})
	files.StartWith(slices.Concat(models, loaded))
}
