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
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Limits on what one ZIP on the disk holds. ZIPs hardly shrink when they are
// packed again, so a real download stays far below them.
const (
	maxDepth         = 8 // the ZIP on the disk is the first
	maxInnerZips     = 200_000
	maxManifestBytes = 32 << 20

	// Inner ZIPs may unpack to so many times their packed size, and so much more.
	maxGrowth   = 10
	slackForOne = 256 << 20
	slackForAll = 4 << 30
)

// An allowance is what is left for the inner ZIPs of one source, at all depths.
type allowance struct{ zips, bytes int64 }

// A pack is an open ZIP: the source itself, or one within it.
type pack struct {
	entries
	source *Source
	within string // its path in the source; "" for the source
	stem   string
	folder string // of the ZIP around it, in which it lies
	depth  int
	left   *allowance
	naming *rule.Violation // how the names that stem is made of are read
}

func (s *Source) zipItems(yield func(*Item) bool) {
	a, violation := archive.OpenZip(s.toOpen(), s.tree.Encoding)
	if violation != nil {
		yield(passedOver(s.Path, violation))
		return
	}
	defer a.Close()
	left := &allowance{maxInnerZips, slackForAll + maxGrowth*a.Size()}
	(&pack{entries: entries{a, s.tree.Encoding, path.Base(s.Stem)}, source: s, stem: s.Stem, depth: 1, left: left}).items(yield)
}

// items reports whether to go on.
func (p *pack) items(yield func(*Item) bool) bool {
	all, violation := p.candidates()
	if violation != nil {
		return yield(p.item("", &Found{Problem: violation}))
	}
	candidates := slices.Collect(selectItems(p, slices.Values(all)))
	if len(candidates) == 0 {
		return yield(p.item("", &Found{Problem: noManifest(slices.ContainsFunc(p.Files, isEmoteManifest))}))
	}
	items := p.itemsAmong(candidates)
	wrapper := wrapperOf(items, candidates)
	roots := make([]string, len(items))
	for i, l := range items {
		if roots[i] = l.name; len(items) == 1 && l.isFolder() {
			roots[i] = p.rootOf(l)
		}
	}
	outside := p.outside(roots)
	for _, l := range candidates {
		name := strings.TrimSuffix(strings.TrimPrefix(l.name, wrapper), "/")
		var goOn bool
		switch {
		case p.source.tree.excludesBelow(p.source, path.Join(p.within, name)):
			continue
		case l.problem != nil:
			goOn = yield(p.item(name, &Found{Problem: l.problem}))
		case l.isZip():
			goOn = p.innerItems(l.name, name, p.namingOf(l, wrapper), yield)
		default:
			item := p.item(name, newFound(p.Archive, l))
			if item.Shared = len(items) > 1 || p.depth > 1; l.isWearable() {
				item.found.Outside, outside = outside, nil
				if item.found.Naming = p.namingOf(l, wrapper); len(items) == 1 {
					p.widen(item.found, roots[0])
				}
			}
			goOn = yield(item)
		}
		if !goOn {
			return false
		}
	}
	return true
}

// namingOf tells how the names are read that make the path of a candidate's output. A guess comes first.
func (p *pack) namingOf(l *candidate, wrapper string) *rule.Violation {
	if l.name == wrapper || p.naming != nil && p.naming.Rule == rule.EncodingGuessed ||
		!p.File(l.name+l.manifestName).HasDecodedName(strings.Count(wrapper, "/")) {
		return p.naming
	}
	return manifest.Reading("the name "+text.Quote(l.name[len(wrapper):]), p.NamesRead(), rule.PathRespelled)
}

func (p *pack) item(name string, found *Found) *Item {
	item := &Item{Source: p.source.Path, Within: path.Join(p.within, name), found: found}
	found.zipFolder = p.folder
	if found.Stem = path.Join(p.stem, name); item.Within != "" {
		item.Source = filepath.Join(item.Source, item.Within)
	}
	return item
}

// innerItems has one inner ZIP open at a time. name is the entry without its wrapper.
func (p *pack) innerItems(entry, name string, naming *rule.Violation, yield func(*Item) bool) bool {
	a, violation := p.File(entry).OpenInner(p.told)
	if violation != nil {
		return yield(p.item(name, &Found{Problem: violation}))
	}
	defer a.Close()
	return (&pack{
		entries: entries{a, p.told, path.Base(withoutZip(name))}, source: p.source, within: path.Join(p.within, name),
		stem: path.Join(p.stem, withoutZip(name)), depth: p.depth + 1, left: p.left, naming: naming, folder: path.Dir(entry),
	}).items(yield)
}

