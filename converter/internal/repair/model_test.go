package repair

import (
	"bytes"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func open(t *testing.T, data string) *model {
	t.Helper()
	m, err := openModel([]byte(data))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func viewContent(m *model, index string) string {
	view := m.json.get("bufferViews." + index)
	return string(m.binary[view.Get("byteOffset").Int():][:view.Get("byteLength").Int()])
}

func TestEmbeddingJoinsBuffersAndImagesByteForByte(t *testing.T) {
	red, photo := fixture.PNG(3, 3), fixture.JPEG(2, 2)
	source := fixture.Edit(fixture.GLTF("", "red.png", "photo.png", "red.png"),
		"buffers.0.name", `"mesh"`,
		"buffers.1", `{"uri":"odd.bin","byteLength":3}`,
		"buffers.2", `{"uri":"more.bin","byteLength":8}`,
		"bufferViews.2", `{"buffer":2,"byteOffset":4,"byteLength":4,"extras":{"kept":1.50}}`,
		"images.1.mimeType", `"image/png"`,
		"extensions", `{"VENDOR_unknown":{"n":12345678901234567890}}`)
	m := open(t, source)
	files := externalFiles{"red.png": []byte(red), "photo.png": []byte(photo), "odd.bin": []byte("odd"), "more.bin": []byte("12345678")}
	if err := m.embed(files); err != nil {
		t.Fatal(err)
	}
	m = open(t, string(m.bytes()))
	for view, want := range map[string]string{"0": fixture.Mesh()[:48], "1": fixture.Mesh()[48:], "2": "5678", "3": red, "4": photo} {
		if viewContent(m, view) != want {
			t.Errorf("view %s has other bytes: %s", view, m.json)
		}
	}
	for path, want := range map[string]string{
		"images.#.bufferView":      `[3,4,3]`,
		"images.#.mimeType":        `["image/png","image/jpeg","image/png"]`,
		"buffers.#.name":           `["mesh"]`,
		"bufferViews.2.byteOffset": `80`, // after 72 and 3 bytes, the buffer starts at a multiple of 4
		"bufferViews.2.extras":     `{"kept":1.50}`,
		"extensions":               `{"VENDOR_unknown":{"n":12345678901234567890}}`,
	} {
		if got := m.json.get(path).Raw; got != want {
			t.Errorf("%s is %s, want %s", path, got, want)
		}
	}
	if !m.isGLB || strings.Contains(string(m.json), "uri") {
		t.Errorf("it is not one GLB: %s", m.json)
	}
}

func TestEmbeddingAsTextKeepsAGLTF(t *testing.T) {
	m := open(t, fixture.GLTF("mesh.bin", "red.png"))
	if err := m.embedAsText(externalFiles{"mesh.bin": []byte(fixture.Mesh()), "red.png": []byte(fixture.PNG(1, 1))}); err != nil {
		t.Fatal(err)
	}
	edited := object(m.bytes())
	for path, want := range map[string]string{"buffers.0.uri": fixture.Mesh(), "images.0.uri": fixture.PNG(1, 1)} {
		if got, _ := gltf.DecodeDataURI(edited.get(path).Str); string(got) != want {
			t.Errorf("%s is %s", path, edited.get(path))
		}
	}
}

func TestBytesAfterAGLBDoNotBecomeAChunk(t *testing.T) {
	if got := open(t, fixture.GLB()+"junk").bytes(); string(got) != fixture.GLB() {
		t.Errorf("got %q", got)
	}
}

func TestAModelThatCannotBeEmbeddedStaysAsItIs(t *testing.T) {
	files := externalFiles{"red.png": []byte(fixture.PNG(1, 1)), "red.tga": []byte("\x00\x00\x02"), "huge.bin": make([]byte, maxEmbedded)}
	for want, edits := range map[string][]string{
		"cut short":       {"bufferViews.1.byteLength", "25"},
		"buffers is cut":  {"bufferViews.1.byteOffset", "9223372036854775807"},
		"well-formed":     {"bufferViews.0.buffer", "1"},
		"glTF 2.0 model":  {"buffers.1", `{"byteLength":4}`},
		"compressed":      {"bufferViews.0.extensions", `{"EXT_meshopt_compression":{"buffer":0}}`},
		"data of its own": {"buffers.1", `{"uri":"red.png","extras":1}`},
		"not a PNG":       {"images.1", `{"uri":"red.tga"}`},
		"over 32 MiB":     {"buffers.1", `{"uri":"huge.bin"}`},
	} {
		source := fixture.GLBWith(edits, "red.png")
		m := open(t, source)
		if err := m.embed(files); err == nil || !strings.Contains(err.Error(), want) || string(m.bytes()) != source {
			t.Errorf("%v: the error is %v, want %q and no change", edits, err, want)
		}
	}
}

func TestRemovingCamerasLightsAndClipsLeavesAllElse(t *testing.T) {
	others := []string{"nodes.1", `{"name":"rig","children":[0]}`, "nodes.2", `{"extensions":{"VENDOR_x":{}}}`, "extensionsUsed", `["VENDOR_x"]`}
	m := open(t, fixture.GLBWith(append(others,
		"nodes.1.camera", "0", "nodes.1.extensions", `{"KHR_lights_punctual":{"light":0}}`,
		"nodes.2.extensions.KHR_lights_punctual", `{"light":0}`,
		"cameras", `[{}]`, "animations", `[{}]`, "extensions", `{"KHR_lights_punctual":{"lights":[{}]}}`,
		"extensionsUsed", `["KHR_lights_punctual","VENDOR_x","KHR_animation_pointer"]`, "extensionsRequired", `["KHR_lights_punctual"]`)))
	m.removeCamerasAndLights()
	m.removeClips()
	want := open(t, fixture.GLBWith(others))
	if got := m.json.get("@ugly").Raw; got != want.json.get("@ugly").Raw || !bytes.Equal(m.binary, want.binary) {
		t.Errorf("got %s\nwant %s", got, want.json)
	}
}

// FuzzModel holds that any model is refused, or is repaired into one that can be read and loads no file.
func FuzzModel(f *testing.F) {
	f.Add([]byte(fixture.GLB("red.png")))
	f.Add([]byte(fixture.GLTF("mesh.bin", "red.png")))
	f.Add([]byte(fixture.Edit(fixture.GLTF("", "red.png"), "nodes.0.camera", "0", "cameras", "[{}]", "animations", "[{}]")))
	files := externalFiles{"red.png": []byte(fixture.PNG(1, 1)), "mesh.bin": []byte(fixture.Mesh())}
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := gltf.Read(bytes.NewReader(data), int64(len(data)), false); err != nil {
			return
		}
		m, err := openModel(data)
		if err != nil {
			return
		}
		m.removeCamerasAndLights()
		m.removeClips()
		if m.embed(files) != nil {
			return
		}
		out := m.bytes()
		read, err := gltf.Read(bytes.NewReader(out), int64(len(out)), false)
		if err != nil || len(read.References) > 0 || read.Animated || read.Cameras > 0 || read.HasLights() {
			t.Errorf("got %+v and %v of %s", read, err, m.json)
		}
	})
}
