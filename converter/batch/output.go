package batch

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// writeOut is the last step of an item. A dry run makes all of its checks.
func (r *run) writeOut(item *source.Item, plan *converter.Plan) *rule.Violation {
	if !isWritten(plan) {
		return nil
	}
	output, refusal := r.out.claim(item.Found().Stem, item.Source)
	if refusal != nil {
		return refusal
	}
	plan.Output = output
	dir := r.out.folderOf(output)
	if needed, refusal := r.mustWrite(dir, item, plan); !needed {
		return refusal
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
func (r *run) mustWrite(dir *folder, item *source.Item, plan *converter.Plan) (bool, *rule.Violation) {
	output := plan.Output
	info, err := dir.stat(output)
	exists := err == nil
	switch {
	case exists && !info.Mode().IsRegular():
		return false, rule.WriteFailed.Errorf("%s exists, and is not a file", output).FixBy("move it away, or choose another --out")
	case exists && isIdentical(output, plan.WriteZip):
		return false, nil
	case !exists && !errors.Is(err, fs.ErrNotExist):
		return false, writeFailed(output, err)
	case dir.amongSources || exists && r.out.guard.CoversOutside(output, r.out.top()):
		return false, rule.OutputConflict.Errorf("%s lies among the sources, which are never touched", output).
			FixBy("choose another --out, or use --in-place")
	case !exists:
		return true, nil
	}
	if why := r.out.whyIrreplaceable(output, item); why != "" && r.opts.Force {
		return false, rule.OutputConflict.Errorf("%s %s", output, why).FixBy("move it away, or choose another --out")
	} else if why != "" {
		return false, rule.OutputExists.Errorf("%s exists, and %s", output, why).FixBy("move it away, or choose another --out")
	} else if !r.opts.Force {
		return false, rule.OutputExists.Errorf("%s exists, and differs from what would be written", output)
	}
	return true, nil
}

func writeFailed(path string, err error) *rule.Violation {
	if violation, ok := errors.AsType[*rule.Violation](err); ok || err == nil {
		return violation
	}
	violation := rule.WriteFailed.Errorf("%s cannot be written: %v", path, safefile.Cause(err))
	if errors.Is(err, safefile.ErrDanglingLink) {
		violation.FixBy("make the folder that the link names, or remove the link")
	}
	return violation
}

func isIdentical(path string, write func(io.Writer) error) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	if write(&comparer{with: file}) != nil {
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
