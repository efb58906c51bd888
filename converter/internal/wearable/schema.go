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

// The importer's schemas for wearable.json and builder.json. Values that
// a person can correct, such as the category, are left to package platform, which suggests fixes.
var (
	manifestSchema = onlyKeys(keys{
		"id?":          aText,
		"name":         aText,
		"description?": aText,
		"rarity?":      aFilledText,
		"mapping?":     mappingSchema,
		"data": object(keys{
			"category":              aText,
			"hides":                 listOf(aText),
			"replaces":              listOf(aText),
			"tags":                  listOf(aFilledText),
			"removesDefaultHiding?": listOf(aText),
			"blockVrmExport?":       aBoolean,
			"representations":       all(listOf(representationSchema), notEmpty),
		}),
	})
	representationSchema = all(
		object(keys{
			"bodyShapes":       all(listOf(aText), notEmpty),
			"mainFile":         aFilledText,
			"contents":         all(listOf(aText), noRepeats),
			"overrideHides":    listOf(aText),
			"overrideReplaces": listOf(aText),
		}),
		mustBe("a representation whose contents list its mainFile", func(v gjson.Result) bool {
			return slices.Contains(texts(v.Get("contents")), v.Get("mainFile").Str)
		}),
	)
	builderSchema = onlyKeys(keys{"id?": aText, "collectionId?": aText})
)

// The schema of a mapping, which says whose tokens get a linked wearable.
var (
	mappingSchema = all(
		object(keys{"type": oneOf("any", "single", "multiple", "range")}),
		func(path string, mapping gjson.Result, report reporter) {
			check := mappingSchemasByType[mapping.Get("type").Str]
			check(path, mapping, report)
		},
	)
	mappingSchemasByType = map[string]schema{
		"any":      onlyKeys(keys{"type": aText}),
		"single":   onlyKeys(keys{"type": aText, "id": aTokenID}),
		"multiple": onlyKeys(keys{"type": aText, "ids": all(listOf(aTokenID), notEmpty, noRepeats)}),
		"range": all(
			onlyKeys(keys{"type": aText, "from": aTokenID, "to": aTokenID}),
			mustBe("a range that runs upwards", runsUpwards),
		),
	}
	aTokenID = mustBe("digits", func(v gjson.Result) bool { return madeOf(v.Str, digits) })
)

// The schema of scene.json. A wearable uses few of these keys, but the importer checks them all.
var (
	sceneSchema = object(keys{
		"main":                   aFilledText,
		"isPortableExperience?":  aBoolean,
		"menuBarIcon?":           aText,
		"owner?":                 aText,
		"tags?":                  listOf(aFilledText),
		"scene":                  object(keys{"base": aParcel, "parcels": all(listOf(aParcel), notEmpty)}),
		"requiredPermissions?":   all(listOf(oneOf(vocabulary.Permissions...)), noRepeats),
		"allowedMediaHostnames?": listOf(aText),
		"display?":               displaySchema,
		"contact?":               object(keys{"name?": aText, "email?": aText, "im?": aText, "url?": aText}),
		"spawnPoints?":           listOf(spawnPointSchema),
		"featureToggles?":        all(togglesSchema, notNull("voiceChat", "portableExperiences")),
		"source?":                all(sourceSchema, notNull("rotation")),
		"worldConfiguration?":    worldSchema,
	})
	displaySchema = object(keys{
		"title?": aText, "favicon?": aText, "description?": aText, "navmapThumbnail?": aText,
	})
	spawnPointSchema = object(keys{
		"name?": aText, "position": aPosition, "default?": aBoolean, "cameraTarget?": aPoint,
	})
	togglesSchema = object(keys{
		"voiceChat?":           oneOf("enabled", "disabled"),
		"portableExperiences?": oneOf("enabled", "disabled", "hideUi"),
	})
	sourceSchema = object(keys{
		"origin":    aText,
		"projectId": aText,
		"version?":  aNumber,
		"isEmpty?":  aBoolean,
		"rotation?": oneOf("north", "east", "south", "west"),
		"point?":    object(keys{"x": anInteger, "y": anInteger}),
		"layout?":   object(keys{"rows": anInteger, "cols": anInteger}),
	})
	worldSchema = object(keys{
		"name?":           aText,
		"skybox?":         aNumber,
		"minimapVisible?": aBoolean,
		"fixedAdapter?":   aText,
		"placesConfig?":   object(keys{"optOut?": aBoolean}),
		"miniMapConfig?":  object(keys{"visible?": aBoolean, "dataImage?": aText, "estateImage?": aText}),
		"skyboxConfig?":   all(skyboxSchema, notNull("textures")),
	})
	skyboxSchema = object(keys{
		"fixedTime?": aNumber,
		"textures?": all(listOf(aText), mustBe("a list of 0, 1 or 6", func(v gjson.Result) bool {
			return slices.Contains([]int{0, 1, 6}, len(v.Array()))
		})),
	})

	aParcel   = mustBe(`a parcel such as "0,0"`, isParcel)
	aPoint    = object(keys{"x": aNumber, "y": aNumber, "z": aNumber})
	aSpan     = all(listOf(aNumber), notEmpty)
	anArea    = object(keys{"x": aSpan, "y": aSpan, "z": aSpan})
	aPosition = mustBe("x, y and z, all numbers or all lists", func(v gjson.Result) bool {
		return aPoint.accepts(v) || anArea.accepts(v)
	})
)

