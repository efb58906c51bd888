package source

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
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
	depth  int
	left   *allowance
}

func (s *Source) zipItems(yield func(*Item) bool) {
	a, violation := archive.OpenZip(s.toOpen())
	if violation != nil {
		yield(passedOver(s.Path, violation))
		return
	}
	defer a.Close()
	left := &allowance{maxInnerZips, slackForAll + maxGrowth*a.Size()}
	(&pack{entries{a}, s, "", s.Stem, 1, left}).items(yield)
}

// items reports whether to go on.
func (p *pack) items(yield func(*Item) bool) bool {
	all, violation := p.leads()
	if violation != nil {
		return yield(p.item("", &Found{Verdict: violation}))
	}
	leads := slices.Collect(sift(p, slices.Values(all)))
	if len(leads) == 0 {
		return yield(p.item("", &Found{Verdict: noManifest(slices.ContainsFunc(p.Files, isEmoteManifest))}))
	}
	items := p.itemsAmong(leads)
	wrapper, outside := wrapperOf(items, leads), p.outside(items)
	for _, l := range leads {
		name := strings.TrimSuffix(strings.TrimPrefix(l.name, wrapper), "/")
		var goOn bool
		switch {
		case p.source.tree.excludesBelow(p.source, path.Join(p.within, name)):
			continue
		case l.verdict != nil:
			goOn = yield(p.item(name, &Found{Verdict: l.verdict}))
		case l.isZip():
			goOn = p.innerItems(l.name, name, yield)
		default:
			item := p.item(name, newFound(p.Archive, l))
			if item.Shared = len(items) > 1 || p.depth > 1; l.isWearable() {
				item.found.Outside, outside = outside, nil
			}
			goOn = yield(item)
		}
		if !goOn {
			return false
		}
	}
	return true
}

func (p *pack) item(name string, found *Found) *Item {
	item := &Item{Source: p.source.Path, Within: path.Join(p.within, name), found: found}
	if found.Stem = path.Join(p.stem, name); item.Within != "" {
		item.Source = filepath.Join(item.Source, item.Within)
	}
	return item
}

// innerItems has one inner ZIP open at a time. name is the entry without its wrapper.
func (p *pack) innerItems(entry, name string, yield func(*Item) bool) bool {
	a, violation := p.File(entry).OpenInner()
	if violation != nil {
		return yield(p.item(name, &Found{Verdict: violation}))
	}
	defer a.Close()
	return (&pack{entries{a}, p.source, path.Join(p.within, name), path.Join(p.stem, withoutZip(name)), p.depth + 1, p.left}).items(yield)
}

func (p *pack) holdsWearable(zip string) bool {
	unfiltered := *p
	unfiltered.source = Single(p.source.Path)
	return anyWearable(func(yield func(*Item) bool) { unfiltered.innerItems(zip, zip, yield) })
}

// leads lists the places to look at, in sift's order. It fails by the headers alone.
func (p *pack) leads() ([]*lead, *rule.Violation) {
	var leads []*lead
	manifests := map[string]string{}
	var manifestBytes int64
	for i, file := range p.Files {
		folder, base := path.Split(file.Name)
		l := fileLead(file.Name, file.Link)
		switch {
		case l == nil && !IsManifestName(base), ignore.ToolFolder(folder) != "", ignore.IsLitter(file.Name):
		case l == nil:
			manifests[folder] = prefer(manifests[folder], base)
			manifestBytes += min(file.Size, jsontext.MaxSize)
		case l.isZip() && i > 0 && p.Files[i-1].Name == file.Name:
			return nil, rule.EntryRepeated.Errorf("two entries are named %s", text.Quote(file.Name))
		default:
			leads = append(leads, l)
		}
	}
	if manifestBytes > maxManifestBytes {
		return nil, overLimit("its manifests add up to more than " + text.Size(maxManifestBytes))
	}
	if violation := p.admit(leads); violation != nil {
		return nil, violation
	}
	for folder, manifest := range manifests {
		leads = append(leads, folderLead(p, folder, manifest))
	}
	slices.SortFunc(leads, func(a, b *lead) int { return cmp.Compare(a.name, b.name) })
	return leads, nil
}

// admit charges the inner ZIPs among the leads to the allowance.
func (p *pack) admit(leads []*lead) *rule.Violation {
	for _, l := range leads {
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

// itemsAmong returns the leads that are or hold wearables. Only beside a folder
// item is a ZIP looked into for that, as a mere attachment must not rename the item.
func (p *pack) itemsAmong(leads []*lead) []*lead {
	besideFolder := slices.ContainsFunc(leads, (*lead).isWearable)
	return slices.DeleteFunc(slices.Clone(leads), func(l *lead) bool {
		return !l.isWearable() && (!l.isZip() || besideFolder && !p.holdsWearable(l.name))
	})
}

// wrapperOf returns the folders that wrap all the items, or else all the leads.
func wrapperOf(items, leads []*lead) string {
	if len(items) == 0 {
		items = leads
	}
	wrapper, _ := path.Split(items[0].name)
	for !strings.HasPrefix(items[len(items)-1].name, wrapper) {
		wrapper, _ = path.Split(strings.TrimSuffix(wrapper, "/"))
	}
	return wrapper
}

func (p *pack) outside(items []*lead) []*archive.File {
	if len(items) == 0 || items[0].name == "" {
		return nil
	}
	taken := map[string]bool{}
	for _, l := range items {
		taken[l.name] = true
	}
	return slices.DeleteFunc(slices.Clone(p.Files), func(file *archive.File) bool { return isAmong(file.Name, taken) })
}

func isEmoteManifest(f *archive.File) bool {
	return strings.EqualFold(path.Base(f.Name), wearable.EmoteFile) && !ignore.IsLitter(f.Name)
}
