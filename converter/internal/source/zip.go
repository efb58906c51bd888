package source

import (
	"cmp"
	"iter"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A zipFile is an open ZIP: the source itself, or one within it.
//
// Its parts are named without the wrapper, which is the folders that all its items
// lie in. So repo-main/hats/red/ is the part "red" if every item is in repo-main/hats/.
type zipFile struct {
	entries
	source *Source
	within string          // its path in the source; "" for the source
	stem   string          // where its items' outputs go
	folder string          // the folder that holds it, in the ZIP around it
	depth  int             // 1 for the source
	budget *zipBudget      // shared by all the ZIPs of the source
	naming *rule.Violation // how the names in stem were decoded, if they are not UTF-8
}

func (s *Source) openZip() Contents {
	a, violation := archive.OpenZip(s.zipToOpen(), s.tree.Encoding)
	if violation != nil {
		return Contents{Item: passedOver(s.Path, violation)}
	}
	z := &zipFile{
		entries: entries{a, s.tree.Encoding, path.Base(s.Stem)},
		source:  s,
		stem:    s.Stem,
		depth:   1,
		budget:  newZipBudget(a),
	}
	return z.contents(true)
}

// openInner opens the ZIP in an entry. name is the entry's name without the wrapper.
func (z *zipFile) openInner(entry, name string, naming *rule.Violation, isFirst bool) Contents {
	a, violation := z.File(entry).OpenInner(z.encoding)
	if violation != nil {
		return Contents{Item: z.newItem(name, &Found{Problem: violation})}
	}
	inner := &zipFile{
		entries: entries{a, z.encoding, path.Base(withoutZip(name))},
		source:  z.source,
		within:  path.Join(z.within, name),
		stem:    path.Join(z.stem, withoutZip(name)),
		folder:  path.Dir(entry),
		depth:   z.depth + 1,
		budget:  z.budget,
		naming:  naming,
	}
	return inner.contents(isFirst)
}

// contents divides the ZIP into parts. Closing the result closes the ZIP.
func (z *zipFile) contents(isFirst bool) Contents {
	candidates, problem := z.candidates()
	if !isFirst && slices.ContainsFunc(candidates, (*candidate).isZip) {
		// ZIPs draw on the shared budget in order. Otherwise chance would
		// decide which of them is over the limit.
		z.Close()
		return Contents{TooEarly: true}
	}
	if problem == nil {
		problem = z.chargeInnerZips(candidates)
	}
	if problem == nil && len(candidates) == 0 {
		problem = noManifest(slices.ContainsFunc(z.Files, isEmoteManifest))
	}
	if problem != nil {
		return Contents{Item: z.newItem("", &Found{Problem: problem}), close: z.Close}
	}
	reported := slices.Collect(selectReported(z, slices.Values(candidates)))
	return Contents{Parts: z.parts(reported), close: z.Close}
}

// candidates lists the places to look at, each folder before what is in it.
func (z *zipFile) candidates() ([]*candidate, *rule.Violation) {
	var candidates []*candidate
	var manifests []*archive.File
	for i, file := range z.Files {
		folder, base := path.Split(file.Name)
		c := fileCandidate(file.Name, file.Link)
		if c == nil && !IsManifestName(base) {
			continue
		}
		if ignore.ToolFolder(folder) != "" || ignore.IsSystemFile(file.Name) {
			continue
		}
		switch {
		case c == nil:
			manifests = append(manifests, file)
		case c.isZip() && i > 0 && z.Files[i-1].Name == file.Name:
			return nil, rule.EntryRepeated.Errorf("two entries are named %s", text.Quote(file.Name))
		default:
			candidates = append(candidates, c)
		}
	}
	violation := checkManifestSizes(manifests)
	if violation != nil {
		return nil, violation
	}

	manifestNames := map[string]string{} // by folder
	for _, file := range manifests {
		folder, base := path.Split(file.Name)
		manifestNames[folder] = betterManifest(manifestNames[folder], base)
	}
	for folder, name := range manifestNames {
		candidates = append(candidates, folderCandidate(z, folder, name))
	}
	slices.SortFunc(candidates, func(a, b *candidate) int { return cmp.Compare(a.name, b.name) })
	return candidates, nil
}

// parts makes a part of each candidate that --exclude does not leave out.
func (z *zipFile) parts(candidates []*candidate) []*Part {
	items := z.itemsAmong(candidates)
	wrapper := wrapperOf(items, candidates)
	roots := z.rootsOf(items)
	outside := z.filesOutside(roots)

	var parts []*Part
	for _, c := range candidates {
		name := strings.TrimSuffix(strings.TrimPrefix(c.name, wrapper), "/")
		if z.source.tree.excludesBelow(z.source, path.Join(z.within, name)) {
			continue
		}
		if c.isZip() {
			parts = append(parts, z.innerZipPart(c.name, name, z.namingOf(c, wrapper)))
			continue
		}
		if c.problem != nil {
			parts = append(parts, itemPart(z.newItem(name, &Found{Problem: c.problem})))
			continue
		}
		item := z.newItem(name, newFound(z.Archive, c))
		item.Shared = len(items) > 1 || z.depth > 1
		if c.isWearable() {
			item.found.Naming = z.namingOf(c, wrapper)
			item.found.Outside = outside
			outside = nil // only the first item reports them
			if len(items) == 1 {
				z.moveRoot(item.found, roots[0])
			}
		}
		parts = append(parts, itemPart(item))
	}
	return parts
}

func itemPart(item *Item) *Part {
	return &Part{Path: item.Source, Stem: item.found.Stem, open: func(bool) Contents { return Contents{Item: item} }}
}

func (z *zipFile) innerZipPart(entry, name string, naming *rule.Violation) *Part {
	return &Part{
		Path: filepath.Join(z.source.Path, z.within, name),
		Stem: path.Join(z.stem, withoutZip(name)),
		open: func(isFirst bool) Contents { return z.openInner(entry, name, naming, isFirst) },
	}
}

// newItem makes the item of this name in the ZIP. The name "" stands for the ZIP itself.
func (z *zipFile) newItem(name string, found *Found) *Item {
	found.Stem = path.Join(z.stem, name)
	found.zipFolder = z.folder
	item := &Item{Source: z.source.Path, Within: path.Join(z.within, name), found: found}
	if item.Within != "" {
		item.Source = filepath.Join(item.Source, item.Within)
	}
	return item
}

// namingOf returns the finding on how the names in a candidate's output path were
// decoded, or nil if they are all UTF-8.
func (z *zipFile) namingOf(c *candidate, wrapper string) *rule.Violation {
	if z.naming != nil && z.naming.Rule == rule.EncodingGuessed {
		return z.naming // a note on this name must not hide the warning on an outer one
	}
	if c.name == wrapper || !z.File(c.name+c.manifestName).HasDecodedName(strings.Count(wrapper, "/")) {
		return z.naming
	}
	return manifest.Reading("the name "+text.Quote(c.name[len(wrapper):]), z.NamesRead(), rule.PathRespelled)
}

// itemsOf yields the items of an inner ZIP, even those that --exclude leaves out.
func (z *zipFile) itemsOf(zip string) iter.Seq[*Item] {
	unfiltered := *z
	unfiltered.source = Single(z.source.Path)
	unfiltered.within = ""
	return func(yield func(*Item) bool) { yieldItems(unfiltered.openInner(zip, "", nil, true), yield) }
}

func (z *zipFile) isEmpty(file string) bool { return z.File(file).Size == 0 }

// itemsAmong returns the candidates that are wearables, or ZIPs that may hold some.
// A ZIP is opened to find out only if it lies beside a wearable's folder: a mere
// attachment, such as art.zip, must not change the name of that wearable's output.
func (z *zipFile) itemsAmong(candidates []*candidate) []*candidate {
	hasFolderItem := slices.ContainsFunc(candidates, (*candidate).isWearable)
	var items []*candidate
	for _, c := range candidates {
		isItem := c.isWearable()
		if c.isZip() {
			isItem = !hasFolderItem || mayHoldWearable(z.itemsOf(c.name))
		}
		if isItem {
			items = append(items, c)
		}
	}
	return items
}

// wrapperOf returns the folders that all the items lie in. With no item, it goes by the candidates.
func wrapperOf(items, candidates []*candidate) string {
	if len(items) == 0 {
		items = candidates
	}
	// They are sorted, so all share what the first and the last do.
	wrapper, _ := path.Split(items[0].name)
	for !strings.HasPrefix(items[len(items)-1].name, wrapper) {
		wrapper = parentFolder(wrapper)
	}
	return wrapper
}

// rootsOf returns where each item's files are: its folder, or its ZIP's entry.
func (z *zipFile) rootsOf(items []*candidate) []string {
	if len(items) == 1 && items[0].isFolder() {
		return []string{z.rootOfOnlyItem(items[0])}
	}
	roots := make([]string, len(items))
	for i, item := range items {
		roots[i] = item.name
	}
	return roots
}

// filesOutside returns the files that belong to no item.
func (z *zipFile) filesOutside(roots []string) []*archive.File {
	if len(roots) == 0 || roots[0] == "" {
		return nil
	}
	isRoot := map[string]bool{}
	for _, root := range roots {
		isRoot[root] = true
	}
	return slices.DeleteFunc(slices.Clone(z.Files), func(file *archive.File) bool { return isAmong(file.Name, isRoot) })
}

func isEmoteManifest(f *archive.File) bool {
	return strings.EqualFold(path.Base(f.Name), wearable.EmoteFile) && !ignore.IsSystemFile(f.Name)
}
