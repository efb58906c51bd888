package report

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
)

// checklistAdvice heads the list of what to set after upload.
const checklistAdvice = "The Builder's upload dialog does not save these fields. Upload each item, open it in the item editor, and set them there."

// A task is an entry of that list: one item's visit to the item editor.
type task struct {
	name, path string
	sortKey    string
	settings   []setting
}

// A setting is a field and its value, in words for a person at the editor.
type setting struct{ field, value string }

var fieldLabels = map[string]string{
	"hides":                "Hides",
	"replaces":             "Replaces",
	"overrideHides":        "Override hides",
	"overrideReplaces":     "Override replaces",
	"removesDefaultHiding": "Removes default hiding",
}

// taskFor returns false if the item has nothing to set, or will not be uploaded.
func taskFor(r *converter.Result) (task, bool) {
	if !isWritten(r) {
		return task{}, false
	}
	t := task{name: cmp.Or(strings.TrimSpace(r.Name), filepath.Base(r.Source)), path: cmp.Or(r.Output, r.Source)}
	for _, f := range r.Findings {
		if f.Code == rule.SetAfterUpload.Code {
			t.settings = append(t.settings, settingOf(f))
		}
	}
	t.sortKey = text.Fold(t.name)
	return t, len(t.settings) > 0
}

func settingOf(f converter.Finding) setting {
	s := setting{cmp.Or(fieldLabels[f.Field], f.Field), f.Current}
	if bodyShape, value, found := strings.Cut(s.value, ": "); found {
		s = setting{s.field + " (" + bodyShape + ")", value}
	}
	if s.value == vocabulary.None {
		s.value = "nothing (empty the list)"
	}
	return s
}

// byName orders tasks by what the Builder shows of an item, which is not its path.
func byName(a, b task) int {
	return cmp.Or(cmp.Compare(a.sortKey, b.sortKey), cmp.Compare(a.path, b.path))
}

// taskTotal says how many items have a task.
func taskTotal(n int) string {
	return countOf(n, "item has", "items have") + " something to set after upload"
}
