package report

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// checklistAdvice heads the lists of what to set after upload.
const checklistAdvice = "Follow the list for the site that you upload to. " +
	"Upload each item, open it in the item editor, and set these values there."

// sites are the upload sites in the order in which reports list them.
// The Creators site is first, as it saves more and is replacing the other.
var sites = []converter.Sites{converter.CreatorsSite, converter.ClassicBuilder}

// A task is an entry of the checklist: one item's visit to one site's item editor.
type task struct {
	site       converter.Sites
	name, path string
	sortKey    string
	settings   []setting
}

// A setting is a place in the editor and what to do there, in the editor's words.
type setting struct{ label, value string }

// tasksFor returns a task for each site on which the item has something to set.
func tasksFor(r *converter.Result) []task {
	if !isWritten(r) {
		return nil
	}
	var tasks []task
	for _, site := range sites {
		settings := settingsFor(r.Findings, site)
		if len(settings) == 0 {
			continue
		}
		name := cmp.Or(strings.TrimSpace(r.Name), filepath.Base(r.Source))
		path := cmp.Or(r.Output, r.Source)
		tasks = append(tasks, task{site: site, name: name, path: path, sortKey: text.Fold(name), settings: settings})
	}
	return tasks
}

// settingsFor merges all that can be hidden into the editor's two lists. Any other finding gives its fix.
func settingsFor(findings []converter.Finding, site converter.Sites) []setting {
	var toHide []string
	var others []setting
	for _, f := range findings {
		switch {
		case f.Code != rule.SetAfterUpload.Code || !f.Sites.Has(site) || strings.HasPrefix(f.Fix, rule.NothingToDo):
			continue
		case f.Suggestion != "":
			toHide = append(toHide, text.SplitList(f.Suggestion)...)
		default:
			others = append(others, setting{cmp.Or(settingLabels[f.Field], "Hiding"), f.Fix})
		}
	}
	var settings []setting
	for _, list := range wearable.EditorLists(text.Unique(toHide)) {
		settings = append(settings, setting{list.Path, list.Choices})
	}
	for _, other := range others {
		if !slices.Contains(settings, other) { // hides and replaces can have the same problem
			settings = append(settings, other)
		}
	}
	return settings
}

// settingLabels name the fields that are not about hiding.
var settingLabels = map[string]string{
	"name":              "Name",
	"outlineCompatible": "Outline",
	"springBones":       "Spring bones",
}

// byName orders tasks as a site shows items: by name, not by path.
func byName(a, b task) int {
	return cmp.Or(cmp.Compare(a.sortKey, b.sortKey), cmp.Compare(a.path, b.path))
}

// uploadTotals counts the items that need something at or after their upload.
type uploadTotals struct {
	tasks    map[converter.Sites]int
	noRarity int
	noVideo  int
}

func (t *uploadTotals) add(r *converter.Result) {
	if !isWritten(r) {
		return
	}
	if t.tasks == nil {
		t.tasks = map[converter.Sites]int{}
	}
	for _, task := range tasksFor(r) {
		t.tasks[task.site]++
	}
	if hasFinding(r, rule.RarityMissing) {
		t.noRarity++
	}
	if hasFinding(r, rule.VideoNeeded) {
		t.noVideo++
	}
}

func hasFinding(r *converter.Result, of *rule.Rule) bool {
	return slices.ContainsFunc(r.Findings, func(f converter.Finding) bool { return f.Code == of.Code })
}

// beforeUpload returns a line for each thing that is best added before the upload.
func (t *uploadTotals) beforeUpload() []string {
	var lines []string
	if t.noRarity > 0 {
		lines = append(lines, countOf(t.noRarity, "item has", "items have")+
			" no rarity: the Creators site picks epic, which is final once published; "+
			"choose in the fix sheet, or change every item with --set rarity=RARITY")
	}
	if t.noVideo > 0 {
		lines = append(lines, countOf(t.noVideo, "item needs", "items need")+
			" a video: the Creators site saves no smart wearable without one")
	}
	return lines
}

// afterUpload returns a line for each site, or none if no site has a task.
func (t *uploadTotals) afterUpload() []string {
	if len(t.tasks) == 0 {
		return nil
	}
	var lines []string
	for _, site := range sites {
		count := countOf(t.tasks[site], "item has", "items have")
		lines = append(lines, count+" something to set after upload to "+site.String())
	}
	return lines
}
