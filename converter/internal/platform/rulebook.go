package platform

import (
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// ruleBook applies the curators' rule book, decentraland/wearable-validator, as its rules 0.8.8 read.
// Comments give its numbers for the rules, such as M-01. Its errors are our warnings, and
// its warnings are the note curation-advice. docs/publishing.md says which rules are left out.
func ruleBook(u *upload, distinctMains []*fileset.File) rule.List {
	data := &u.Manifest.Data
	found := checkCategoryAndHides(u)
	if wearable.IsFacial(data.Category) {
		return withoutRepeats(slices.Concat(found, checkFaceImages(u), checkThumbnailLook(u)))
	}

	// A model that cannot be read has a finding of its own, and is empty here.
	for _, main := range u.mains {
		model, _ := main.Model()
		if len(model.References) > 0 {
			// Even a copy is checked, as it may get other files than the model that it equals.
			model = u.measureWithFiles(main)
		} else if !slices.Contains(distinctMains, main) {
			continue
		}
		found.Add(checkMainModel(main.Key(), model, data)...)
	}
	for _, f := range u.sent {
		model, _ := f.Model()
		found.Add(checkExtras(f.Key(), model)...)
	}
	found.Add(checkThumbnailLook(u)...)
	return withoutRepeats(found)
}

// withoutRepeats keeps one of equal findings, which the copies of a file for each body shape give.
func withoutRepeats(found rule.List) rule.List {
	seen := map[string]bool{}
	return slices.DeleteFunc(found, func(v *rule.Violation) bool {
		repeated := seen[v.Message]
		seen[v.Message] = true
		return repeated
	})
}

// maxBytesToRead bounds what one check holds in memory. No site accepts an item of a third of this size.
const maxBytesToRead = 32 << 20

// measureWithFiles reads a model again, together with the weights and images that it keeps in other files.
func (u *upload) measureWithFiles(main *fileset.File) gltf.Model {
	loaded := map[*fileset.File][]byte{}
	bytesLeft := int64(maxBytesToRead)
	load := func(ref gltf.Reference) []byte {
		f := u.usable(resolve(main.Name(), ref))
		_, known := loaded[f]
		if f != nil && !known && f.Size() <= bytesLeft {
			bytesLeft -= f.Size()
			loaded[f], _ = f.Content() // a file that cannot be read has a finding of its own
		}
		return loaded[f]
	}
	content, _ := main.Content()
	model, _ := gltf.MeasureWith(content, load) // the same bytes have been read once without an error
	return model
}

func checkMainModel(name string, model gltf.Model, data *wearable.Data) rule.List {
	m := model.Measures
	if m == nil {
		return nil
	}
	found := checkEmbedded(name, model)
	found.Add(checkTextures(name, model.Images)...)
	if m.Error != "" {
		found.Add(rule.ModelUnmeasurable.Errorf("%s cannot be measured: %s", name, m.Error))
		return found
	}
	if m.WeightsError != "" {
		found.Add(rule.ModelUnmeasurable.Errorf("%s cannot be checked in full: %s", name, m.WeightsError))
	}
	return slices.Concat(found,
		checkTriangles(name, m, data),
		checkMaterialCounts(name, model, data),
		checkMaterials(name, m, data.Category),
		checkMeshes(name, m),
		checkJoints(name, m),
		checkWeights(name, m, data.Category),
	)
}

// skinShouldHide are the slots that the client leaves visible on top of a skin.
var skinShouldHide = []string{"mask", "eyewear", "earring", "tiara", "top_head", "hat", "helmet"}

// checkCategoryAndHides is rules S-08 and M-12.
func checkCategoryAndHides(u *upload) rule.List {
	var found rule.List
	data := &u.Manifest.Data
	if data.Category == "body_shape" {
		found.Add(rule.CategoryUnpublishable.Errorf("%s is body_shape, which no collection can publish",
			u.Origin("category")).On("category", data.Category))
	}
	if wearable.IsFacial(data.Category) {
		return found
	}
	if slices.Contains(data.Hides, data.Category) || slices.Contains(data.Replaces, data.Category) {
		found.Add(rule.CurationAdvice.Errorf("the item hides or replaces its own category, %s, which has no effect",
			text.Excerpt(data.Category)).FixBy("remove it from hides and replaces"))
	}
	if data.Category == "skin" {
		hidden := hiddenSlots(data)
		isHidden := func(slot string) bool { return slices.Contains(hidden, slot) }
		visible := slices.DeleteFunc(slices.Clone(skinShouldHide), isHidden)
		if len(visible) > 0 {
			found.Add(rule.CurationAdvice.Errorf("the skin does not hide %s, and curators ask that it does",
				strings.Join(visible, ", ")).FixBy("after upload, choose them under Overrides in the item's editor"))
		}
	}
	return found
}

// checkEmbedded is rules S-01 and S-02. Even a file that nothing uses stops the rule book's parser.
func checkEmbedded(name string, model gltf.Model) rule.List {
	if len(model.References) == 0 {
		return nil
	}
	var paths []string
	for _, ref := range model.References {
		paths = append(paths, ref.Path)
	}
	paths = text.Unique(paths)
	return rule.List{rule.ModelNotEmbedded.Errorf("%s loads %s (%s), and curators accept none",
		name, text.Count(len(paths), "external file"), enumerateQuoted(paths))}
}

var allowedExtensions = []string{
	"KHR_materials_clearcoat", "KHR_materials_emissive_strength", "KHR_materials_ior", "KHR_materials_sheen",
	"KHR_materials_specular", "KHR_materials_unlit", "KHR_mesh_quantization", "KHR_texture_transform",
}

// checkExtras is rule S-10, on cameras, lights and extensions. It holds for a script's models too.
func checkExtras(name string, model gltf.Model) rule.List {
	var found rule.List
	var extras []string
	if model.Cameras > 0 {
		extras = append(extras, text.Count(model.Cameras, "camera"))
	}
	if model.HasLights() {
		extras = append(extras, "lights")
	}
	if len(extras) > 0 {
		found.Add(rule.CameraOrLight.Errorf("%s has %s, and curators accept none", name, strings.Join(extras, " and ")))
	}

	// Each extension is named once, and lights have their finding.
	passOver := map[string]bool{gltf.LightsExtension: true}
	unknownOf := func(extensions []string) (unknown []string) {
		for _, extension := range extensions {
			if !passOver[extension] && !slices.Contains(allowedExtensions, extension) {
				unknown = append(unknown, extension)
			}
			passOver[extension] = true
		}
		return unknown
	}
	required := unknownOf(model.Required)
	if len(required) > 0 {
		found.Add(rule.ExtensionRefused.Errorf("%s requires %s, which curators do not accept",
			name, enumerateQuoted(required)))
	}
	optional := unknownOf(model.Used)
	if len(optional) > 0 {
		found.Add(rule.CurationAdvice.Errorf("%s uses %s, which the clients may ignore",
			name, enumerateQuoted(optional)).FixBy(rule.ExtensionRefused.Fix))
	}
	return found
}

// enumerateQuoted names the first few of some names from a model, and counts the rest.
func enumerateQuoted(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = text.Quote(name)
	}
	return text.Enumerate(quoted)
}
