package content

import (
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// inFolders takes each body shape's model from male/ and female/, as the old Builder did. That applies
// if both folders hold a model and the manifest has one for both shapes, or none. Otherwise it returns
// nil.
func (m mainFinder) inFolders(representations []fields.Representation, hasScript bool) []resolvedRepresentation {
	old := representations[0].Old
	named := m.named(old.Model.Text).File
	candidates := map[legacy.Shape][]*fileset.File{}
	for _, r := range representations {
		if r.ModelIsSet || r.Old.Model.Malformed || len(r.Shapes) == 0 || r.Old.Model.Text != old.Model.Text {
			return nil
		}
		for _, shape := range r.Shapes {
			candidates[shape] = m.candidatesIn(folderOf(shape), old.Model.Text, named)
		}
	}
	male, female := candidates[legacy.Male], candidates[legacy.Female]
	if len(male) == 0 || len(female) == 0 {
		return nil
	}
	isCurrent := strings.EqualFold(old.Model.File, wearable.ManifestFile)
	namesAnother := named.IsUsable() && named != male[0] && named != female[0]
	if namesAnother && (hasScript || isCurrent) {
		return nil // the folders hold the script's props, or the manifest was never meant for the old Builder
	}
	oneEach := len(male) == 1 && len(female) == 1
	m.reportFolders(old, male, female, oneEach)
	var resolved []resolvedRepresentation
	for _, r := range representations {
		for _, shape := range r.Shapes {
			r.Shapes = []legacy.Shape{shape}
			forShape := resolvedRepresentation{Representation: r}
			if oneEach {
				forShape.main = candidates[shape][0]
			}
			resolved = append(resolved, forShape)
		}
	}
	return resolved
}

// candidatesIn returns the files of a folder that could be the main one, narrowed to
// the one that the manifest names, or to its namesake.
func (m mainFinder) candidatesIn(folder, written string, named *fileset.File) []*fileset.File {
	found := m.ofMainKind(m.files.Kept(func(f *fileset.File) bool {
		return hasFolder(f.Key(), folder) && (f == named || m.isFree(f))
	}))
	written, _ = archive.CleanPath(written)
	found = narrow(found, func(f *fileset.File) bool { return f == named })
	return narrow(found, func(f *fileset.File) bool { return hasSameBase(f.Key(), written) })
}

func (m mainFinder) reportFolders(old legacy.Representation, male, female []*fileset.File, oneEach bool) {
	subject := m.files.MainManifest() + " names no model"
	if old.Model.Text != "" {
		subject = fields.Locate(old.Model) + " is " + text.Quote(old.Model.Text) + " for both body shapes"
	}
	if !oneEach {
		names := text.Enumerate(fileset.Keys(slices.Concat(male, female)))
		m.Report(rule.ModelAmbiguous.Errorf("%s, but each has a folder; their models could be %s", subject, names).
			On("model", old.Model.Text).FixBy("set model to male=FILE, female=FILE"))
		return
	}
	m.Report(rule.ModelGuessed.Errorf("%s, but each shape has a folder, so they get %s and %s",
		subject, male[0].Key(), female[0].Key()).
		On("model", old.Model.Text).Suggest("male=" + male[0].Key() + ", female=" + female[0].Key()))
}
