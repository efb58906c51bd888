package converter_test

import (
	"encoding/base64"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"
	"pgregory.net/rapid"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

var repairing = converter.Options{Repair: true}

func repairCases() []testCase {
	clip := []string{
		"accessors.2", `{"bufferView":2,"componentType":5126,"count":1,"type":"SCALAR","min":[0],"max":[0]}`,
		"accessors.3", `{"bufferView":2,"componentType":5126,"count":1,"type":"VEC3"}`,
		"bufferViews.2", `{"buffer":0,"byteLength":12}`,
		"animations", `[{"name":"Spin","channels":[{"sampler":0,"target":{"node":0,"path":"scale"}}],"samplers":[{"input":2,"output":3}]}]`,
	}
	animated := fixture.GLBWith(clip)
	staged := fixture.GLBWith([]string{
		"nodes.0.children", "[1]", "nodes.1", `{"camera":0,"extensions":{"KHR_lights_punctual":{"light":0}}}`,
		"cameras", `[{"type":"perspective","perspective":{"yfov":1,"znear":1}}]`,
		"extensionsUsed", `["KHR_lights_punctual"]`, "extensions", `{"KHR_lights_punctual":{"lights":[{"type":"point"}]}}`,
	})
	bare := func(files fixture.Files, model string) fixture.Files {
		return files.Without("red.png").With("cap.glb", model)
	}
	asGLTF := func(files fixture.Files) fixture.Files {
		return files.Without("cap.glb").With("cap.gltf", fixture.GLTF("cap.bin", "red.png"), "cap.bin", fixture.Mesh())
	}
	shapes := []string{
		"model", "", "bodyShape", "", "representations",
		`[{"bodyShape":"male","mainFile":"m.glb"},{"bodyShape":"female","mainFile":"f.glb"}]`,
	}
	twoModels := func(files fixture.Files) fixture.Files {
		return files.Without("cap.glb").With("m.glb", fixture.Marked("m", "red.png"), "f.glb", fixture.Marked("f", "red.png"))
	}
	mapped := func(size int) string {
		return "run()\n//# sourceMappingURL=data:application/json;base64," + base64.StdEncoding.EncodeToString(make([]byte, size))
	}
	holds := func(name, part string) func(*testing.T, fixture.Files, converter.Result) {
		return func(t *testing.T, out fixture.Files, _ converter.Result) {
			if !strings.Contains(out[name], part) {
				t.Errorf("%s lacks %.60q", name, part)
			}
		}
	}
	red := hat()["red.png"]
	const scriptAndSound = "scene.json sounds/ding.mp3 thumbnail.png wearable.json"

	cases := []testCase{
		{
			name: "a texture is embedded", files: hat(), codes: "repaired", says: []string{"cap.glb now holds red.png"},
			names: "cap.glb thumbnail.png wearable.json", json: values{contents: `["cap.glb","thumbnail.png"]`}, also: holds("cap.glb", red),
		},
		{
			name: "a gltf becomes a glb", files: asGLTF(hat("model", `"cap.gltf"`)), codes: "repaired",
			names: "cap.glb thumbnail.png wearable.json", json: values{mainFile: `"cap.glb"`}, also: holds("cap.glb", fixture.Mesh()),
		},
		{
			name:  "the new glb replaces no other, whose texture stays",
			files: asGLTF(hat("model", `"cap.gltf"`)).With("cap.glb", fixture.GLB("red.png")), codes: "repaired file-unused",
			names: "cap-1.glb cap.glb red.png thumbnail.png wearable.json", json: values{mainFile: `"cap-1.glb"`},
		},
		{
			name: "each body shape's model gets the texture", files: twoModels(hat(shapes...)), codes: "repaired shapes-separated",
			names: "female/f.glb male/m.glb thumbnail.png wearable.json", also: holds("female/f.glb", red),
		},
		{
			name: "a model and its copy for the script stay alike", files: twoModels(smart(shapes...)).With("bin/game.js", "load('m.glb')"),
			codes: "repaired shapes-separated", also: holds("m.glb", red),
		},
		{
			name: "a texture that the script does not name goes", files: smart(), codes: "repaired",
			names: "bin/game.js cap.glb " + scriptAndSound,
		},
		{
			name: "a texture that the script names stays", files: smart().With("bin/game.js", "load('red' + ext)"), codes: "repaired",
			names: "bin/game.js cap.glb red.png " + scriptAndSound,
		},
		{
			name: "a texture that is the icon stays", files: smart("menuBarIcon", `"red.png"`), codes: "repaired",
			names: "bin/game.js cap.glb red.png " + scriptAndSound,
		},
		{
			name: "a gltf that the script names keeps its name", files: asGLTF(smart("model", `"cap.gltf"`)).With("bin/game.js", "load('cap.gltf')"),
			codes: "repaired", names: "bin/game.js cap.gltf " + scriptAndSound, also: holds("cap.gltf", "data:image/png;base64,"),
		},
		{name: "a camera and a light", files: bare(hat(), staged), codes: "repaired", says: []string{"loses 1 camera", "loses its lights"}},
		{name: "a leftover clip", files: bare(hat(), animated), codes: "repaired", says: []string{"loses 1 animation clip"}},
		{name: "a clip beside a script that does not play it", files: bare(smart(), animated), codes: "repaired"},
		{
			name: "a script that loads the model may play its clip", files: bare(smart(), animated).With("bin/game.js", "show('cap.glb')"),
			codes: "model-animated not-repaired", says: []string{"the script names the model"},
		},
		{
			name: "a script names the clip", files: bare(smart(), animated).With("bin/game.js", `eval("play(\"Spin\")")`),
			codes: "model-animated not-repaired", says: []string{`the clip "Spin"`},
		},
		{
			name: "a malformed model", files: bare(hat(), fixture.GLBWith([]string{"images", `[{"uri":"red.png"},7]`})).With("red.png", red),
			codes: "not-repaired", says: []string{"well-formed"}, also: holds("red.png", red),
		},
		{
			name:  "eyes and their mask",
			files: bare(hat("category", `"eyes"`, "model", `"eyes.png"`), "").Without("cap.glb").With("eyes.png", red, "eyes_mask.png", red),
			codes: "repaired", says: []string{"eyes.png gains an alpha", "eyes_mask.png gains an alpha"}, also: holds("thumbnail.png", fixture.Thumbnail),
		},
		{
			name: "a source map that makes the item too large", files: bare(smart(), fixture.GLB()).With("bin/game.js", mapped(3<<20)),
			codes: "repaired", says: []string{"source map of 4"}, like: bare(smart(), fixture.GLB()).With("bin/game.js", "run()\n"),
		},
		{
			name: "a source map that fits", files: bare(smart(), fixture.GLB()).With("bin/game.js", mapped(1000)),
			also: holds("bin/game.js", mapped(1000)),
		},
		{
			name: "a repair that would fail the item", files: smart().With("red.png", fixture.NoisyPNG(700), "bin/game.js", "load('red.png')"),
			codes: "not-repaired", says: []string{"as then the files add up to"}, also: holds("cap.glb", `"uri":"red.png"`),
		},
		{
			name:  "a clip goes though the texture would not fit",
			files: smart().With("cap.glb", fixture.GLBWith(clip, "red.png"), "red.png", fixture.NoisyPNG(700), "bin/game.js", "load('red.png')"),
			codes: "repaired not-repaired", says: []string{"loses 1 animation clip", "nothing is embedded"}, also: holds("cap.glb", `"uri":"red.png"`),
		},
		{
			name: "a model with no mesh may be an emote", files: bare(hat(), fixture.GLBWith(append([]string{"nodes.0.mesh", ""}, clip...))),
			codes: "model-unreadable model-animated not-repaired", says: []string{"may be an emote"},
		},
		{
			name:  "a prop that equals the main model keeps its clip",
			files: bare(smart(), animated).With("props/cap.glb", animated, "bin/game.js", "show('props/' + name)"),
			codes: "repaired", also: holds("props/cap.glb", `"animations"`),
		},
		{name: "an embedded image keeps its file's name", files: hat(), codes: "repaired", also: holds("cap.glb", `"name":"red.png"`)},
	}
	for how, files := range map[string]fixture.Files{
		"in capitals":       smart().With("bin/game.js", "load('Red.PNG')"),
		"by joining":        smart().With("bin/game.js", "load(colours[n] + '.png')"),
		"by a template":     smart().With("bin/game.js", "load(`${colour}.png`)"),
		"in its settings":   smart().With("looks.json", `["red.png"]`),
		"in the SDK's data": smart().With("main.crdt", "\x00\x07red.png\x00"),
	} {
		cases = append(cases, testCase{name: "a script names a texture " + how, files: files, codes: "repaired", also: holds("red.png", red)})
	}
	for i := range cases {
		cases[i].opts = repairing
	}
	return cases
}

// Without the option, a finding offers the repair exactly if the repair removes it.
func TestAFindingOffersOnlyARepairThatWorks(t *testing.T) {
	offers := 0
	for _, c := range repairCases() {
		source := saveZip(t, c.archive())
		before, _ := convert(t, source, converter.Options{Publish: true})
		after, _ := convert(t, source, converter.Options{Publish: true, Repair: true})
		for _, f := range before.Findings {
			stays := slices.ContainsFunc(after.Findings, func(left converter.Finding) bool { return left.Code == f.Code })
			if f.Severity != converter.Note && (f.Repairable == stays || f.Repairable != strings.Contains(f.Fix, "--repair")) {
				t.Errorf("%s: %+v; it stays: %v", c.name, f, stays)
			}
			if f.Repairable {
				offers++
			}
		}
	}
	if offers == 0 {
		t.Error("no finding offers a repair")
	}
}

func TestCheckOffersTheRepairForAnOldItem(t *testing.T) {
	result := check(saveZip(t, hat().With("cap.glb", fixture.GLBWith([]string{"animations", "[{}]"})).Zip()))
	isOffered := func(f converter.Finding) bool { return f.Code == "model-animated" && f.Repairable }
	if !slices.ContainsFunc(result.Findings, isOffered) {
		t.Error(result.Findings)
	}
}

func TestARepairNeverFailsAnItemUnderStrict(t *testing.T) {
	files := fixture.Cap().With("cap.glb", fixture.GLB("red.png"), "red.png", fixture.NoisyPNG(560), "bin/game.js", "load('red.png')")
	opts := converter.Options{Publish: true, Strict: true}
	source := saveZip(t, files.Zip())
	plain, _ := convert(t, source, opts)
	for _, f := range plain.Findings {
		if f.Severity == converter.Warning {
			opts.Allow = append(opts.Allow, f.Code)
		}
	}
	opts.Repair = true
	result, _ := convert(t, source, opts)
	isLeft := slices.ContainsFunc(result.Findings, func(f converter.Finding) bool { return f.Code == "not-repaired" })
	if result.Status != converter.Converted || !isLeft {
		t.Errorf("%s: %v", result.Status, result.Findings)
	}
}

func TestRepairingLaterOrTwiceGivesTheSameFiles(t *testing.T) {
	source := filepath.Join(t.TempDir(), "item.zip")
	rapid.Check(t, func(t *rapid.T) {
		run := func(archive string, opts converter.Options) (converter.Result, string) {
			if err := os.WriteFile(source, []byte(archive), 0o666); err != nil {
				t.Fatal(err)
			}
			return convert(t, source, opts)
		}
		old := fixture.AShapedItem.Draw(t, "item").Files.Zip()
		plain, converted := run(old, converter.Options{})
		if plain.Has(converter.Error) || plain.Has(converter.Warning) {
			return
		}
		result, repaired := run(old, repairing)
		if repaired == "" || result.Has(converter.Warning) {
			t.Fatalf("the repair does harm: %v", result.Findings)
		}
		hasNote := slices.ContainsFunc(result.Findings, func(f converter.Finding) bool { return f.Code == "repaired" })
		if hasNote != (repaired != converted) {
			t.Fatalf("the archive and the notes disagree: %v", result.Findings)
		}
		if twice, again := run(repaired, repairing); twice.Status != converter.Current || again != repaired {
			t.Fatalf("a second repair changes %v, and finds %v", twice.Files, twice.Findings)
		}
		later, archive := run(converted, repairing)
		if !maps.Equal(unzip(t, archive), unzip(t, repaired)) {
			t.Fatalf("a later repair gives other files: %v %v", later.Files, later.Findings)
		}
	})
}

// An odd value at any key of a model must not make the repair crash, or fail an item that converts without it.
func TestRepairingAMalformedModelDoesNoHarm(t *testing.T) {
	sound := fixture.Edit(fixture.GLTF("cap.bin", "red.png"), "nodes.0.camera", "0", "cameras", "[{}]",
		"extensionsUsed", `["KHR_lights_punctual"]`, "extensions", `{"KHR_lights_punctual":{}}`)
	item := hat("model", `"cap.gltf"`).Without("cap.glb").With("cap.bin", fixture.Mesh())
	for _, path := range pathsIn(gjson.Parse(sound), "") {
		if strings.HasPrefix(path, "accessors.") || strings.HasPrefix(path, "meshes.") {
			continue // no repair reads these
		}
		for _, value := range []string{"", "null", `"x"`, "-1", "1e30", "[[]]", "{}"} {
			source := saveZip(t, item.With("cap.gltf", fixture.Edit(sound, path, value)).Zip())
			_, plain := convert(t, source, converter.Options{})
			result, repaired := convert(t, source, repairing)
			crashed := slices.ContainsFunc(result.Findings, func(f converter.Finding) bool { return f.Code == "internal-error" })
			if crashed || plain != "" && repaired == "" {
				t.Errorf("%s = %s: %v", path, value, result.Findings)
			}
		}
	}
}

func TestRepairedModelsReadAsBefore(t *testing.T) {
	conforms := testenv.Conformance(t)
	cases := repairCases()
	for seed := range 100 {
		cases = append(cases, testCase{name: fmt.Sprint("shaped ", seed), files: fixture.AShapedItem.Example(seed).Files, opts: repairing})
	}
	report := asJSON(t, converted(t, cases))
	conforms(report)
	conforms(report, "--repair")
}
