package source

import (
	"path"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// A candidate is a place that may get a result in the report: a folder with a
// manifest, a ZIP, or something that is not searched.
type candidate struct {
	name     string          // below where the search began; a folder's is "" or ends with a slash
	problem  *rule.Violation // why it is not searched
	isOutput bool            // it is not searched because this tool wrote it

	// Only a folder has these.
	manifestName string
	reader       reader
	ignoreList   func() (ignore.List, *rule.Violation)
	parsed       atomic.Pointer[manifest.Parsed] // the search and a worker may both ask for it
	nested       []string                        // the items below it and their backups, by their stored names
}

func folderCandidate(r reader, folder, manifestName string) *candidate {
	return &candidate{name: folder, manifestName: manifestName, reader: r, ignoreList: ignoreListIn(r, folder)}
}

// fileCandidate returns the candidate for a ZIP or a near miss, such as asset.json.txt, and nil for
// any other file.
func fileCandidate(name string, isLink bool) *candidate {
	base := path.Base(name)
	switch {
	case IsManifestName(base):
		return nil // its folder is the candidate
	case IsZipName(base) && isLink:
		return linkCandidate(name)
	case IsZipName(base):
		return &candidate{name: name}
	}
	problem := nearMiss(base)
	if problem == nil {
		return nil
	}
	return &candidate{name: name, problem: problem}
}

func linkCandidate(name string) *candidate {
	problem := rule.LinkIgnored.Errorf("%s is a link, and is not followed", path.Base(name))
	return &candidate{name: name, problem: problem}
}

// betterManifest chooses a folder's manifest from the best name so far, which may
// be "", and another file's name. wearable.json wins over asset.json.
func betterManifest(best, other string) string {
	if IsManifestName(other) && (best == "" || strings.EqualFold(other, wearable.ManifestFile)) {
		return other
	}
	return best
}

// ignoreListIn returns a function that reads a folder's .dclignore once.
func ignoreListIn(r reader, folder string) func() (ignore.List, *rule.Violation) {
	return sync.OnceValues(func() (ignore.List, *rule.Violation) {
		return manifest.ParseIgnoreList(readIn(r, folder, ignore.FileName))
	})
}

// manifest parses a folder's manifest when it is first needed. On the disk the search
// needs it only if another candidate lies below the folder, so most are left to the workers.
func (c *candidate) manifest() *manifest.Parsed {
	if c.parsed.Load() == nil {
		c.parsed.Store(manifest.Parse(readIn(c.reader, c.name, c.manifestName)))
	}
	return c.parsed.Load()
}

func (c *candidate) isFolder() bool { return c.manifestName != "" }

func (c *candidate) isZip() bool { return !c.isFolder() && c.problem == nil }

// isWearable reports whether the candidate is a wearable's folder. One with a broken manifest counts,
// as it may well be.
func (c *candidate) isWearable() bool {
	return c.isFolder() && !c.manifest().IsForeign()
}

// ignores reports whether a folder's .dclignore names a candidate below it.
func (c *candidate) ignores(inner *candidate) bool {
	list, _ := c.ignoreList() // the plan reports a list that cannot be read
	if list == nil {
		return false
	}
	name := inner.name[len(c.name):] + inner.manifestName
	name, _ = archive.CleanPath(strings.ToValidUTF8(name, "_"))
	return list.Ignores(name)
}
