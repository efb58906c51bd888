package archive

import (
	"archive/zip"
	"bytes"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func open(t *testing.T, content, label string) (*Archive, *rule.Violation) {
	name := filepath.Join(t.TempDir(), "a.zip")
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	told, _ := codepage.Lookup(label)
	a, violation := OpenZip(name, told)
	if a != nil {
		t.Cleanup(a.Close)
	}
	return a, violation
}

func zipOf(names ...string) string {
	var entries []fixture.Entry
	for _, name := range names {
		entries = append(entries, fixture.Stored(name, ""))
	}
	return fixture.Zip(entries...)
}

func TestNames(t *testing.T) {
	in := fixture.Encode
	for _, c := range []struct {
		zip, told, want string
		basis           codepage.Basis
	}{
		{zip: zipOf(`./a\b`, "c/", "e\u0301"), want: "a/b é"},
		{zip: zipOf("../", "../../", "../../hat/", "../../hat/a", `..\..\b`), want: "b hat/a"},
		{zip: zipOf("../a", "b"), want: "entry-outside"},
		{zip: zipOf("../a", "../../b"), want: "entry-outside"},
		{zip: zipOf("/a"), want: "entry-outside"},
		{zip: zipOf("caf\x82"), want: "café", basis: codepage.Western},
		{zip: zipOf(in("cp932", `ソフト\表`)), told: "shift_jis", want: "ソフト/表", basis: codepage.Requested},
		{zip: zipOf(in("cp866", "войлок")), told: "windows-1251", want: "войлок", basis: codepage.Requested},
		{zip: zipOf(in("cp866", "войлок"), "帽子の絵"), want: "войлок 帽子の絵", basis: codepage.Guessed},
		{zip: zipOf("\xa1\x98\xa7\xe2\xa2\xa6"), told: "windows-1253", want: "καπέλο", basis: codepage.Requested},
		{zip: zipOf("\x9fapka"), told: "windows-1254", want: "şapka", basis: codepage.Requested},
		{zip: zipOf("kepur\xd3"), told: "cp775", want: "kepurė", basis: codepage.Requested},
		{zip: zipOf("\xe7\xa0\xe3\xa1"), told: "cp720", want: "قبعة", basis: codepage.Requested},
		{zip: zipOf("Шляпа"), told: "windows-1251", want: "Шляпа"},
		{zip: zipOf("caf\x82"), told: "shift_jis", want: "café", basis: codepage.Guessed},
		{zip: fixture.Files{"a.js": `"\u0442\u043e.mp3"`, in("cp866", "то.mp3"): "x"}.Zip(), told: "cp850", want: "a.js то.mp3", basis: codepage.Evident},
		{zip: "", want: "not-a-zip"},
		{zip: "Rar!\x1a\x07", want: "not-a-zip"},
		{zip: zipOf("a")[:40], want: "archive-truncated"},
	} {
		a, violation := open(t, c.zip, c.told)
		if violation != nil {
			if violation.Rule.Code != c.want {
				t.Errorf("want %s, got %s: %v", c.want, violation.Rule.Code, violation)
			}
			continue
		}
		var names []string
		for _, f := range a.Files {
			names = append(names, f.Name)
		}
		if got := strings.Join(names, " "); got != c.want || a.NamesRead().Basis != c.basis {
			t.Errorf("want %s, got %s by %v", c.want, got, a.NamesRead())
		}
	}
}

func TestAnEntryIsHeldToItsHeader(t *testing.T) {
	for want, alter := range map[string]func(*fixture.Entry){
		"CRC checksum":     func(e *fixture.Entry) { e.CRC32++ },
		"more than the 2":  func(e *fixture.Entry) { e.UncompressedSize64 = 2 },
		"header states 99": func(e *fixture.Entry) { e.UncompressedSize64 = 99 },
		"password":         func(e *fixture.Entry) { e.Flags = encryptedFlag },
		"LZMA":             func(e *fixture.Entry) { e.Method = 14 },
	} {
		entry := fixture.Deflated("a", "content")
		alter(&entry)
		a, _ := open(t, fixture.Zip(entry), "")
		if _, violation := a.File("a").Bytes(); violation == nil || !strings.Contains(violation.Message, want) {
			t.Errorf("want %s, got %v", want, violation)
		}
	}
}

func TestWrite(t *testing.T) {
	long, noise := strings.Repeat("text ", 4000), fixture.NoisyPNG(80)
	source, _ := open(t, fixture.Zip(fixture.Stored("stored", long), fixture.Deflated("deflated", "short")), "")
	entries := []Entry{
		{Name: "copied.txt", Source: source.File("stored")},
		{Name: "é/copied.js", Source: source.File("deflated")},
		{Name: "long.txt", Data: []byte(long)},
		{Name: "long.png", Data: []byte(long)},
		{Name: "noise.bin", Data: []byte(noise)},
		{Name: "short.txt", Data: []byte("short")},
	}
	var out, again bytes.Buffer
	if err := Write(&out, entries); err != nil || Write(&again, entries) != nil || !bytes.Equal(out.Bytes(), again.Bytes()) {
		t.Fatalf("two writes differ, or fail: %v", err)
	}
	want := fixture.Files{"copied.txt": long, "é/copied.js": "short", "long.txt": long, "long.png": long, "noise.bin": noise, "short.txt": "short"}
	if got, err := fixture.Unzip(out.String()); !maps.Equal(got, want) {
		t.Errorf("the files are %v: %v", got.Names(), err)
	}
	written, _ := open(t, out.String(), "")
	for _, f := range written.Files {
		if deflated := f.Name == "é/copied.js" || f.Name == "long.txt"; f.Name != "noise.bin" && deflated != (f.entry.Method == zip.Deflate) || f.PackedSize() > f.Size+8 {
			t.Errorf("%s has the method %d, and takes %d bytes", f.Name, f.entry.Method, f.PackedSize())
		}
	}
	if !written.IsOurs() || source.IsOurs() {
		t.Error("our archive is not told from another")
	}
	if source.Close(); Write(&out, entries) == nil {
		t.Error("a closed source is read")
	}
}

func TestAFolderKeepsToItself(t *testing.T) {
	dir := t.TempDir()
	if err := (fixture.Files{"secret": "s", "item/a/b": "b", "item/node_modules/c": "c", "item/skipped": "d"}).Write(dir); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("../secret", filepath.Join(dir, "item", "link")); err != nil {
		t.Skip(err)
	}
	a, violation := OpenFolder(filepath.Join(dir, "item"), codepage.Page{}, func(name string) bool { return name == "skipped" })
	if violation != nil {
		t.Fatal(violation)
	}
	defer a.Close()
	if data, _ := a.File("a/b").Bytes(); string(data) != "b" || len(a.Files) != 3 || !a.File("link").Link || a.File("node_modules/") == nil {
		t.Errorf("a/b holds %q, among %d files", data, len(a.Files))
	}
}
