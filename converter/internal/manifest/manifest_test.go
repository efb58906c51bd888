package manifest

import (
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func beside(name, data string, names ...string) File {
	return File{Name: name, Data: []byte(data), Around: Surroundings{Names: func() []string { return append([]string{}, names...) }}}
}

func TestNamesSettleACodePage(t *testing.T) {
	saved := fixture.Encode("cp1253", `{"category": "hat", "name": "το"}`)
	if p := Parse(beside("asset.json", saved, "το/")); p.Asset.Name.Text != "το" || p.Reading.Rule != rule.ManifestTidied || !strings.Contains(p.Display(), "το") {
		t.Errorf("with its folder's name: %s, %v", p.Asset.Name.Text, p.Reading)
	}
	if p := Parse(beside("asset.json", saved)); p.Reading.Rule != rule.EncodingGuessed {
		t.Errorf("alone: %v", p.Reading)
	}
}

func TestASparseManifestIsAWearablesBesideAModel(t *testing.T) {
	const sparse = `{"name": "Cap", "thumbnail": "a.png"}`
	for _, c := range []struct {
		doc, names string
		foreign    bool
	}{
		{sparse, "cap.glb", false},
		{sparse, "models/cap.gltf", false},
		{`{"name": "Cap"}`, "cap.glb", false},
		{sparse, "a.png", true},
		{sparse, "red/cap.glb red/asset.json", true},
		{`{"name": "Door", "thumbnail": "a.png", "parameters": []}`, "door.glb", true},
		{`{"name": "Door", "thumbnail": "a.png", "category": "decorations"}`, "door.glb", true},
		{`{"name": "app", "version": 2}`, "door.glb", true},
	} {
		if p := Parse(beside("asset.json", c.doc, strings.Fields(c.names)...)); p.IsForeign() != c.foreign {
			t.Errorf("%s beside %s: %v", c.doc, c.names, p.Err)
		}
	}
}

func TestStrictReadingRefusesWhatTheImporterDoes(t *testing.T) {
	for data, want := range map[string]string{
		"\xef\xbb\xbf{}":          "",
		`{"a": 1, "a": 2}`:        "key-repeated: wearable.json: a is given twice",
		`{"a": 1,}`:               "manifest-unreadable: wearable.json has comments or trailing commas",
		`{“a”: 1}`:                "manifest-unreadable: wearable.json has curly quotes",
		"{\u00a0}":                "manifest-unreadable: wearable.json has no-break",
		`{"mainFile": "a\c.glb"}`: "manifest-unreadable: wearable.json has a single backslash",
		"\xff\xfe{\x00}\x00":      "manifest-unreadable: wearable.json is saved as UTF-16",
		"{\"a\": \"caf\xe9\"}":    "migration-incomplete: wearable.json is saved as Windows-1252",
		fixture.Encode("cp932", `{"a":"ソフト"}`): "manifest-unreadable: wearable.json is saved as Shift-JIS",
		strings.Repeat("[", 99):                "limit-exceeded: wearable.json is over a limit",
	} {
		got := ""
		if _, found := ReadStrictly(File{Name: "wearable.json", Data: []byte(data)}); len(found) > 0 {
			got = found[0].Rule.Code + ": " + found[0].Message
		}
		if !strings.HasPrefix(got, want) || want == "" && got != "" {
			t.Errorf("%q gives %q, want %q", data, got, want)
		}
	}
}
