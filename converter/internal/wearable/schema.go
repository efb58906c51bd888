package wearable

import (
	"math/big"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
)

// The forms that the importer's schemas demand. Package platform judges the
// values that a person can correct.
var (
	manifestShape = closed(keys{
		"id?": aText, "name": aText, "description?": aText, "rarity?": aWord, "mapping?": mappingShape,
		"data": object(keys{
			"category": aText, "hides": listOf(aText), "replaces": listOf(aText), "tags": listOf(aWord),
			"removesDefaultHiding?": listOf(aText), "blockVrmExport?": aBoolean,
			"representations": all(listOf(representationShape), filled),
		}),
	})
	representationShape = all(
		object(keys{
			"bodyShapes": all(listOf(aText), filled), "mainFile": aWord, "contents": all(listOf(aText), distinct),
			"overrideHides": listOf(aText), "overrideReplaces": listOf(aText),
		}),
		is("a representation whose contents list its mainFile", func(v gjson.Result) bool {
			return slices.Contains(texts(v.Get("contents")), v.Get("mainFile").Str)
		}),
	)
	builderShape = closed(keys{"id?": aText, "collectionId?": aText})

	aToken       = is("digits", func(v gjson.Result) bool { return madeOf(v.Str, digits) })
	mappingKinds = map[string]shape{
		"any":      closed(keys{"type": aText}),
		"single":   closed(keys{"type": aText, "id": aToken}),
		"multiple": closed(keys{"type": aText, "ids": all(listOf(aToken), filled, distinct)}),
		"range":    all(closed(keys{"type": aText, "from": aToken, "to": aToken}), is("a range that runs upwards", runsUpwards)),
	}
	mappingShape = all(
		object(keys{"type": oneOf("any", "single", "multiple", "range")}),
		func(path string, v gjson.Result, fault func(path, problem string)) {
			mappingKinds[v.Get("type").Str](path, v, fault)
		},
	)

	aParcel   = is(`a parcel such as "0,0"`, isParcel)
	aPoint    = object(keys{"x": aNumber, "y": aNumber, "z": aNumber})
	aSpan     = all(listOf(aNumber), filled)
	anArea    = object(keys{"x": aSpan, "y": aSpan, "z": aSpan})
	aPosition = is("x, y and z, all numbers or all lists", func(v gjson.Result) bool { return aPoint.accepts(v) || anArea.accepts(v) })

	sceneShape = object(keys{
		"main": aWord, "isPortableExperience?": aBoolean, "menuBarIcon?": aText, "owner?": aText, "tags?": listOf(aWord),
		"scene":                  object(keys{"base": aParcel, "parcels": all(listOf(aParcel), filled)}),
		"requiredPermissions?":   all(listOf(oneOf(vocabulary.Permissions...)), distinct),
		"allowedMediaHostnames?": listOf(aText),
		"display?":               object(keys{"title?": aText, "favicon?": aText, "description?": aText, "navmapThumbnail?": aText}),
		"contact?":               object(keys{"name?": aText, "email?": aText, "im?": aText, "url?": aText}),
		"spawnPoints?":           listOf(object(keys{"name?": aText, "position": aPosition, "default?": aBoolean, "cameraTarget?": aPoint})),
		"featureToggles?": all(
			object(keys{"voiceChat?": oneOf("enabled", "disabled"), "portableExperiences?": oneOf("enabled", "disabled", "hideUi")}),
			notNull("voiceChat", "portableExperiences"),
		),
		"source?": all(object(keys{
			"origin": aText, "projectId": aText, "version?": aNumber, "isEmpty?": aBoolean,
			"rotation?": oneOf("north", "east", "south", "west"),
			"point?":    object(keys{"x": aWhole, "y": aWhole}),
			"layout?":   object(keys{"rows": aWhole, "cols": aWhole}),
		}), notNull("rotation")),
		"worldConfiguration?": object(keys{
			"name?": aText, "skybox?": aNumber, "minimapVisible?": aBoolean, "fixedAdapter?": aText,
			"placesConfig?":  object(keys{"optOut?": aBoolean}),
			"miniMapConfig?": object(keys{"visible?": aBoolean, "dataImage?": aText, "estateImage?": aText}),
			"skyboxConfig?": all(object(keys{
				"fixedTime?": aNumber,
				"textures?": all(listOf(aText), is("a list of 0, 1 or 6", func(v gjson.Result) bool {
					return slices.Contains([]int{0, 1, 6}, len(v.Array()))
				})),
			}), notNull("textures")),
		}),
	})
)

