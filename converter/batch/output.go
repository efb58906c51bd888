package batch

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// A destination is where a run's archives go. The zero one is nowhere.
type destination struct {
	given, resolved string
	isFile          bool

	owners  sync.Map // folded output path → the source that has it
	folders sync.Map // output folder → *folder
}

// A folder is checked, and made, once.
type folder struct {
	check, make func() error
	isNew       bool // it was not there when the run first wanted it
}

func newDestination(out string) *destination {
	out = cmp.Or(out, "migrated")
	info, err := os.Stat(out)
	return &destination{given: out, resolved: realPath(out), isFile: isZipName(out) && (err != nil || !info.IsDir())}
}

// pathFor mirrors the tree below the job's root.
func (d *destination) pathFor(j *job, item *converter.Item) (given, resolved string) {
	if d.isFile {
		return d.given, d.resolved
	}
	name := filepath.Join(j.stem(), item.Within) + ".zip"
	return filepath.Join(d.given, name), filepath.Join(d.resolved, name)
}

func (d *destination) folder(dir string) *folder {
	known, ok := d.folders.Load(dir)
	if !ok {
		_, err := os.Lstat(dir)
		known, _ = d.folders.LoadOrStore(dir, &folder{
			isNew: errors.Is(err, fs.ErrNotExist),
			check: sync.OnceValue(func() error { return canCreateIn(dir) }),
			make:  sync.OnceValue(func() error { return os.MkdirAll(dir, 0o777) }),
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

// writeOut is the last step of an item. A dry run makes all of its checks.
func (r *run) writeOut(j *job, item *converter.Item, plan *converter.Plan) *rule.Violation {
	output, resolved := r.out.pathFor(j, item)
	if owner, taken := r.out.owners.LoadOrStore(foldPath(output), item.Source); taken {
		return rule.OutputConflict.Errorf("%s is already the output of %s", output, owner)
	}
	plan.Output = output
	dir := r.out.folder(filepath.Dir(output))
	if needed, violation := r.mustWrite(dir, output, resolved, plan); !needed {
		return violation
	}
	err := dir.check()
	if err == nil && !r.opts.DryRun {
		if err = dir.make(); err == nil {
			err = safefile.Write(safefile.Anywhere{}, output, safefile.Options{}, plan.WriteZip)
		}
	}
	return writeFailed(output, err)
}

// mustWrite is false for an output that is there already, and for one that may not be replaced.
func (r *run) mustWrite(dir *folder, output, resolved string, plan *converter.Plan) (bool, *rule.Violation) {
	info, err := dir.stat(output)
	switch {
	case err == nil && !info.Mode().IsRegular():
		return false, rule.WriteFailed.Errorf("%s exists, and is not a file", output).FixBy("move it away, or choose another --out")
	case err == nil && isIdentical(output, plan):
		return false, nil
	case err == nil:
		resolved = realPath(output) // a link may lead back to the sources
	case !errors.Is(err, fs.ErrNotExist):
		return false, writeFailed(output, err)
	}
	switch {
	case r.tree.holds(resolved, r.out):
		return false, rule.OutputConflict.Errorf("%s lies among the sources, which are never touched", output).
			FixBy("choose another --out, or use --in-place")
	case err == nil && !r.opts.Force:
		return false, rule.OutputExists.Errorf("%s exists, and differs from what would be written", output)
	}
	return true, nil
}

func writeFailed(path string, err error) *rule.Violation {
	if violation, ok := errors.AsType[*rule.Violation](err); ok || err == nil {
		return violation
	}
	return rule.WriteFailed.Errorf("%s cannot be written: %v", path, safefile.Cause(err))
}

// canCreateIn only asks the system, as a dry run must not write there.
func canCreateIn(dir string) error {
	dir, err := safefile.NearestFolder(dir)
	return cmp.Or(err, mayWrite(dir))
}

func isIdentical(path string, plan *converter.Plan) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	if plan.WriteZip(&comparer{with: file}) != nil {
		return false
	}
	_, err = file.Read(make([]byte, 1))
	return errors.Is(err, io.EOF)
}

// A comparer is a Writer that fails on the first byte that differs.
type comparer struct {
	with   io.Reader
	buffer [32 << 10]byte
}

func (c *comparer) Write(p []byte) (int, error) {
	for part := range slices.Chunk(p, len(c.buffer)) {
		theirs := c.buffer[:len(part)]
		if _, err := io.ReadFull(c.with, theirs); err != nil || !bytes.Equal(part, theirs) {
			return 0, errors.New("the contents differ")
		}
	}
	return len(p), nil
}
