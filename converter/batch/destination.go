package batch

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"
	"syscall"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/internal/paths"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// A destination is where a run's archives go. The zero one is nowhere.
type destination struct {
	given  string
	isFile bool
	guard  *paths.Guard // of the sources
	inItem bool         // it lies in an item's folder

	mu      sync.Mutex
	claims  map[string]claim // by folded name below the output folder
	folders sync.Map         // output folder → *folder
}

// A claim is a name that an item's output takes, as a file or as one of its folders.
type claim struct {
	source   string
	isFolder bool
}

// A folder is checked, and made, once.
type folder struct {
	check, make  func() error
	isNew        bool // it was not there when the run first wanted it
	amongSources bool
}

func newDestination(out string) *destination {
	out = cmp.Or(out, "migrated")
	info, err := os.Stat(out)
	return &destination{given: out, isFile: source.IsZipName(out) && (err != nil || !info.IsDir()), claims: map[string]claim{}}
}

// top is the output folder or file, as the outputs' paths spell it.
func (d *destination) top() string {
	if d.given == "" || d.isFile {
		return d.given
	}
	return filepath.Clean(d.given)
}

// claim gives an item the path that mirrors its own, unless an earlier item has
// it. So a dry run meets every clash that the file system would.
func (d *destination) claim(stem, by string) (output string, refusal *rule.Violation) {
	name := stem + ".zip"
	if output = filepath.Join(d.given, name); d.isFile {
		name, output = "one.zip", d.given
	}
	const longestName = 255
	for part := range strings.SplitSeq(name, "/") {
		if len(part) > longestName {
			return output, writeFailed(output, syscall.ENAMETOOLONG)
		} else if strings.Contains(part, "\x00") {
			return output, writeFailed(output, syscall.EINVAL)
		}
	}
	name = paths.Fold(name)
	d.mu.Lock()
	defer d.mu.Unlock()
	if earlier, taken := d.claims[name]; taken && earlier.isFolder {
		return output, rule.OutputConflict.Errorf("%s is already a folder, for the output of %s", output, earlier.source)
	} else if taken {
		return output, rule.OutputConflict.Errorf("%s is already the output of %s", output, earlier.source)
	}
	var unclaimed []string
	for dir := path.Dir(name); dir != "." && dir != "/" && !d.claims[dir].isFolder; dir = path.Dir(dir) {
		if earlier, taken := d.claims[dir]; taken {
			return output, rule.OutputConflict.Errorf("%s needs a folder whose name is already the output of %s", output, earlier.source)
		}
		unclaimed = append(unclaimed, dir)
	}
	for _, dir := range unclaimed {
		d.claims[dir] = claim{by, true}
	}
	d.claims[name] = claim{source: by}
	return output, nil
}

func (d *destination) folderOf(output string) *folder {
	dir := filepath.Dir(output)
	known, ok := d.folders.Load(dir)
	if !ok {
		_, err := os.Lstat(dir)
		known, _ = d.folders.LoadOrStore(dir, &folder{
			isNew:        errors.Is(err, fs.ErrNotExist),
			amongSources: !d.isFile && d.guard.CoversOutside(dir, d.top()),
			check:        sync.OnceValue(func() error { return canCreateIn(dir) }),
			make:         sync.OnceValue(func() error { return os.MkdirAll(dir, 0o777) }),
		})
	}
	return known.(*folder)
}

// stat does not ask about a new folder, which holds only this run's other outputs.
func (f *folder) stat(path string) (fs.FileInfo, error) {
	if f.isNew {
		return nil, fs.ErrNotExist
	}
	return os.Stat(path)
}

// canCreateIn only asks the system, as a dry run must not write there.
func canCreateIn(dir string) error {
	dir, err := safefile.NearestFolder(dir)
	return cmp.Or(err, mayWrite(dir))
}
