package gltf

import "testing"

func TestRequested(t *testing.T) {
	for uri, want := range map[string]string{
		"red.png":             "red.png",
		"../my maps/red.png":  "red.png",
		"https://x/y/red.png": "red.png",
		"dark red.png":        "dark%20red.png",
		"dark%20red.png":      "dark%20red.png",
		"maps%2Fred.png":      "maps%2Fred.png",
		"100%.png":            "100%.png",
		"a:b.png":             "a:b.png",
		"café.png":            "caf%C3%A9.png",
		"red(1)[2]+@.png":     "red(1)[2]+@.png",
		"maps/":               "",
	} {
		if got := (Reference{URI: uri}).Requested(); got != want {
			t.Errorf("%q is requested as %q, want %q", uri, got, want)
		}
	}
}

func TestIsPlain(t *testing.T) {
	for want, names := range map[bool][]string{
		true:  {"red.png", "Red_2-b.PNG", "~!$&'()*+,;=@[].png"},
		false: {"dark red.png", "café.png", "100%.png", "a%20b.png", "a:b.png", "a#b.png", "a?b.png", "a/b.png", `a\b.png`, "\xff.png"},
	} {
		for _, name := range names {
			if IsPlain(name) != want {
				t.Errorf("IsPlain(%q) = %t", name, !want)
			}
		}
	}
}
