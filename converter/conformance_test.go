package converter_test

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/report"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

func asJSON(t *testing.T, results []converter.Result) []byte {
	var out bytes.Buffer
	if err := report.JSON(&out, &batch.Outcome{Results: slices.Values(results)}); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// converted writes each case and its output under the case's name.
func converted(t *testing.T, cases []testCase) (results []converter.Result) {
	dir := t.TempDir()
	for i, c := range cases {
		name := fmt.Sprintf("%d %s", i, strings.NewReplacer("/", "", ":", "").Replace(c.name))
		if err := (fixture.Files{name + ".zip": c.archive()}).Write(dir); err != nil {
			t.Fatal(err)
		}
		result, archive := convert(t, filepath.Join(dir, name+".zip"), c.opts)
		if archive != "" {
			result.Output = saveZip(t, archive)
			results = append(results, result)
		}
	}
	return results
}

func TestConformance(t *testing.T) {
	conforms := testenv.Conformance(t)
	var forBuilder, forEntity []testCase
	for _, cases := range allCases() {
		for _, c := range cases {
			if c.opts.Target == converter.TargetEntity {
				forEntity = append(forEntity, c)
			} else {
				forBuilder = append(forBuilder, c)
			}
		}
	}
	for seed := range 400 {
		forBuilder = append(forBuilder, testCase{name: fmt.Sprint("random ", seed), files: fixture.AnItem.Example(seed)},
			testCase{name: fmt.Sprint("shaped ", seed), files: fixture.AShapedItem.Example(seed).Files})
	}
	outputs := converted(t, slices.Concat(forBuilder, refusals, acceptances))
	conforms(asJSON(t, outputs))

	// An output that was converted under --allow fails the check, so a site must really refuse it.
	var outputsChecked []converter.Result
	for _, result := range outputs {
		outputsChecked = append(outputsChecked, check(result.Output))
	}
	conforms(asJSON(t, outputsChecked), "--check")

	conforms(asJSON(t, converted(t, forEntity)), "--entity")

	judged := slices.DeleteFunc(publishCases(), func(c testCase) bool { return !c.opts.Publish })
	conforms(asJSON(t, converted(t, judged)), "--publish")

	var verdicts, forPublishing []converter.Result
	for _, c := range slices.Concat(refusals, acceptances) {
		source := saveZip(t, c.archive())
		verdicts = append(verdicts, check(source))
		for item := range converter.Open(source, nil) {
			forPublishing = append(forPublishing, item.Check(publish))
		}
	}
	conforms(asJSON(t, verdicts), "--check")
	conforms(asJSON(t, forPublishing), "--check", "--publish")
}

// TestSchemasAgreeWithTheImporter puts odd values at every key of full manifests.
func TestSchemasAgreeWithTheImporter(t *testing.T) {
	conforms := testenv.Conformance(t)
	full := modernSmart(
		"isPortableExperience", "true", "menuBarIcon", `"red.png"`, "owner", `"me"`, "tags", `["a"]`,
		"requiredPermissions", `["ALLOW_MEDIA_HOSTNAMES"]`, "allowedMediaHostnames", `["example.org"]`,
		"display", `{"title":"t","favicon":"f","description":"d","navmapThumbnail":"n"}`, "contact", `{"name":"n","email":"e","im":"i","url":"u"}`,
		"spawnPoints", `[{"name":"s","default":true,"position":{"x":[0,1],"y":[0],"z":[0]},"cameraTarget":{"x":1,"y":1,"z":1}}]`,
		"featureToggles", `{"voiceChat":"enabled","portableExperiences":"hideUi"}`,
		"source", `{"origin":"builder","projectId":"p","version":1,"isEmpty":false,"rotation":"east","point":{"x":1,"y":1},"layout":{"rows":1,"cols":1}}`,
		"worldConfiguration", `{"name":"w","skybox":1,"minimapVisible":true,"fixedAdapter":"a","placesConfig":{"optOut":true},`+
			`"miniMapConfig":{"visible":true,"dataImage":"d","estateImage":"e"},"skyboxConfig":{"fixedTime":1,"textures":["t"]}}`,
	).With("builder.json", `{"id":`+uuid+`,"collectionId":`+uuid2+`}`)
	full["wearable.json"] = fixture.Edit(full["wearable.json"], "id", linkedURN, "mapping", `{"type":"multiple","ids":["1","2"]}`,
		"data.tags", `["a"]`, "data.hides", `["hair"]`, "data.removesDefaultHiding", `["hands"]`, "data.blockVrmExport", "true", "data.representations.1", "")

	var verdicts []converter.Result
	dir := t.TempDir()
	for _, file := range []string{"wearable.json", "builder.json", "scene.json"} {
		for _, path := range pathsIn(gjson.Parse(full[file]), "") {
			for i, value := range []string{"", "null", `""`, `"x"`, "1.5", "true", "[]", `["x","x"]`, "{}"} {
				name := fmt.Sprintf("%s %s %d.zip", file, path, i)
				if err := (fixture.Files{name: full.With(file, fixture.Edit(full[file], path, value)).Zip()}).Write(dir); err != nil {
					t.Fatal(err)
				}
				verdicts = append(verdicts, check(filepath.Join(dir, name)))
			}
		}
	}
	conforms(asJSON(t, verdicts), "--check")
}

// pathsIn lists every path of a document, and one more key in each object.
func pathsIn(parent gjson.Result, prefix string) (paths []string) {
	if parent.IsObject() {
		paths = append(paths, prefix+"extra")
	}
	parent.ForEach(func(key, value gjson.Result) bool {
		if paths = append(paths, prefix+key.String()); value.Type == gjson.JSON {
			paths = append(paths, pathsIn(value, prefix+key.String()+".")...)
		}
		return true
	})
	return paths
}
