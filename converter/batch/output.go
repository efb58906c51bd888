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

// writeOut writes an item's archive below --out, or says why not. A dry run makes the same checks, and
// writes nothing.
func (r *run) writeOut(item *source.Item, plan *converter.Plan) *rule.Violation {
	output, refusal := r.out.claim(item.Found().Stem, item.Source)
	if refusal != nil {
		return refusal
	}
	plan.Output = output
	err := r.writeOutput(item, plan)
	if errors.Is(err, fs.ErrExist) {
		// Another program took the path while we wrote. A second look tells what lies there.
		err = r.writeOutput(item, plan)
	}
	return writeFailed(output, err)
}

// writeOutput is one attempt of writeOut. A refusal is a *rule.Violation.
func (r *run) writeOutput(item *source.Item, plan *converter.Plan) error {
	output := plan.Output
	dir := r.out.folderOf(output)
	info, err := os.Stat(output)
	exists := err == nil
	switch {
	case !exists && !errors.Is(err, fs.ErrNotExist):
		return err
	case exists && !info.Mode().IsRegular(), !exists && isDanglingLink(output):
		return rule.WriteFailed.Errorf("%s exists, and is not a file", output).FixBy(moveItAway)
	case exists && isIdentical(output, plan.WriteZip):
		return nil
	case dir.amongSources, exists && r.out.guard.CoversOutside(output, r.out.top()):
		return rule.OutputConflict.Errorf("%s lies among the sources, which are never touched", output).
			FixBy("choose another --out, or use --in-place")
	}

	write := safefile.Create
	if exists {
		if err := r.mayReplace(output, item); err != nil {
			return err
		}
		write = safefile.Replace
	}
	if err := dir.check(); err != nil || r.opts.DryRun {
		return err
	}
	if err := dir.make(); err != nil {
		return err
	}
	return write(output, plan.WriteZip)
}

const moveItAway = "move it away, or choose another --out"

// mayReplace returns the refusal, if there is one, to replace an output that differs.
func (r *run) mayReplace(output string, item *source.Item) error {
	why := r.out.whyIrreplaceable(output, item)
	switch {
	case why != "" && r.opts.Force:
		return rule.OutputConflict.Errorf("%s %s", output, why).FixBy(moveItAway)
	case why != "":
		return rule.OutputExists.Errorf("%s exists, and %s", output, why).FixBy(moveItAway)
	case !r.opts.Force:
		return rule.OutputExists.Errorf("%s exists, and differs from what would be written", output)
	}
	return nil
}

// isDanglingLink reports whether a path that os.Stat did not find is a link that leads nowhere.
func isDanglingLink(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode()&fs.ModeSymlink != 0
}

// writeFailed turns an error of writing into a finding, unless it is one already. It is nil for nil.
func writeFailed(path string, err error) *rule.Violation {
	if violation, ok := errors.AsType[*rule.Violation](err); ok || err == nil {
		return violation
	}
	violation := rule.WriteFailed.Errorf("%s cannot be written: %v", path, safefile.Cause(err))
	if errors.Is(err, safefile.ErrDanglingLink) {
		violation.FixBy("make the folder that the link names, or remove the link")
	}
	if safefile.IsHeldOpen(path) {
		violation.FixBy("close it in the program that has it open, then run again")
	}
	return violation
}

// isIdentical reports whether a file holds exactly what write gives.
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