// notNull is for optional keys that the schemas call nullable, but whose list
// of values has no null in it.
func notNull(names ...string) shape {
	return func(path string, v gjson.Result, fault func(path, problem string)) {
		for _, name := range names {
			if v.Get(name).Raw == "null" {
				fault(below(path, name), "is null, and must be set or left out")
			}
		}
	}
}

func runsUpwards(v gjson.Result) bool {
	from, _ := new(big.Int).SetString(v.Get("from").Str, 10)
	to, _ := new(big.Int).SetString(v.Get("to").Str, 10)
	return from.Cmp(to) <= 0
}

func isParcel(v gjson.Result) bool {
	x, y, _ := strings.Cut(v.Str, ",")
	return madeOf(strings.TrimPrefix(x, "-"), digits) && madeOf(strings.TrimPrefix(y, "-"), digits)
}

// mediaHostnames ties the list of hosts to the permission that uses it.
func mediaHostnames(_ string, scene gjson.Result, fault func(path, problem string)) {
	const key, permission = "allowedMediaHostnames", "ALLOW_MEDIA_HOSTNAMES"
	permissions, listed := scene.Get("requiredPermissions"), scene.Get(key+".0").Exists()
	switch asked := slices.Contains(texts(permissions), permission); {
	case asked && !listed:
		fault(key, "is missing or empty, and "+permission+" needs it")
	case !asked && listed && permissions.Exists():
		fault(key, "is set, and needs "+permission+" in requiredPermissions")
	}
}

func check(file, path, doc string, shapes ...shape) rule.List {
	const most = 50
	var found rule.List
	for _, s := range shapes {
		s(path, gjson.Parse(doc), func(path, problem string) {
			if len(found) < most {
				found = append(found, rule.ManifestRefused.Errorf("%s: %s %s", file, text.Excerpt(path), problem))
			}
		})
	}
	return found
}

// The documents given to the functions below are valid JSON with no repeated keys.

// CheckScene checks a scene.json.
func CheckScene(doc string) rule.List {
	found := check(SceneFile, "", doc, sceneShape, mediaHostnames)
	for _, violation := range found {
		violation.FixBy("correct that key in " + SceneFile)
	}
	return found
}

// CheckMapping checks a linked wearable's mapping, which the named file holds.
func CheckMapping(file, doc string) rule.List {
	return check(file, "mapping", doc, mappingShape)
}

// DecodeBuilder reads a builder.json as the importer does.
func DecodeBuilder(doc string) (Builder, rule.List) {
	return Builder{gjson.Get(doc, "id").Str, gjson.Get(doc, "collectionId").Str}, check(BuilderFile, "", doc, builderShape)
}

// DecodeManifest reads a wearable.json as the importer does.
func DecodeManifest(doc string) (Manifest, rule.List) {
	top := gjson.Parse(doc)
	data := top.Get("data")
	m := Manifest{
		ID: top.Get("id").Str, Name: top.Get("name").Str, Description: top.Get("description").Str, Rarity: top.Get("rarity").Str,
		Data: Data{
			Category: data.Get("category").Str, Tags: texts(data.Get("tags")),
			Hides: texts(data.Get("hides")), Replaces: texts(data.Get("replaces")),
		},
	}
	if list := data.Get("removesDefaultHiding"); list.IsArray() { // an empty one is not an absent one
		m.Data.RemovesDefaultHiding = append([]string{}, texts(list)...)
	}
	if mapping := top.Get("mapping"); mapping.IsObject() {
		m.Mapping = []byte(mapping.Raw)
	}
	for _, r := range data.Get("representations").Array() {
		m.Data.Representations = append(m.Data.Representations, Representation{
			BodyShapes: texts(r.Get("bodyShapes")), MainFile: r.Get("mainFile").Str, Contents: texts(r.Get("contents")),
			OverrideHides: texts(r.Get("overrideHides")), OverrideReplaces: texts(r.Get("overrideReplaces")),
		})
	}
	return m, check(ManifestFile, "", doc, manifestShape, notNull("rarity", "mapping"))
}
