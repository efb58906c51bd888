package gltf

import (
	"encoding/base64"
	"fmt"
	"strings"
	"testing"
)

func TestSplitAndJoin(t *testing.T) {
	model := Parts{JSON: `{"a":1}`, Binary: []byte("12345"), Rest: []byte("\x00\x00\x00\x00MORE"), IsGLB: true}.Join()
	want := "glTF\x02\x00\x00\x00\x34\x00\x00\x00" + "\x08\x00\x00\x00JSON{\"a\":1} " +
		"\x08\x00\x00\x00BIN\x0012345\x00\x00\x00" + "\x00\x00\x00\x00MORE"
	if string(model) != want {
		t.Fatalf("got %q, want %q", model, want)
	}
	parts, err := Split(model)
	if err != nil || string(parts.Binary) != "12345\x00\x00\x00" || string(parts.Join()) != want {
		t.Errorf("got %+v, %v", parts, err)
	}
	parts.Binary = append(parts.Binary, "more"...)
	if string(model) != want {
		t.Error("appending to the binary chunk changed the model")
	}
}

// glb joins some members of a JSON object with binary data.
func glb(members, data string) string {
	return string(Parts{JSON: `{"asset":{"version":"2.0"},` + members + `}`, Binary: []byte(data), IsGLB: true}.Join())
}

func dataURI(content string) string {
	return "data:application/octet-stream;base64," + base64.StdEncoding.EncodeToString([]byte(content))
}

func TestBuffers(t *testing.T) {
	const views = `"bufferViews":[{"buffer":0,"byteOffset":4,"byteLength":8},{"buffer":0,"byteLength":2},{"buffer":9}]`
	for _, c := range []struct{ name, buffers, data, want string }{
		{"whole", `{"byteLength":12}`, "123456789012", "[{<nil> 12 12 12}]"},
		{"short", `{"byteLength":16}`, "1234", "[{<nil> 4 16 12}]"},
		{"no chunk", `{"byteLength":12}`, "", "[{<nil> 0 12 12}]"},
		{"only the first is the chunk", `{},{"byteLength":4}`, "1234", "[{<nil> 4 0 12} {<nil> 0 4 0}]"},
		{"a data URI", `{"uri":"` + dataURI("12345") + `"}`, "", "[{<nil> 5 0 12}]"},
		{"a damaged data URI", `{"uri":"data:;base64,AAAA!"}`, "", "[{<nil> 0 0 12}]"},
	} {
		got, err := read(glb(views+`,"buffers":[`+c.buffers+`]`, c.data), false)
		if err != nil || fmt.Sprint(got.Buffers) != c.want {
			t.Errorf("%s: got %v, %v; want %s", c.name, got.Buffers, err, c.want)
		}
	}
}

func TestUnusedReferences(t *testing.T) {
	got, err := read(glb(`"buffers":[{"uri":"used.bin"},{"uri":"spare.bin"}],"bufferViews":[{"buffer":0,"byteLength":1}],
		"meshes":[{"primitives":[{"material":0},{"material":7}]}],
		"materials":[
			{"pbrMetallicRoughness":{"baseColorTexture":{"index":0}},"emissiveTexture":{"index":1},"normalTexture":{"index":9},
				"extensions":{"KHR_materials_sheen":{"sheenColorTexture":{"index":2}}}},
			{"normalTexture":{"index":3}}],
		"textures":[{"source":0,"extensions":{"KHR_texture_basisu":{"source":4}}},{"source":1},
			{"extensions":{"EXT_texture_webp":{"source":2}}},{"source":3}],
		"images":[{"uri":"base"},{"uri":"glow"},{"uri":"sheen"},{"uri":"of-no-mesh"},{"uri":"optional"},{"uri":"of-nothing"}]`, ""), false)
	var unused []string
	for _, ref := range got.References {
		if ref.Unused {
			unused = append(unused, ref.Path)
		}
	}
	if want := "[spare.bin of-no-mesh optional of-nothing]"; err != nil || fmt.Sprint(unused) != want {
		t.Errorf("got %v, %v; want %s", unused, err, want)
	}
}

// gif is the header of a 3×2 image, and has 16 bytes.
const gif = "GIF89a\x03\x00\x02\x00\x00\x00\x00   "

func TestImageHeaders(t *testing.T) {
	got, err := read(glb(`"buffers":[{},{"uri":"b.bin"}],
		"bufferViews":[{"buffer":0,"byteOffset":4,"byteLength":16},{"buffer":0,"byteLength":4},{"buffer":0,"byteLength":99},
			{"buffer":1,"byteOffset":4,"byteLength":16}],
		"images":[{"name":"felt","bufferView":0},{"uri":"`+dataURI(gif)+`"},{"bufferView":1},{"bufferView":2},{},
			{"bufferView":3},{"uri":"a%20b.gif"}]`, "junk"+gif), false)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{"b.bin": "junk" + gif, "a b.gif": gif}
	var lines []string
	for _, img := range got.Images {
		header := img.Header
		if img.File != nil {
			header = img.HeaderIn([]byte(files[img.File.Path]))
		}
		lines = append(lines, fmt.Sprintf("%s: %s %d %v", img.Label, header.Format, header.Width, header.Err))
	}
	want := `felt: GIF 3 <nil>
image 1: GIF 3 <nil>
image 2:  0 it is not a PNG, JPEG, GIF or WebP image
image 3:  0 its data is missing or cut short
image 4:  0 its data is missing or cut short
image 5: GIF 3 <nil>
a b.gif: GIF 3 <nil>`
	if strings.Join(lines, "\n") != want || len(got.References) != 2 {
		t.Errorf("got %v and\n%s", got.References, strings.Join(lines, "\n"))
	}
}

func TestSceneAndMesh(t *testing.T) {
	for members, want := range map[string]string{
		`"nodes":[{"mesh":0}]`: "false false",
		`"scene":1,"scenes":[{"nodes":[0]}],"nodes":[{"mesh":0}]`:          "false false",
		`"scenes":[{"nodes":[0]}],"nodes":[{"children":[1]},{"mesh":0}]`:   "true true",
		`"scenes":[{"nodes":[0]}],"nodes":[{"children":[0,5]},{"mesh":0}]`: "true false",
		`"scenes":[{"nodes":[0]}],"nodes":[{"mesh":1}]`:                    "true false",
	} {
		got, err := read(glb(`"meshes":[{}],`+members, ""), false)
		if err != nil || fmt.Sprint(got.HasScene, got.HasMesh) != want {
			t.Errorf("%s: got %t %t, %v; want %s", members, got.HasScene, got.HasMesh, err, want)
		}
	}
}
