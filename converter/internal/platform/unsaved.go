package platform

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
)

// checkUnsaved reports the values of wearable.json that a site does not save as written.
// Package report makes the checklist from these findings.
func checkUnsaved(u *upload) rule.List {
	found := checkHiding(u)
	found.Add(checkDefaultHiding(u), checkOutline(u), checkSpringBones(u), checkCutName(u))
	return found
}

// unsaved makes the finding for a value that some sites do not save. Its caller adds the fix.
func unsaved(sites rule.Sites, field, value string) *rule.Violation {
	who := sites.String() + " does not save"
	if sites == rule.BothSites {
		who = "neither site saves"
	}
	shown := value
	if value == vocabulary.None { // which has brackets of its own
		shown = "an empty list"
	}
	violation := rule.SetAfterUpload.Errorf("%s %s (%s)", who, field, shown).On(field, value)
	violation.Sites = sites
	return violation
}

// hideInEditor advises to hide some slots in the item editor. They become the
// suggestion too, so that the checklist can merge those of several findings.
func hideInEditor(violation *rule.Violation, slots []string) *rule.Violation {
	var steps []string
	for _, list := range wearable.EditorLists(slots) {
		steps = append(steps, list.Path+" → "+list.Choices)
	}
	fix := "after the upload, open the item editor and choose " + strings.Join(steps, ", and ")
	return violation.FixBy(fix).Suggest(spell(slots))
}

// checkDefaultHiding checks removesDefaultHiding. An item that is or hides an upper body hides the
// avatar's hands, unless this field lists them. The sites set it themselves, and no editor shows it.
func checkDefaultHiding(u *upload) *rule.Violation {
	data := &u.Manifest.Data
	given := data.RemovesDefaultHiding
	if given == nil {
		return nil
	}
	isUpperBody := data.Category == "upper_body"
	coversHands := isUpperBody || slices.Contains(hiddenOnCreators(data), "upper_body")

	var onBuilder, onCreators []string
	if isUpperBody {
		onBuilder = []string{"hands"}
	}
	if coversHands {
		onCreators = []string{"hands"}
	}
	var sites rule.Sites
	if !sameSlots(given, onBuilder) {
		sites |= rule.ClassicBuilder
	}
	if !sameSlots(given, onCreators) {
		sites |= rule.CreatorsSite
	}
	if sites == 0 {
		return nil
	}

	violation := unsaved(sites, "removesDefaultHiding", spell(given))
	showsHands := slices.Contains(given, "hands")
	switch {
	case coversHands && !showsHands:
		return hideInEditor(violation, []string{"hands"}) // which looks the same
	case coversHands && !isUpperBody:
		return violation.FixBy("removesDefaultHiding cannot be set in the item editor, " +
			"so the wearer's hands may be hidden with the upper body")
	}
	return violation.FixBy(rule.NothingToDo + "; it cannot be set, and makes no difference to this item")
}

func checkOutline(u *upload) *rule.Violation {
	compatible := u.Manifest.Data.OutlineCompatible
	if compatible == nil || *compatible {
		return nil // the sites turn it on
	}
	return unsaved(rule.BothSites, "outlineCompatible", "false").
		FixBy("after the upload, turn off the outline switch in the item editor")
}

// checkSpringBones spells the settings out, as a person must type them into the editor.
func checkSpringBones(u *upload) *rule.Violation {
	settings := u.Manifest.Data.SpringSettings()
	if len(settings) == 0 {
		return nil
	}
	value := text.Enumerate(settings)
	return unsaved(rule.BothSites, "springBones", value).
		FixBy("after the upload, enter the spring bones' settings from wearable.json in the item editor: " + value)
}

// cutByCreators returns a name as the Creators site cuts it. The site counts
// UTF-16 units, so an emoji counts as two characters.
func cutByCreators(name string) string {
	units := utf16.Encode([]rune(name))
	kept := string(utf16.Decode(units[:min(len(units), maxName)]))
	if len(units) > maxName {
		kept = strings.TrimSuffix(kept, string(utf8.RuneError)) // half an emoji
	}
	return kept
}

// checkCutName is for a name that only its emoji make too long. Any other has the warning name-too-long.
func checkCutName(u *upload) *rule.Violation {
	name := u.Manifest.Name
	cut := cutByCreators(name)
	if cut == name || utf8.RuneCountInString(name) > maxName {
		return nil
	}
	return unsaved(rule.CreatorsSite, "name", name).
		FixBy(fmt.Sprintf("shorten the name: an emoji counts as two characters, so it is cut to %s", text.Quote(cut)))
}

// spell writes a list of slots as a fix sheet would.
func spell(slots []string) string { return cmp.Or(strings.Join(slots, ", "), vocabulary.None) }

// sameSlots compares two lists, ignoring order and repeats.
func sameSlots(a, b []string) bool {
	set := func(slots []string) []string { return slices.Compact(slices.Sorted(slices.Values(slots))) }
	return slices.Equal(a, b) || slices.Equal(set(a), set(b))
}
