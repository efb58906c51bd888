package platform

import (
	"fmt"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
)

// wearable.json has four lists of what an item hides: hides, replaces, and a body shape's
// overrideHides and overrideReplaces, which stand in for the first two. The item editors have
// only hides, for both body shapes. So all four are folded into that, as far as they can be.

// A slotList is one of those four lists.
type slotList struct {
	field string
	shape string // "male" or "female" for an override in which the body shapes differ, or else ""
	slots []string
	of    *wearable.Representation // nil for hides and replaces
}

// coveredBySkin are the slots that a skin hides without being told to.
var coveredBySkin = []string{
	"head", "hands", "hair", "facial_hair", "mouth", "eyebrows", "eyes", "upper_body", "lower_body", "feet",
}

func checkHiding(u *upload) (found rule.List) {
	data := &u.Manifest.Data
	lists := []slotList{{field: "hides", slots: data.Hides}, {field: "replaces", slots: data.Replaces}}
	lists = append(lists, u.overrides("overrideHides", func(r wearable.Representation) []string {
		return r.OverrideHides
	})...)
	lists = append(lists, u.overrides("overrideReplaces", func(r wearable.Representation) []string {
		return r.OverrideReplaces
	})...)
	for _, list := range lists {
		if len(list.slots) > 0 {
			found.Add(u.checkSlotList(list)...)
		}
	}
	return found
}

// overrides returns a list for each body shape, or just one if they agree.
func (u *upload) overrides(field string, slotsOf func(wearable.Representation) []string) []slotList {
	var lists []slotList
	agree := true
	for _, r := range u.representations {
		agree = agree && sameSlots(slotsOf(r), slotsOf(u.representations[0]))
		for _, shape := range r.BodyShapes {
			lists = append(lists, slotList{field, shapeOf(wearable.FolderOf(shape)), slotsOf(r), &r})
		}
	}
	if agree && len(lists) > 0 {
		return []slotList{{field: field, slots: lists[0].slots, of: lists[0].of}}
	}
	return lists
}

// checkSlotList sorts a list's slots by what a person can do about them, and makes a finding of each kind.
func (u *upload) checkSlotList(list slotList) (found rule.List) {
	data := &u.Manifest.Data
	extra := u.hiddenDespite(list)
	sites := u.sitesThatLose(list, extra)
	if sites == 0 {
		return nil
	}

	var settable, notOffered, oneShapeOnly, needless, overridden []string
	for _, slot := range text.Unique(list.slots) {
		switch {
		case !vocabulary.Slots.Has(slot):
			continue // it has the error slot-unknown
		case isHiddenAnyway(data, slot):
			needless = append(needless, slot)
		case u.isOverriddenForAll(slot):
			overridden = append(overridden, slot)
		case !u.editorOffers(slot):
			notOffered = append(notOffered, slot)
		case list.shape != "" && !u.isHiddenForBothShapes(slot):
			oneShapeOnly = append(oneShapeOnly, slot)
		default:
			settable = append(settable, slot)
		}
	}

	finding := func(slots []string) *rule.Violation { return list.unsaved(sites, slots) }
	if len(settable) > 0 {
		found.Add(hideInEditor(finding(settable), settable))
	}
	if len(notOffered) > 0 {
		fix := wearable.SlotLabels(notOffered) + " cannot be hidden in the item editor, so the wearer still sees that"
		if !sites.Has(rule.CreatorsSite) {
			fix += "; the Creators site keeps it hidden"
		}
		found.Add(finding(notOffered).FixBy(fix))
	}
	if len(oneShapeOnly) > 0 {
		found.Add(finding(oneShapeOnly).FixBy(fmt.Sprintf(
			"%s cannot be hidden for one body shape, so a %s wearer still sees that, unless you hide it for both",
			wearable.SlotLabels(oneShapeOnly), list.shape)))
	}
	if len(needless) > 0 {
		found.Add(finding(needless).FixBy(fmt.Sprintf("%s; the item takes the place of %s anyway",
			rule.NothingToDo, wearable.SlotLabels(needless))))
	}
	if len(overridden) > 0 {
		found.Add(finding(overridden).FixBy(fmt.Sprintf("%s; every body shape's override leaves out %s",
			rule.NothingToDo, wearable.SlotLabels(overridden))))
	}
	return append(found, u.checkExtra(list, extra, sites)...)
}