func (p *pack) itemsOf(zip string) iter.Seq[*Item] {
	unfiltered := *p
	unfiltered.source, unfiltered.within = Single(p.source.Path), ""
	return func(yield func(*Item) bool) { unfiltered.innerItems(zip, "", nil, yield) }
}

func (p *pack) isEmpty(file string) bool { return p.File(file).Size == 0 }

// candidates lists the places to look at, in selectItems's order. It fails by the headers alone.
func (p *pack) candidates() ([]*candidate, *rule.Violation) {
	var candidates []*candidate
	manifests := map[string]string{}
	var manifestBytes, listBytes int64
	for i, file := range p.Files {
		folder, base := path.Split(file.Name)
		l := fileCandidate(file.Name, file.Link)
		switch {
		case l == nil && !IsManifestName(base), ignore.ToolFolder(folder) != "", ignore.IsLitter(file.Name):
		case l == nil:
			manifests[folder] = prefer(manifests[folder], base)
			manifestBytes += min(file.Size, jsontext.MaxSize)
			listBytes += max(0, min(file.Size, manifest.MaxSize(base))-jsontext.MaxSize)
		case l.isZip() && i > 0 && p.Files[i-1].Name == file.Name:
			return nil, rule.EntryRepeated.Errorf("two entries are named %s", text.Quote(file.Name))
		default:
			candidates = append(candidates, l)
		}
	}
	if max(manifestBytes, listBytes) > maxManifestBytes {
		return nil, overLimit("its manifests add up to more than " + text.Size(maxManifestBytes))
	}
	if violation := p.admit(candidates); violation != nil {
		return nil, violation
	}
	for folder, name := range manifests {
		candidates = append(candidates, folderCandidate(p, folder, name))
	}
	slices.SortFunc(candidates, func(a, b *candidate) int { return cmp.Compare(a.name, b.name) })
	return candidates, nil
}

// admit charges the inner ZIPs among the candidates to the allowance.
func (p *pack) admit(candidates []*candidate) *rule.Violation {
	for _, l := range candidates {
		if !l.isZip() {
			continue
		}
		file := p.File(l.name)
		p.left.zips, p.left.bytes = p.left.zips-1, p.left.bytes-file.Weight()
		switch {
		case p.depth >= maxDepth:
			return overLimit("it holds ZIPs more than 8 levels deep")
		case file.Size > slackForOne+maxGrowth*file.PackedSize():
			return overLimit(l.name + " unpacks to " + text.Size(file.Size) + ", far more than it takes in the archive")
		case p.left.zips < 0:
			return overLimit("it holds more than 200,000 ZIPs, with those around it")
		case p.left.bytes < 0:
			return overLimit("its ZIPs, with those around it, unpack to over 4 GiB more than ten times the outermost")
		}
	}
	return nil
}

func overLimit(what string) *rule.Violation {
	return rule.LimitExceeded.Errorf("%s", what).FixBy("unpack it, and convert the folders that hold the items")
}

// itemsAmong returns the candidates that are or hold wearables. Only beside a folder
// item is a ZIP looked into for that, as a mere attachment must not rename the item.
func (p *pack) itemsAmong(candidates []*candidate) []*candidate {
	besideFolder := slices.ContainsFunc(candidates, (*candidate).isWearable)
	return slices.DeleteFunc(slices.Clone(candidates), func(l *candidate) bool {
		return !l.isWearable() && (!l.isZip() || besideFolder && !mayHoldWearable(p.itemsOf(l.name)))
	})
}

// wrapperOf returns the folders that wrap all the items, or else all the candidates.
func wrapperOf(items, candidates []*candidate) string {
	if len(items) == 0 {
		items = candidates
	}
	wrapper, _ := path.Split(items[0].name)
	for !strings.HasPrefix(items[len(items)-1].name, wrapper) {
		wrapper, _ = path.Split(strings.TrimSuffix(wrapper, "/"))
	}
	return wrapper
}

func (p *pack) outside(roots []string) []*archive.File {
	if len(roots) == 0 || roots[0] == "" {
		return nil
	}
	taken := map[string]bool{}
	for _, root := range roots {
		taken[root] = true
	}
	return slices.DeleteFunc(slices.Clone(p.Files), func(file *archive.File) bool { return isAmong(file.Name, taken) })
}

func isEmoteManifest(f *archive.File) bool {
	return strings.EqualFold(path.Base(f.Name), wearable.EmoteFile) && !ignore.IsLitter(f.Name)
}
