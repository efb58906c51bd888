package source

import (
	"iter"
	"path"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// A candidate is a place that the report may have to tell of: a folder with a
// manifest, a ZIP, or something that is not searched.
type candidate struct {
	name     string          // below where the search began; a folder's is "" or ends with a slash
	problem  *rule.Violation // why it is not searched
	isOutput bool            // it is not searched for being our own output

	// Of a folder.
	manifestName string
	reader       reader
	ignored      func() (ignore.List, *rule.Violation)
	parsed       atomic.Pointer[manifest.Parsed]
	nested       []string // the items below it, with their backups, as the container spells them
}

// A container is the disk below a folder, or a ZIP.
type container interface {
	reader
	itemsOf(zip string) iter.Seq[*Item]
	isEmpty(file string) bool
}

func folderCandidate(r reader, folder, manifestName string) *candidate {
	return &candidate{name: folder, manifestName: manifestName, reader: r, ignored: ignoreListIn(r, folder)}
}

func ignoreListIn(r reader, folder string) func() (ignore.List, *rule.Violation) {
	return sync.OnceValues(func() (ignore.List, *rule.Violation) {
		return manifest.ParseIgnoreList(readIn(r, folder, ignore.FileName))
	})
}

// manifest is parsed when it is first asked for. On the disk that is left to a
// worker, unless something lies below the folder.
func (l *candidate) manifest() *manifest.Parsed {
	if parsed := l.parsed.Load(); parsed != nil {
		return parsed
	}
	l.parsed.Store(manifest.Parse(readIn(l.reader, l.name, l.manifestName)))
	return l.parsed.Load()
}

// fileCandidate returns nil for a file that is neither a ZIP nor a near miss.
func fileCandidate(name string, isLink bool) *candidate {
	switch base := path.Base(name); {
	case IsManifestName(base):
	case IsZipName(base) && isLink:
		return linkCandidate(name)
	case IsZipName(base):
		return &candidate{name: name}
	default:
		if problem := nearMiss(base); problem != nil {
			return &candidate{name: name, problem: problem}
		}
	}
	return nil
}

func linkCandidate(name string) *candidate {
	return &candidate{name: name, problem: rule.LinkIgnored.Errorf("%s is a link, and is not followed", path.Base(name))}
}

// prefer picks a folder's manifest from two names, of which the first may be "".
func prefer(found, other string) string {
	if IsManifestName(other) && (found == "" || strings.EqualFold(other, wearable.ManifestFile)) {
		return other
	}
	return found
}

func (l *candidate) isFolder() bool { return l.manifestName != "" }

func (l *candidate) isZip() bool { return !l.isFolder() && l.problem == nil }

// isWearable holds for a broken manifest too, as it may well be a wearable's.
func (l *candidate) isWearable() bool {
	return l.isFolder() && !l.manifest().IsForeign()
}

// selectItems drops the candidates that are merely files of an item, and tells each item
// which of its files are other items. A folder must come before all that is in
// it, and is held back until that has been seen.
func selectItems(m container, candidates iter.Seq[*candidate]) iter.Seq[*candidate] {
	return func(yield func(*candidate) bool) {
		var around, held []*candidate // the folders around the candidate in hand, and what waits for the outermost
		release := func() bool {
			defer func() { held = nil }()
			return !slices.ContainsFunc(held, func(l *candidate) bool { return !yield(l) })
		}
		for l := range candidates {
			around = slices.DeleteFunc(around, func(folder *candidate) bool { return !strings.HasPrefix(l.name, folder.name) })
			if len(around) == 0 && !release() {
				return
			}
			if standsApart(m, l, around) {
				if held = append(held, l); l.isFolder() {
					around = append(around, l)
				}
			}
			if len(around) == 0 && !release() {
				return
			}
		}
		release()
	}
}

// standsApart reports whether a candidate gets a result of its own. If it is an item,
// the items around it give its files up.
func standsApart(m container, l *candidate, around []*candidate) bool {
	owners := slices.DeleteFunc(slices.Clone(around), func(folder *candidate) bool { return !folder.isWearable() })
	switch {
	case len(owners) == 0:
		return true
	case slices.ContainsFunc(owners, func(owner *candidate) bool { return owner.ignores(l) }):
		return false
	case l.problem != nil:
		return l.problem.Rule != rule.LinkIgnored // an item tells of its own links
	case l.isFolder() && !l.isWearable():
		return false
	case l.isZip():
		switch held := lookInto(m.itemsOf(l.name)); {
		case held.isOurs && !wasMigratedInPlace(m, l.name):
			l.isOutput, l.problem = true, rule.NotAWearable.Errorf("it is an output of wearable-migrate in an item's folder, so it is neither packed nor searched").
				FixBy("name it on the command line to have it read")
		case held.wearable:
		case held.unopened == nil || m.isEmpty(l.name):
			return false
		default:
			l.problem = rule.NearMiss.Errorf("%s, so it is not searched, and stays a file of the item around it", held.unopened.Message).
				FixBy("if it holds a wearable, replace it with a sound ZIP; if the item does not need it, remove it")
			return true
		}
	}
	for _, owner := range owners {
		name := l.name[len(owner.name):]
		if l.isFolder() {
			owner.nested = append(owner.nested, name)
		} else {
			owner.nested = append(append(owner.nested, name), inplace.Traces(name)...)
		}
	}
	return true
}

// zipContents are what a look into a ZIP shows.
type zipContents struct {
	wearable bool
	isOurs   bool            // it is one item, as this tool writes it
	unopened *rule.Violation // why it, or a ZIP in it, may hide a wearable
}

func lookInto(items iter.Seq[*Item]) (held zipContents) {
	for item := range items {
		switch found := item.found; {
		case found.Problem == nil:
			return zipContents{wearable: true, isOurs: item.Within == "" && found.LayoutFault() == nil && found.Archive.IsOurs()}
		case found.Problem.Rule == rule.LimitExceeded: // it must fail as an item, rather than be packed
			return zipContents{wearable: true}
		case found.Problem.Rule.IsError():
			held.unopened = found.Problem
		}
	}
	return held
}

// mayHoldWearable counts what cannot be opened.
func mayHoldWearable(items iter.Seq[*Item]) bool {
	held := lookInto(items)
	return held.wearable || held.unopened != nil
}

// wasMigratedInPlace tells an item that we rewrote where it lies from an output.
func wasMigratedInPlace(r reader, zip string) bool {
	return slices.ContainsFunc(inplace.Traces(zip), func(trace string) bool {
		data, unread := r.readSmall(trace)
		return len(data) > 0 || unread != nil
	})
}

// ignores reports whether a folder's .dclignore names a candidate below it.
func (l *candidate) ignores(inner *candidate) bool {
	list, _ := l.ignored() // the plan reports a list that cannot be read
	if list == nil {
		return false
	}
	name := inner.name[len(l.name):]
	if inner.isFolder() {
		name += inner.manifestName
	}
	name, _ = archive.CleanPath(strings.ToValidUTF8(name, "_"))
	return list.Ignores(name)
}
