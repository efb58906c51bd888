package converter_test

import (
	"archive/zip"
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func allowing(codes ...string) converter.Options { return converter.Options{Allow: codes} }

// pair is an item with a main file for each body shape, and only the files that are given.
func pair(male, female string, files ...string) fixture.Files {
	return twoModels(male, female).Without("cap.glb", "red.png", "f.glb", "g.glb").With(files...)
}

func edited(edits ...string) fixture.Files {
	return hat().With("cap.glb", fixture.GLBWith(edits, "red.png"))
}

var (
	his, hers           = fixture.Marked("his"), fixture.Marked("hers")
	hisDyed, hersDyed   = fixture.Marked("his", "a.png"), fixture.Marked("hers", "a.png")
	red, blue           = fixture.PNG(1, 1), fixture.PNG(2, 2)
	withScript          = fixture.Files{"scene.json": fixture.Scene, "bin/game.js": "play()"}
	animation           = []string{"animations", `[{"channels":[],"samplers":[]}]`}
	draco               = []string{"extensionsUsed", `["KHR_draco_mesh_compression"]`}
	inFolders           = fixture.Files{"male/cap.glb": his, "female/cap.glb": hers}
	firstReleasesOutput = modernCap("data.representations.1", representation(female, "f.glb", "thumbnail.png")).With("f.glb", hers)
)

var layoutCases = []testCase{
	{
		name: "two models", files: pair("m.glb", "f.glb", "m.glb", his, "f.glb", hers), codes: "shapes-separated",
		names: "female/f.glb male/m.glb thumbnail.png wearable.json", also: holds("female/f.glb", hers),
	},
	{name: "two names for one model", files: pair("m.glb", "f.glb", "m.glb", his, "f.glb", his), names: "f.glb m.glb thumbnail.png wearable.json"},
	{
		name: "one model with a texture for each", files: pair("m/x.glb", "f/x.glb", "m/x.glb", hisDyed, "f/x.glb", hisDyed, "m/a.png", red, "f/a.png", blue),
		codes: "shapes-separated", also: holds("female/f/a.png", blue),
	},
	{
		name: "a shared texture is copied", files: pair("m.glb", "f.glb", "m.glb", hisDyed, "f.glb", hersDyed, "a.png", red), codes: "shapes-separated",
		names: "female/a.png female/f.glb male/a.png male/m.glb thumbnail.png wearable.json", json: values{contents: `["male/m.glb","male/a.png","thumbnail.png"]`},
	},
	{
		name: "a reference with ../", codes: "shapes-separated", names: "female/f.glb male/a.png male/male/m.glb thumbnail.png wearable.json",
		files: pair("male/m.glb", "female/f.glb", "male/m.glb", fixture.GLB("../a.png"), "female/f.glb", hers, "a.png", red),
	},
	{
		name: "a file outside would replace its namesake", codes: "file-unused shapes-separated", json: values{mainFiles: `["male/male/m.glb","female/f.glb"]`},
		files: pair("male/m.glb", "female/f.glb", "male/m.glb", hisDyed, "male/a.png", red, "female/f.glb", hers, "a.png", blue),
	},
	{
		name: "folders in another letter case", files: pair("Male/x.glb", "Female/x.glb", "Male/x.glb", his, "Female/x.glb", hers),
		codes: "shapes-separated", names: "female/x.glb male/x.glb thumbnail.png wearable.json",
	},
	{
		name: "faces take their masks along", codes: "field-set shapes-separated", names: "female/f.png male/m.png male/m_mask.png thumbnail.png wearable.json",
		files: pair("m.png", "f.png", "m.png", red, "m_mask.png", blue, "f.png", red), opts: setting("category", "eyes"),
	},
	{
		name: "a script keeps the old names", files: pair("m.glb", "f.glb", "m.glb", his, "f.glb", hers).And(withScript), codes: "shapes-separated",
		names: "bin/game.js f.glb female/f.glb m.glb male/m.glb scene.json thumbnail.png wearable.json",
	},
	{
		name: "or only those that it spells out, where copies would be too large", codes: "file-displaced shapes-separated",
		files: pair("m.glb", "f.glb", "m.glb", hisDyed, "f.glb", hers, "a.png", strings.Repeat("a", 2<<20)).And(withScript).With("bin/game.js", "load('f.glb')"),
		names: "bin/game.js f.glb female/f.glb male/a.png male/m.glb scene.json thumbnail.png wearable.json",
	},
	{
		name: "a script's sound in a shape's folder", also: holds("female/male/hi.mp3", "hi"),
		files: pair("male/cap.glb", "female/cap.glb", "male/hi.mp3", "hi").And(inFolders).And(withScript).With("bin/game.js", "play('male/hi.mp3')"),
	},
	{
		name: "one whose path the script puts together", also: holds("male/female/hi.mp3", "hi"),
		files: pair("male/cap.glb", "female/cap.glb", "female/hi.mp3", "hi").And(inFolders).And(withScript).With("bin/game.js", "play((m ? 'male' : 'female') + '/hi.mp3')"),
	},
	{
		name: "one that there is no room to copy", codes: "script-path-lost", says: []string{"may not find male/long.mp3"},
		files: pair("male/cap.glb", "female/cap.glb", "male/long.mp3", strings.Repeat("s", 2<<20)).And(inFolders).And(withScript).With("bin/game.js", "play(`male/${name}`)"),
	},
	{
		name: "a name within another is not spelled out", codes: "file-displaced shapes-separated", names: "bin/game.js female.glb female/female.glb male/a.png male/male.glb scene.json thumbnail.png wearable.json",
		files: pair("male.glb", "female.glb", "male.glb", hisDyed, "female.glb", hers, "a.png", strings.Repeat("a", 2<<20)).And(withScript).With("bin/game.js", "load('female.glb')"),
	},
	{
		name: "copies stop where the room ends", codes: "file-displaced path-respelled", names: "a 1.png a_1.png b_1.png bin/game.js cap.glb scene.json thumbnail.png wearable.json",
		files: loading("a 1.png", "b 1.png").Without("red.png").With("a 1.png", strings.Repeat("a", 900_000), "b 1.png", strings.Repeat("b", 900_000)).And(withScript),
	},
	{
		name: "folders that are in nobody's way", files: hat().With("male/notes.txt", "m", "female/notes.txt", "f", "a.png", red),
		codes: "file-unused", json: values{mainFiles: `["cap.glb","cap.glb"]`},
	},
	{
		name: "a wearable.json's model wins over the folders", files: modernCap().With("male/old.glb", his, "female/old.glb", hers),
		codes: "file-unused shapes-separated", json: values{mainFiles: `["male/cap.glb","female/cap.glb"]`},
	},
	{
		name: "a model that nothing lists follows its texture", files: pair("m.glb", "f.glb", "m.glb", hisDyed, "f.glb", hers, "spare.glb", hersDyed, "a.png", red),
		codes: "file-unused path-respelled shapes-separated", says: []string{`spare.glb loads "a.png", and is pointed at "male/a.png"`},
	},
	{
		name: "a comma in the name of a shape's model", files: pair("x.glb", "y.glb", "male/a, b.glb", his, "female/a, b.glb", hers),
		opts: setting("model", "male=male/a, b.glb, female=female/a, b.glb"), codes: "field-set", json: values{mainFiles: `["male/a, b.glb","female/a, b.glb"]`},
	},
	{
		name: "a shared texture that no longer fits", files: pair("m.glb", "f.glb", "m.glb", hisDyed, "f.glb", hersDyed, "a.png", strings.Repeat("a", 2<<20)),
		codes: "shapes-separated too-large", says: []string{"the importer counts every copy"},
	},
	{
		name: "folders, and a manifest that names one", files: hat("model", `"male/cap.glb"`).Without("cap.glb", "red.png").And(inFolders),
		codes: "model-guessed", says: []string{"suggest:male=male/cap.glb, female=female/cap.glb"}, json: values{mainFiles: `["male/cap.glb","female/cap.glb"]`},
	},
	{
		name: "folders, and a manifest that names none", files: hat("model", "").Without("cap.glb", "red.png").And(inFolders),
		codes: "model-guessed", json: values{mainFiles: `["male/cap.glb","female/cap.glb"]`},
	},
	{name: "folders with several models", files: hat("model", "").And(inFolders).With("male/old.glb", his), codes: "model-ambiguous"},
	{
		name: "an edit wins over the folders", files: hat().Without("cap.glb").And(inFolders), opts: setting("model", "male/cap.glb"),
		codes: "field-set file-unused shapes-separated", json: values{mainFiles: `["male/cap.glb","female/male/cap.glb"]`},
	},
	{name: "folders with no model", files: hat().With("male/a.png", red, "female/a.png", blue), codes: "file-unused shapes-separated", json: values{mainFiles: `["male/cap.glb","female/cap.glb"]`}},
	{name: "the first release's output", files: firstReleasesOutput, codes: "shapes-separated", json: values{mainFiles: `["male/cap.glb","female/f.glb"]`}},

	{
		name: "two names never become one", files: loading("a b.png", "a_b.png", "帽.png").Without("red.png").With("a b.png", red, "a_b.png", blue, "帽.png", "c"),
		codes: "path-respelled", also: holds("a_b-1.png", red), json: values{contents: `["cap.glb","a_b-1.png","a_b.png","texture.png","thumbnail.png"]`},
	},
	{name: "an escape that is not needed", files: loading("r%65d.png"), like: hat(), codes: "path-respelled"},
	{name: "a space in a folder's name", files: loading("my%20art/red.png").Renamed("red.png", "my art/red.png"), also: holds("cap.glb", fixture.GLB("my%20art/red.png"))},
	{
		name: "a script keeps a texture's old name", files: loading("a b.png").Renamed("red.png", "a b.png").And(withScript), codes: "path-respelled",
		names: "a b.png a_b.png bin/game.js cap.glb scene.json thumbnail.png wearable.json",
	},
	{
		name: "the main image's mask with no base", files: eyes("Eyes.png").With("Eyes_expressions_mask.png", "m"), like: eyes("Eyes.png"),
		codes: "companion-orphaned file-dropped", says: []string{"Eyes_expressions_mask.png has no eyes_expressions.png"},
	},
	{name: "a mask whose base is left out", files: eyes("Eyes.png").With("x_expressions.png", "e", "x_expressions_mask.png", "m"), like: eyes("Eyes.png"), codes: "file-dropped"},
	{
		name: "a main image that is named like a mask", files: eyes("a_mask.png").Renamed("Eyes.png", "a_mask.png").With("a_mask_expressions.png", "e"),
		codes: "file-displaced", json: values{contents: `["a_mask-1.png","a_mask-1_expressions.png","thumbnail.png"]`},
	},
}

var lacksTexture = hat().Without("red.png").With("cap.glb", fixture.TexturedGLB("gone.png"))

var dialogCases = []testCase{
	{name: "a missing texture", files: lacksTexture, status: converter.Failed, codes: "texture-missing"},
	{name: "an unused one is a warning", files: loading("red.png", "gone.png"), codes: "texture-missing", also: isWritten},
	{name: "a missing texture can be allowed", files: lacksTexture, opts: allowing("texture-missing"), codes: "texture-missing", also: isWritten},
	{name: "the other shape's is a warning", files: pair("m.glb", "f.glb", "m.glb", his, "f.glb", hersDyed), codes: "shapes-separated texture-missing", also: isWritten},
	{
		name: "a copy's warning does not hide the error", files: pair("m.glb", "f.glb", "m.glb", fixture.TexturedGLB("a.png"), "f.glb", hers).And(withScript),
		status: converter.Failed, codes: "shapes-separated texture-missing",
	},
	{name: "glTF 1", files: edited("asset.version", `"1.0"`), status: converter.Failed, codes: "model-unsupported", says: []string{"glTF 1.0"}},
	{name: "Draco", files: edited(draco...), status: converter.Failed, codes: "model-unsupported", says: []string{"Draco"}},
	{name: "an animation", files: edited(animation...), status: converter.Failed, codes: "model-animated", says: []string{"emote"}},
	{name: "an allowed animation", files: edited(animation...), opts: allowing("model-animated"), codes: "model-animated", also: isWritten},
	{name: "a script's model may be animated", files: smart().With("prop.glb", fixture.GLBWith(animation))},
	{name: "a smart wearable for one shape", files: smart("bodyShape", `"male"`), codes: "smart-unisex", says: []string{"for both"}},
	{name: "a linked wearable with a script", files: smart("urn", linkedURN, "mapping", `{"type":"any"}`, "hides", `["hair"]`), codes: "bulk-refused", says: []string{"no site accepts a linked smart wearable"}},
	{
		name:  "a linked wearable needs nothing set",
		files: hat("urn", linkedURN, "mapping", `{"type":"any"}`, "hides", `["hair"]`).With("cap.glb", his).Without("red.png"),
	},
	{
		name: "what the dialog forgets passes strict", files: hat("hides", `["hair","mask"]`, "replaces", `["tiara"]`, "removesDefaultHiding", `["hands"]`),
		opts: converter.Options{Strict: true}, codes: "set-after-upload", also: toSet("hides=hair, mask", "replaces=tiara", "removesDefaultHiding=hands"),
	},
	{name: "an upper body that shows the hands", files: hat("category", `"upper_body"`, "removesDefaultHiding", `["hands"]`)},
	{name: "and one that hides them", files: hat("category", `"upper_body"`, "removesDefaultHiding", "[]"), codes: "set-after-upload", also: toSet("removesDefaultHiding=(none)")},
	{
		name: "overrides", codes: "set-after-upload", also: toSet("overrideHides=female: hair", "overrideReplaces=mask"),
		files: modernCap("data.representations.1.overrideHides", `["hair"]`,
			"data.representations.0.overrideReplaces", `["mask"]`, "data.representations.1.overrideReplaces", `["mask"]`),
		status: converter.Current,
	},
}

func isWritten(t *testing.T, out fixture.Files, _ converter.Result) {
	if out["wearable.json"] == "" {
		t.Error("the output has no wearable.json")
	}
}

func toSet(want ...string) func(*testing.T, fixture.Files, converter.Result) {
	return func(t *testing.T, _ fixture.Files, result converter.Result) {
		var got []string
		for _, f := range result.Findings {
			got = append(got, f.Field+"="+f.Current)
		}
		if !slices.Equal(got, want) {
			t.Errorf("to set are %q, want %q", got, want)
		}
	}
}

func order(t tester, archive string) (names []string) {
	reader, err := zip.NewReader(strings.NewReader(archive), int64(len(archive)))
	if err != nil {
		t.Fatalf("the output cannot be read: %v", err)
	}
	for _, entry := range reader.File {
		names = append(names, entry.Name)
	}
	return names
}

func TestAMainFileIsFirstInItsFolder(t *testing.T) {
	files := pair("male/x.glb", "female/x.glb", "male/x.glb", hisDyed, "male/a.png", red, "female/x.glb", hersDyed, "female/a.png", blue)
	want := []string{"male/x.glb", "female/x.glb", "male/a.png", "female/a.png", "thumbnail.png", "wearable.json"}
	_, archive := convert(t, saveZip(t, files.Zip()), converter.Options{})
	migrated := unzip(t, archive)
	_, fromFolder := convert(t, saveFolder(t, migrated), converter.Options{})
	_, zippedAgain := convert(t, saveZip(t, migrated.Zip()), converter.Options{})
	for _, archive := range []string{archive, fromFolder, zippedAgain} {
		if got := order(t, archive); !slices.Equal(got, want) {
			t.Errorf("the order is %q", got)
		}
	}
	expectFindings(t, check(saveZip(t, migrated.Zip())), "model-lost", []string{"male/a.png, so male/x.glb is lost"})
	expectFindings(t, check(saveFolder(t, migrated)), "zip-order", []string{"male/x.glb must come first", "-o FILE.zip"})
}

func TestAnEntityMeetsNoDialog(t *testing.T) {
	files := pair("m.glb", "f.glb", "m.glb", fixture.GLBWith(slices.Concat(animation, draco), "a b.png", "gone.png"), "f.glb", hers, "a b.png", red)
	result, archive := convert(t, saveZip(t, files.Zip()), converter.Options{Target: converter.TargetEntity, URNPrefix: baseAvatars, Edits: setting("hides", "hair").Edits})
	expectFindings(t, result, "field-dropped field-set image-copied texture-missing", nil)
	if got := strings.Join(unzip(t, archive).Names(), "|"); got != "a b.png|f.glb|image.png|m.glb|thumbnail.png|wearable.json" {
		t.Errorf("the files are %s", got)
	}
}
