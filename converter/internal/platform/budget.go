package platform

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Counts are a model's, or the budgets for them.
type Counts struct{ Triangles, Materials, Textures int }

// Metrics are the counts of a main model, by its name in the archive.
type Metrics struct {
	Model string
	Counts
}

var triangleBudgets = map[string]int{
	"mask": 500, "eyewear": 500, "earring": 500, "tiara": 500, "top_head": 500, "facial_hair": 500,
	"hands_wear": 1000,
	"hat":        1500, "helmet": 1500, "hair": 1500, "upper_body": 1500, "lower_body": 1500, "feet": 1500,
	"skin": 5000,
}

func budgetOf(data *wearable.Data) Counts {
	budget := Counts{cmp.Or(triangleBudgets[data.Category], 1500), 2, 2}
	if data.Category == "skin" {
		budget.Materials, budget.Textures = 5, 5
	}
	for _, slot := range budgetedHides(data) {
		budget.Triangles += triangleBudgets[slot]
	}
	return budget
}

// budgetedHides are the hidden slots that add their budgets to the item's.
func budgetedHides(data *wearable.Data) []string {
	return slices.DeleteFunc(text.Unique(data.Hides), func(slot string) bool { return triangleBudgets[slot] == 0 })
}

func budgetBasis(data *wearable.Data) string {
	basis := "the category " + text.Excerpt(data.Category)
	if hidden := budgetedHides(data); len(hidden) > 0 {
		basis += " with what it hides (" + strings.Join(hidden, ", ") + ")"
	}
	return basis
}

func metrics(u *upload) (all []Metrics) {
	for _, m := range u.measured() {
		if m.Fault == "" {
			all = append(all, Metrics{m.file.Name(), Counts{m.Triangles, m.Materials, m.Textures}})
		}
	}
	return all
}
