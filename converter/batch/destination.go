package batch

import (
	"cmp"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/internal/paths"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// A destination is where a run's archives go. The zero one is nowhere.
type destination struct {
	given  string
	isFile bool
	began  time.Time    // of the run
	guard  *paths.Guard // of the sources
	inItem bool         // it lies in an item's folder

	mu      sync.Mutex
	claims  map[string]claim         // by folded name below the output folder
	folders map[string]*outputFolder // by path
}

// A claim is a name that an item's output takes, as a file or as one of its folders.
type claim struct {
	source   string
	isFolder bool
}

// An outputFolder is checked once, and made once, however many outputs go into it.
type outputFolder struct {
	amongSources bool
	check        func() error
	make         func() error
}

func newDestination(out string) *destination {
	out = cmp.Or(out, "migrated")
	info, err := os.Stat(out)
	isFolder := err == nil && info.IsDir()
	return &destination{
		given:   out,
		isFile:  source.IsZipName(out) && !isFolder,
		began:   time.Now(),
		claims:  map[string]claim{},
		folders: map[string]*outputFolder{},
	}
}

// top is the output folder or file, as the outputs' paths spell it.
func (d *destination) top() string {
	if d.given == "" || d.isFile {
		return d.given
	}
	return filepath.Clean(d.given)
}

// nameFor returns an output's name below the output folder.
func (d *destination) nameFor(stem string) string {
	name := stem + ".zip"
	portable := paths.Portable(name)
	if portable == name || runtime.GOOS == "windows" {
		return portable
	}
	// Versions up to 0.2.0 kept names that Windows refuses. A rerun must not write such an item twice.
	if info, err := os.Lstat(filepath.Join(d.given, name)); err == nil && info.Mode().IsRegular() {
		return name
	}
	return portable
}

// claim gives an item the path that mirrors its own, unless an earlier item has
// it. So a dry run meets every clash that the file system would.
func (d *destination) claim(stem, claimant string) (string, *rule.Violation) {
	name := d.nameFor(stem)
	output := filepath.Join(d.given, name)
	if d.isFile {
		name = "the only output"
		output = d.given
	}
	const longestName = 255
	for part := range strings.SplitSeq(name, "/") {
		if len(part) > longestName {
			return output, writeFailed(output, syscall.ENAMETOOLONG)
		}
	}

	name = paths.Fold(name)
	d.mu.Lock()
	defer d.mu.Unlock()
	if earlier, ok := d.claims[name]; ok {
		if earlier.isFolder {
			return output, rule.OutputConflict.Errorf("%s is already a folder, for the output of %s",
				output, earlier.source)
		}
		return output, rule.OutputConflict.Errorf("%s is already the output of %s", output, earlier.source)
	}
	var newFolders []string
	for dir := path.Dir(name); dir != "." && dir != "/" && !d.claims[dir].isFolder; dir = path.Dir(dir) {
		if earlier, ok := d.claims[dir]; ok {
			return output, rule.OutputConflict.Errorf("%s needs a folder whose name is already the output of %s",
				output, earlier.source)
		}
		newFolders = append(newFolders, dir)
	}
	for _, dir := range newFolders {
		d.claims[dir] = claim{source: claimant, isFolder: true}
	}
	d.claims[name] = claim{source: claimant}
	return output, nil
}

func (d *destination) folderOf(output string) *outputFolder {
	dir := filepath.Dir(output)
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.folders[dir] == nil {
		d.folders[dir] = &outputFolder{
			amongSources: !d.isFile && d.guard.CoversOutside(dir, d.top()),
			check:        sync.OnceValue(func() error { return canCreateIn(dir) }),
			make:         sync.OnceValue(func() error { return d.makeFolder(dir) }),
		}
	}
	return d.folders[dir]
}

// makeFolder makes an output folder, and removes the temporary files that a killed run left in it.
func (d *destination) makeFolder(dir string) error {
	entries, _ := os.ReadDir(dir) // it may not be there yet
	for _, entry := range entries {
		if safefile.IsTemp(entry.Name()) {
			_ = safefile.RemoveLeftover(filepath.Join(dir, entry.Name()), d.began) // one that stays does no harm
		}
	}
	return os.MkdirAll(dir, 0o777)
}

// canCreateIn returns the reason why no file could be made in a folder, or nil. It only asks the
// system, as a dry run must not write there.
func canCreateIn(dir string) error {
	dir, err := safefile.NearestFolder(dir)
	return cmp.Or(err, mayWrite(dir))
}
