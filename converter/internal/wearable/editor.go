package wearable

import "strings"

// An EditorList is a list in the sites' item editors, and what to choose in it. Both are in the editors' words.
type EditorList struct {
	Path    string // "Overrides → Wearables"
	Choices string // "Lower Body, Feet"
}

// EditorLists says how to hide some slots in an item editor, which has
// one list for parts of the avatar's body and one for other wearables.
func EditorLists(slots []string) []EditorList {
	var bodyParts, categories []string
	for _, slot := range slots {
		if slot == "head" || slot == "hands" {
			bodyParts = append(bodyParts, slot)
		} else {
			categories = append(categories, slot)
		}
	}
	var lists []EditorList
	if len(bodyParts) > 0 {
		lists = append(lists, EditorList{"Overrides → Base body", SlotLabels(bodyParts)})
	}
	if len(categories) > 0 {
		lists = append(lists, EditorList{"Overrides → Wearables", SlotLabels(categories)})
	}
	return lists
}

// SlotLabels lists slots as the editors show them: "Lower Body, Feet" for lower_body and feet.
func SlotLabels(slots []string) string {
	labels := make([]string, len(slots))
	for i, slot := range slots {
		labels[i] = slotLabel(slot)
	}
	return strings.Join(labels, ", ")
}

func slotLabel(slot string) string {
	if slot == "hands_wear" {
		return "Handwear"
	}
	words := strings.Fields(strings.ReplaceAll(slot, "_", " "))
	for i, word := range words {
		words[i] = strings.ToUpper(word[:1]) + word[1:]
	}
	return strings.Join(words, " ")
}