// notNull refuses null for some optional keys. The schemas call them nullable, but their lists of
// values have no null.
func notNull(names ...string) schema {
	return func(path string, v gjson.Result, report reporter) {
		for _, name := range names {
			if v.Get(name).Raw == "null" {
				report(joinPath(path, name), "is null, and must be set or left out")
			}
		}
	}
}

// runsUpwards reports whether a range's end is not below its start. It uses big numbers, as a token's
// id has up to 256 bits.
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
func mediaHostnames(_ string, scene gjson.Result, report reporter) {
	const key = "allowedMediaHostnames"
	const permission = "ALLOW_MEDIA_HOSTNAMES"
	permissions := scene.Get("requiredPermissions")
	asked := slices.Contains(texts(permissions), permission)
	listed := scene.Get(key + ".0").Exists()
	switch {
	case asked && !listed:
		report(key, "is missing or empty, and "+permission+" needs it")
	case !asked && listed && permissions.Exists():
		report(key, "is set, and needs "+permission+" in requiredPermissions")
	}
}

// validate applies schemas to a JSON document, which lies at a path of the named file.
func validate(file, path, doc string, schemas ...schema) rule.List {
	const most = 50 // a long list of bad entries would flood the report
	var found rule.List
	for _, check := range schemas {
		check(path, gjson.Parse(doc), func(path, problem string) {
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
	found := validate(SceneFile, "", doc, sceneSchema, mediaHostnames)
	for _, violation := range found {
		violation.FixBy("correct that key in " + SceneFile)
	}
	return found
}

// CheckMapping checks a linked wearable's mapping, which the named file holds.
func CheckMapping(file, doc string) rule.List {
	return validate(file, "mapping", doc, mappingSchema)
}

// DecodeBuilder reads a builder.json as the importer does.
func DecodeBuilder(doc string) (Builder, rule.List) {
	builder := Builder{ID: gjson.Get(doc, "id").Str, CollectionID: gjson.Get(doc, "collectionId").Str}
	return builder, validate(BuilderFile, "", doc, builderSchema)
}

// DecodeManifest reads a wearable.json as the importer does.
func DecodeManifest(doc string) (Manifest, rule.List) {
	top := gjson.Parse(doc)
	data := top.Get("data")
	m := Manifest{
		ID:          top.Get("id").Str,
		Name:        top.Get("name").Str,
		Description: top.Get("description").Str,
		Rarity:      top.Get("rarity").Str,
		Data: Data{
			Category: data.Get("category").Str,
			Tags:     texts(data.Get("tags")),
			Hides:    texts(data.Get("hides")),
			Replaces: texts(data.Get("replaces")),
		},
	}
	list := data.Get("removesDefaultHiding")
	if list.IsArray() { // an empty list means something else than none, so it must not become nil
		m.Data.RemovesDefaultHiding = append([]string{}, texts(list)...)
	}
	mapping := top.Get("mapping")
	if mapping.IsObject() {
		m.Mapping = []byte(mapping.Raw)
	}
	outline := data.Get("outlineCompatible")
	if outline.IsBool() {
		m.Data.OutlineCompatible = new(outline.Bool())
	}
	springBones := data.Get("springBones")
	if springBones.IsObject() {
		m.Data.SpringBones = []byte(springBones.Raw)
	}
	for _, r := range data.Get("representations").Array() {
		m.Data.Representations = append(m.Data.Representations, Representation{
			BodyShapes:       texts(r.Get("bodyShapes")),
			MainFile:         r.Get("mainFile").Str,
			Contents:         texts(r.Get("contents")),
			OverrideHides:    texts(r.Get("overrideHides")),
			OverrideReplaces: texts(r.Get("overrideReplaces")),
		})
	}
	return m, validate(ManifestFile, "", doc, manifestSchema, notNull("rarity", "mapping"))
}
