package batch

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// A job is a source that the walk found: a ZIP or an item's folder.
type job struct {
	path     string // as the user would type it
	resolved string
	below    string // the path below its root, with forward slashes; "" for the root
	folder   bool
	verdict  *rule.Violation // why it is not worth opening
}

func (j *job) child(name string) *job {
	return &job{path: filepath.Join(j.path, name), resolved: filepath.Join(j.resolved, name), below: path.Join(j.below, name)}
}

// stem is the job's output below the output folder, without .zip.
func (j *job) stem() string {
	stem := j.below
	if stem == "" {
		given, _ := filepath.Abs(j.path) // for "." and ".."
		stem = filepath.Base(given)
	}
	if !j.folder && isZipName(stem) {
		return stem[:len(stem)-len(".zip")]
	}
	return stem
}

// A walker finds the sources, in the same order on every run.
type walker struct {
	*tree
	yield func(*job) bool
	seen  map[string]bool // real paths, when roots may overlap
}

func (t *tree) walk(yield func(*job) bool) {
	w := &walker{tree: t, yield: yield}
	if len(t.roots) > 1 {
		w.seen = map[string]bool{}
	}
	for _, r := range t.roots {
		if !w.root(r) {
			return
		}
	}
}

func (w *walker) root(r root) bool {
	j := &job{path: r.given, resolved: r.resolved}
	switch {
	case w.excludes(r.given, "") && filepath.Clean(r.given) != ".":
		return true
	case r.info.IsDir():
		return w.folder(j, r.itemOnly)
	case !isZipName(r.given):
		j.verdict = rule.NotAWearable.Errorf("%s is not a ZIP, a folder or an %s", filepath.Base(r.given), wearable.AssetFile).
			FixBy("if it is a ZIP, give it a .zip name; unpack any other archive")
	}
	return w.emit(j)
}

func (w *walker) emit(j *job) bool {
	if w.seen != nil {
		if w.seen[pathKey(j.resolved)] {
			return true
		}
		w.seen[pathKey(j.resolved)] = true
	}
	return w.yield(j)
}

// folder stops at an item's folder, which owns all that is in it.
func (w *walker) folder(j *job, itemOnly bool) bool {
	j.folder = true
	entries, err := os.ReadDir(j.path)
	if err != nil {
		j.verdict = rule.ReadFailed.Errorf("the folder cannot be read: %v", safefile.Cause(err))
		return w.emit(j)
	}
	if manifest := manifestAmong(entries); manifest != nil {
		if file := j.child(manifest.Name()); w.excludes(file.path, file.below) {
			return true
		}
		j.verdict = whyNotWearable(j.path, manifest)
		if goOn := w.emit(j); !goOn || j.verdict == nil || itemOnly {
			return goOn
		}
	}
	for _, entry := range entries {
		if !w.entry(j, entry) {
			return false
		}
	}
	return true
}

func (w *walker) entry(parent *job, entry fs.DirEntry) bool {
	name := entry.Name()
	if entry.Type().IsRegular() && !isZipName(name) || archive.IsToolFolder(name) || ignore.IsLitter(name) {
		return true
	}
	j := parent.child(name)
	switch {
	case w.spared[pathKey(j.resolved)] || w.excludes(j.path, j.below):
	case entry.IsDir():
		return w.folder(j, false)
	case entry.Type()&fs.ModeSymlink != 0:
		if target, err := os.Stat(j.path); isZipName(name) || err == nil && target.IsDir() {
			j.verdict = rule.LinkIgnored.Errorf("%s is a link, and is not followed", name)
			return w.emit(j)
		}
	case isZipName(name):
		return w.emit(j)
	}
	return true
}

// manifestAmong prefers wearable.json.
func manifestAmong(entries []fs.DirEntry) (found fs.DirEntry) {
	for _, entry := range entries {
		if !entry.IsDir() && isManifestName(entry.Name()) && (found == nil || strings.EqualFold(entry.Name(), wearable.ManifestFile)) {
			found = entry
		}
	}
	return found
}

// whyNotWearable returns nil for a manifest that it cannot read: the plan says why.
func whyNotWearable(dir string, manifest fs.DirEntry) *rule.Violation {
	info, err := manifest.Info()
	if err != nil || !info.Mode().IsRegular() || info.Size() > jsontext.MaxSize {
		return nil
	}
	data, _ := os.ReadFile(filepath.Join(dir, manifest.Name()))
	if _, err := legacy.Parse(manifest.Name(), data); errors.Is(err, legacy.ErrNotWearable) {
		return rule.NotAWearable.Errorf("%v", err)
	}
	return nil
}
