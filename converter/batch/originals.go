package batch

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/engine"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/paths"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// isOriginal reports whether an item where the outputs go may be someone's only
// copy in an old layout, rather than the output of an earlier run.
func isOriginal(item *source.Item) bool {
	found := item.Found()
	switch {
	case found.Problem != nil: // what cannot be read may still be fixed or unpacked
		why := found.Problem.Rule
		return why != rule.NotAWearable && why != rule.LinkIgnored && !isEmptyFile(item.Source)
	case !strings.EqualFold(found.Manifest.Name, wearable.ManifestFile):
		return true
	case found.Archive.IsFolder() || (found.Archive.IsOurs() && item.Within == ""):
		return false
	}
	// Only a plan can tell an early wearable.json, which is an old layout too, from today's.
	plan := engine.NewPlan(item, converter.Options{Brief: true})
	return plan.Dialect != "" || found.Manifest.Err != nil || item.Shared
}

func isEmptyFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && info.Size() == 0
}

// whyIrreplaceable says why not even Force replaces an output that exists, or is "".
func (d *destination) whyIrreplaceable(output string, item *source.Item) string {
	if mayBeTheSource(output, item) {
		return "cannot be told apart from the item's source"
	}
	for existing := range source.Single(output).Items {
		found := existing.Found()
		isOurOutput := found.Problem == nil && found.Archive.IsOurs() && existing.Within == ""
		switch {
		case isOurOutput && !isOriginal(existing):
			return "" // even if an earlier release packed an old ZIP into it
		case found.Problem != nil && isOriginal(existing):
			return fmt.Sprintf("may be the only copy of an item, though it cannot be read (%v)", found.Problem)
		case isOriginal(existing):
			return "holds an item in an old layout, which may be its only copy"
		case found.Problem != nil && d.inItem:
			return "is a file of the item around it"
		}
	}
	return ""
}

// mayBeTheSource catches the other ways to one file that neither names nor ids show, such as
// a network share that is mounted twice. A copy that we wrote has a later time than its source.
func mayBeTheSource(output string, item *source.Item) bool {
	outputInfo, outputErr := os.Stat(output)
	sourceInfo, sourceErr := os.Stat(item.Source)
	if outputErr != nil || sourceErr != nil || sourceInfo.IsDir() || !outputInfo.ModTime().Equal(sourceInfo.ModTime()) {
		return false
	}
	return isIdentical(output, func(w io.Writer) error {
		file, err := os.Open(item.Source)
		if err != nil {
			return err
		}
		defer file.Close()
		_, err = io.Copy(w, file)
		return err
	})
}

// surveyOutputs looks into an output folder that lies among the sources, as the
// search leaves it out. It returns the old items that it hides.
func (r *run) surveyOutputs(ctx context.Context) (hidden []converter.Result, err error) {
	top := r.out.top()
	if top == "" || !r.out.guard.Covers(top) {
		return nil, nil
	}
	r.out.inItem = r.liesInItem(paths.Real(top))
	if info, err := os.Stat(top); err != nil || !info.IsDir() {
		return nil, nil //nolint:nilerr // nothing lies there yet
	}
	stray := r.strayFile(top)
	if stray != "" {
		return nil, fmt.Errorf("--out %s lies in an item's folder and holds %s, which would be left out of the item; "+
			"choose another --out", top, stray)
	}
	tree, err := source.NewTree([]string{top}, r.opts.Exclude, nil)
	if err != nil {
		return nil, nil //nolint:nilerr // it is excluded
	}
	for s := range tree.Sources {
		for item := range s.Items {
			if ctx.Err() != nil {
				return hidden, nil
			}
			if isOriginal(item) {
				hidden = append(hidden, r.unopenedResult(item.Source, hiddenByOutputs(item)))
			}
		}
	}
	return hidden, nil
}

func hiddenByOutputs(item *source.Item) *rule.Violation {
	what := "it is in an old layout"
	problem := item.Found().Problem
	if problem != nil {
		what = fmt.Sprintf("it may be an old item (%v)", problem)
	}
	return rule.NearMiss.Errorf("%s, but lies in the output folder, which is not searched", what).
		FixBy("choose another --out")
}

// refuseOutputAsOnlyItem is called when a run with --out FILE.zip found no item. It returns an error
// if FILE.zip is itself a wearable among the sources, since the search leaves the output out.
func (r *run) refuseOutputAsOnlyItem() error {
	out := r.out.top()
	if _, err := os.Stat(out); err != nil || !r.out.guard.Covers(out) || !source.HoldsWearable(out) {
		return nil //nolint:nilerr // nothing lies there yet
	}
	return fmt.Errorf("%s is both the only item and the output, so it would be ignored; "+
		"choose another --out, or use --in-place", out)
}

// liesInItem reports whether a folder between a real path and its root has a manifest.
func (r *run) liesInItem(resolved string) bool {
	dir := filepath.Dir(resolved)
	if dir == resolved || !r.out.guard.Covers(dir) {
		return false
	}
	entries, _ := os.ReadDir(dir) // the search reports a folder that cannot be read
	isManifest := func(entry fs.DirEntry) bool { return source.IsManifestName(entry.Name()) }
	return slices.ContainsFunc(entries, isManifest) || r.liesInItem(dir)
}

// strayFile returns a file of the output folder that seems to belong to the item around it.
// A ZIP that holds a wearable never does.
func (r *run) strayFile(top string) (stray string) {
	if !r.out.inItem {
		return ""
	}
	_ = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return nil //nolint:nilerr // what cannot be read is no file of the item either
		}
		if safefile.IsTemp(entry.Name()) || ignore.IsSystemFile(entry.Name()) {
			return nil
		}
		isReport := slices.ContainsFunc(r.spared(), func(spared string) bool { return paths.Same(spared, path) })
		if isReport || (source.IsZipName(path) && source.HoldsWearable(path)) {
			return nil
		}
		stray = path
		return filepath.SkipAll
	})
	return stray
}
