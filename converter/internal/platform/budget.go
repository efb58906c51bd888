package platform

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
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

// triangleBudgets are what a category may have, and what hiding it adds to another's budget.
var triangleBudgets = map[string]int{
	"mask": 500, "eyewear": 500, "earring": 500, "tiara": 500, "top_head": 500, "facial_hair": 500,
	"hands": 500, "hands_wear": 1000,
	"hat": 1500, "helmet": 1500, "hair": 1500, "upper_body": 1500, "lower_body": 1500, "feet": 1500,
	"skin": 5000,
}

// headSlots all count as hidden when the head is.
var headSlots = []string{"mask", "eyewear", "earring", "tiara", "top_head", "facial_hair", "hat", "helmet", "hair"}

const (
	defaultTriangles = 1500
	maxHeadTriangles = 4000 // for a helmet, and for an item that hides the head
	tolerancePercent = 10   // so far over the triangle budget is only advice

	maxMaterials     = 2 // and as many textures
	maxSkinMaterials = 5 // and as many textures
)

// hiddenSlots are what the curators see in hides. The Creators site adds replaces to it, and ignores overrides.
func hiddenSlots(data *wearable.Data) []string {
	slots := text.Unique(slices.Concat(data.Hides, data.Replaces))
	return slices.DeleteFunc(slots, func(slot string) bool { return slot == data.Category })
}

// triangleBudget returns the most triangles that an item may have, and how that comes about, for a message.
func triangleBudget(data *wearable.Data) (budget int, basis string) {
	hidden := hiddenSlots(data)
	hidesHead := slices.Contains(hidden, "head")
	counted := hidden
	if hidesHead {
		counted = text.Unique(slices.Concat(hidden, headSlots))
	}
	budget = cmp.Or(triangleBudgets[data.Category], defaultTriangles)
	for _, slot := range counted {
		if slot != data.Category {
			budget += triangleBudgets[slot]
		}
	}

	if budget > maxHeadTriangles && hidesHead {
		return maxHeadTriangles, "an item that hides the head"
	}
	if budget > maxHeadTriangles && data.Category == "helmet" {
		return maxHeadTriangles, "a helmet, whatever it hides"
	}
	basis = "the category " + text.Excerpt(data.Category)
	adding := slices.DeleteFunc(hidden, func(slot string) bool { return triangleBudgets[slot] == 0 })
	if len(adding) > 0 {
		basis += " with what it hides (" + strings.Join(adding, ", ") + ")"
	}
	return budget, basis
}

// budgetOf returns the most that a model may have. materials are those that count toward its budget.
func budgetOf(data *wearable.Data, materials []gltf.Material) Counts {
	triangles, _ := triangleBudget(data)
	if data.Category == "skin" {
		return Counts{Triangles: triangles, Materials: maxSkinMaterials, Textures: maxSkinMaterials}
	}
	budget := Counts{Triangles: triangles, Materials: maxMaterials, Textures: maxMaterials}
	// Glow and transparency need a material of their own, so the rule book allows one more.
	if slices.ContainsFunc(materials, func(m gltf.Material) bool { return m.Emissive || m.Transparent }) {
		budget.Materials++
	}
	return budget
}

// isSkinMaterial reports whether the client tints a material with the avatar's skin colour.
func isSkinMaterial(m gltf.Material) bool { return strings.Contains(strings.ToLower(m.Name), "skin") }

// countedMaterials leaves out the avatar's skin, which counts toward no budget.
func countedMaterials(m *gltf.Measures) []gltf.Material {
	return slices.DeleteFunc(slices.Clone(m.Materials), isSkinMaterial)
}

// countedImages lists the distinct images of the counted materials, by their indexes.
func countedImages(m *gltf.Measures) []int {
	var images []int
	for _, material := range countedMaterials(m) {
		for _, use := range material.Maps {
			images = append(images, use.Image)
		}
	}
	slices.Sort(images)
	return slices.Compact(images)
}

func countsOf(m *gltf.Measures) Counts {
	return Counts{Triangles: m.Triangles, Materials: len(countedMaterials(m)), Textures: len(countedImages(m))}
}

// checkTriangles is rule M-01.
func checkTriangles(name string, m *gltf.Measures, data *wearable.Data) rule.List {
	var found rule.List
	budget, basis := triangleBudget(data)
	tolerated := budget + budget*tolerancePercent/100
	if m.Triangles > budget {
		broken := rule.TrianglesOverBudget
		if m.Triangles <= tolerated {
			broken = rule.CurationAdvice
		}
		found.Add(broken.Errorf("%s has %d triangles, over the budget of %d for %s; curators accept up to %d",
			name, m.Triangles, budget, basis, tolerated).
			FixBy("in Blender, give each mesh a Decimate modifier with the ratio " +
				decimateRatio(m.Triangles, budget) + ", or delete faces that are never seen"))
	}
	if m.HasStrips {
		found.Add(rule.CurationAdvice.Errorf("%s stores triangles as strips or fans, and not as plain lists", name).
			FixBy("import the model into Blender, and export it again"))
	}
	return found
}

// decimateRatio is the ratio for Blender's Decimate modifier. It is rounded down to two digits, so
// that the result is within the budget.
func decimateRatio(triangles, budget int) string {
	ratio := float64(budget) / float64(triangles)
	places := 1 - int(math.Floor(math.Log10(ratio)))
	scale := int64(math.Pow10(places))
	digits := int64(budget) * scale / int64(triangles)
	return strconv.FormatFloat(float64(digits)/float64(scale), 'f', -1, 64)
}

// checkMaterialCounts is rules M-02 and M-06.
func checkMaterialCounts(name string, model gltf.Model, data *wearable.Data) rule.List {
	var found rule.List
	materials := countedMaterials(model.Measures)
	budget := budgetOf(data, materials)
	if len(materials) > budget.Materials {
		var labels []string
		for _, m := range materials {
			labels = append(labels, m.Label)
		}
		found.Add(rule.MaterialsOverBudget.Errorf("%s has %d materials (%s), over the budget of %d",
			name, len(materials), enumerateQuoted(labels), budget.Materials))
	}
	images := countedImages(model.Measures)
	if len(images) > budget.Textures {
		var labels []string
		for _, i := range images {
			labels = append(labels, model.Images[i].Label)
		}
		found.Add(rule.TexturesOverBudget.Errorf("%s has %d textures (%s), over the budget of %d",
			name, len(images), enumerateQuoted(labels), budget.Textures))
	}
	return found
}

// metrics gives the counts of each distinct main model. A report shows one budget for
// them all, so that is the budget of the model with the most materials.
func metrics(distinctMains []*fileset.File, data *wearable.Data) (all []Metrics, budget Counts) {
	var mostMaterials []gltf.Material
	for _, main := range distinctMains {
		model, _ := main.Model()
		if model.Measures == nil || model.Measures.Error != "" {
			continue
		}
		all = append(all, Metrics{Model: main.Name(), Counts: countsOf(model.Measures)})
		materials := countedMaterials(model.Measures)
		if len(materials) > len(mostMaterials) {
			mostMaterials = materials
		}
	}
	return all, budgetOf(data, mostMaterials)
}