// checkExtra tells of the slots that an override leaves showing. extra is the result of hiddenDespite.
func (u *upload) checkExtra(list slotList, extra []string, sites rule.Sites) (found rule.List) {
	var forAll, forOne []string
	for _, slot := range extra {
		if u.isOverriddenForAll(slot) {
			forAll = append(forAll, slot)
		} else {
			forOne = append(forOne, slot)
		}
	}
	if len(forAll) > 0 {
		// The classic Builder starts with nothing hidden, so there it needs no step.
		violation := list.unsaved(rule.CreatorsSite, list.slots)
		violation.Message += ", which leaves out " + spell(forAll)
		found.Add(violation.FixBy(fmt.Sprintf(
			"in the item editor, remove %s under Overrides, as no body shape is meant to hide that",
			wearable.SlotLabels(forAll))))
	}
	if len(forOne) > 0 {
		violation := list.unsaved(sites, list.slots)
		violation.Message += ", which leaves out " + spell(forOne)
		found.Add(violation.FixBy(fmt.Sprintf(
			"%s cannot be left showing for one body shape, so no wearer sees that",
			wearable.SlotLabels(forOne))))
	}
	return found
}

// unsaved makes the finding for some of the list's slots.
func (list slotList) unsaved(sites rule.Sites, slots []string) *rule.Violation {
	if list.shape == "" {
		return unsaved(sites, list.field, spell(slots))
	}
	return unsaved(sites, list.field, list.shape+": "+spell(slots))
}

// sitesThatLose says where a list is not saved. extra is the result of hiddenDespite.
func (u *upload) sitesThatLose(list slotList, extra []string) (sites rule.Sites) {
	data := &u.Manifest.Data
	// The single-item dialog empties all four lists. A linked item goes through the bulk dialog, which keeps them.
	if !u.Manifest.IsLinked() {
		sites |= rule.ClassicBuilder
	}
	saved := hiddenOnCreators(data)
	isLost := func(slot string) bool { return slot != data.Category && !slices.Contains(saved, slot) }
	if len(extra) > 0 || slices.ContainsFunc(list.slots, isLost) {
		sites |= rule.CreatorsSite
	}
	return sites
}

// hiddenOnCreators is what the Creators site saves as hides, for both body shapes.
func hiddenOnCreators(data *wearable.Data) []string {
	if data.Category == "skin" {
		return nil
	}
	// Going through the known slots keeps the list short, however long the manifest's are.
	var hidden []string
	for _, slot := range vocabulary.Slots {
		if slot != data.Category && (slices.Contains(data.Hides, slot) || slices.Contains(data.Replaces, slot)) {
			hidden = append(hidden, slot)
		}
	}
	return hidden
}

// hiddenDespite returns the slots that an override leaves showing, and that are hidden once it is lost.
func (u *upload) hiddenDespite(list slotList) (extra []string) {
	if list.of == nil {
		return nil
	}
	data := &u.Manifest.Data
	overridden := data.Hides
	if list.field == "overrideReplaces" {
		overridden = data.Replaces
	}
	for _, slot := range vocabulary.Slots {
		if slices.Contains(overridden, slot) && !isMeantToHide(data, *list.of, slot) && !isHiddenAnyway(data, slot) {
			extra = append(extra, slot)
		}
	}
	return extra
}

// isMeantToHide reports whether a body shape hides or replaces a slot. An empty override counts as none.
func isMeantToHide(data *wearable.Data, r wearable.Representation, slot string) bool {
	hides := r.OverrideHides
	if len(hides) == 0 {
		hides = data.Hides
	}
	replaces := r.OverrideReplaces
	if len(replaces) == 0 {
		replaces = data.Replaces
	}
	return slices.Contains(hides, slot) || slices.Contains(replaces, slot)
}

// isOverriddenForAll reports whether every body shape's overrides leave a slot showing.
func (u *upload) isOverriddenForAll(slot string) bool {
	hidesIt := func(r wearable.Representation) bool { return isMeantToHide(&u.Manifest.Data, r, slot) }
	return len(u.representations) > 0 && !slices.ContainsFunc(u.representations, hidesIt)
}

// isHiddenAnyway reports whether listing a slot makes no difference to the wearer.
func isHiddenAnyway(data *wearable.Data, slot string) bool {
	return slot == data.Category || (data.Category == "skin" && slices.Contains(coveredBySkin, slot))
}

// editorOffers reports whether a slot is in the lists of the classic Builder's item editor.
func (u *upload) editorOffers(slot string) bool {
	if slot == "body_shape" {
		return false
	}
	if u.first != nil && wearable.IsPNG(u.first.Name()) {
		return slot != "facial_hair"
	}
	return !wearable.IsFacial(slot)
}

// isHiddenForBothShapes reports whether the item's own lists have a slot, or else each body shape's overrides.
func (u *upload) isHiddenForBothShapes(slot string) bool {
	data := &u.Manifest.Data
	if slices.Contains(data.Hides, slot) || slices.Contains(data.Replaces, slot) {
		return true
	}
	for _, r := range u.representations {
		if !slices.Contains(r.OverrideHides, slot) && !slices.Contains(r.OverrideReplaces, slot) {
			return false
		}
	}
	return true
}
