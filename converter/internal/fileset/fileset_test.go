package fileset_test

import (
	"fmt"
	"iter"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// item returns a manifest and more files, given as name, content, name, content…
func item(pairs ...string) fixture.Files {
	return fixture.Files{"asset.json": fixture.CapManifest}.With(pairs...)
}

// A use is what a test lists an item for.
type use struct{ asItIs, inPlace bool }

// open writes files to a folder, and lists the item at a name in it.
func open(t *testing.T, disk fixture.Files, name string, u use) (*fileset.Set, rule.List) {
	t.Helper()
	dir := t.TempDir()
	if err := disk.Write(dir); err != nil {
		t.Fatal(err)
	}
	items, err := source.Open(filepath.Join(dir, name), "", nil)
	if err != nil {
		t.Fatal(err)
	}
	next, stop := iter.Pull(items)
	t.Cleanup(stop)
	first, _ := next()
	found := first.Found()
	if found.Problem != nil {
		t.Fatal(found.Problem)
	}
	to := fileset.NewZip
	if u.inPlace {
		to = fileset.OwnersFolder
	}
	if u.asItIs {
		return fileset.AsItIs(first, options.Options{}, to)
	}
	return fileset.ForMigration(first, options.Options{}, to)
}

func ofZip(t *testing.T, zip string, u use) (*fileset.Set, rule.List) {
	t.Helper()
	return open(t, fixture.Files{"item.zip": zip}, "item.zip", u)
}

func setOf(t *testing.T, files fixture.Files, extra ...fixture.Entry) *fileset.Set {
	t.Helper()
	s, _ := ofZip(t, files.Zip(extra...), use{})
	return s
}

func file(s *fileset.Set, name string) *fileset.File { return s.Find(name).File }

// damaged returns an entry whose bytes do not match its checksum.
func damaged(name, content string) fixture.Entry {
	entry := fixture.Stored(name, content)
	entry.CRC32++
	return entry
}

// expect compares a list with its entries joined by "; ".
func expect(t *testing.T, what string, got []string, want string) {
	t.Helper()
	if joined := strings.Join(got, "; "); joined != want {
		t.Errorf("%s:\n got %s\nwant %s", what, joined, want)
	}
}

func each[From, To any](list []From, show func(From) To) (shown []To) {
	for _, value := range list {
		shown = append(shown, show(value))
	}
	return shown
}

func codes(found rule.List) []string {
	return each(found, func(v *rule.Violation) string { return v.Rule.Code })
}

func changes(s *fileset.Set) []string {
	return each(s.Changes(), func(c fileset.Change) string {
		return strings.TrimSuffix(fmt.Sprintf("%s %s>%s: %s", c.Action, c.From, c.To, c.Reason), ": ")
	})
}

func contents(entries []archive.Entry) []string {
	return each(entries, func(e archive.Entry) string {
		data, _ := e.Content()
		return e.Name + "=" + string(data)
	})
}

func TestListingLeavesOutByNameAndSize(t *testing.T) {
	for _, c := range []struct {
		name, content string
		want          fileset.Omission
		usable        bool
	}{
		{"notes.txt", "x", "", true},
		{"void.txt", "", fileset.Empty, false},
		{"maps/Thumbs.db", "x", fileset.SystemFile, true},
		{"bin/game.js.lib", "x", fileset.Leftover, true},
		{"cap.blend", "x", fileset.Ignored, true},
	} {
		s := setOf(t, item(".dclignore", "*.blend", c.name, c.content))
		if f := file(s, c.name); f.Omission() != c.want || f.IsUsable() != c.usable || f.IsKept() != (c.want == "") {
			t.Errorf("%s: omission %q, usable: %t, kept: %t", c.name, f.Omission(), f.IsUsable(), f.IsKept())
		}
	}
}

func TestListingReportsNamesThatClash(t *testing.T) {
	for name, want := range map[string]string{"a.txt": "entry-repeated", "SCENE.json": "path-ambiguous", "A.txt": ""} {
		_, found := ofZip(t, item("a.txt", "1", "scene.json", "{}").Zip(fixture.Stored(name, "2")), use{})
		expect(t, name, codes(found), want)
	}
}

// Each row starts from a.txt and b.txt, with asset.json replaced.
var editCases = []struct {
	name             string
	edit             func(s *fileset.Set, a, b *fileset.File)
	changes, entries string
	written, removed string // in place
}{
	{name: "nothing", edit: func(*fileset.Set, *fileset.File, *fileset.File) {}, entries: "a.txt=A; b.txt=B"},
	{
		name:    "rename",
		edit:    func(s *fileset.Set, a, _ *fileset.File) { s.Rename(a, "z.txt", "moved") },
		changes: "renamed a.txt>z.txt: moved", entries: "b.txt=B; z.txt=A", written: "z.txt=A", removed: "a.txt",
	},
	{
		name:    "rename and back",
		edit:    func(s *fileset.Set, a, _ *fileset.File) { s.Rename(a, "z.txt", "moved"); s.Rename(a, "a.txt", "back") },
		entries: "a.txt=A; b.txt=B",
	},
	{
		name:    "swap",
		edit:    func(s *fileset.Set, a, b *fileset.File) { s.Rename(b, "a.txt", ""); s.Rename(a, "b.txt", "") },
		changes: "renamed a.txt>b.txt; renamed b.txt>a.txt", entries: "a.txt=B; b.txt=A", written: "b.txt=A; a.txt=B",
	},
	{
		name:    "rewrite",
		edit:    func(s *fileset.Set, a, _ *fileset.File) { s.Rewrite(a, []byte("new"), "mended") },
		changes: "changed a.txt>a.txt: mended", entries: "a.txt=new; b.txt=B", written: "a.txt=new",
	},
	{
		name: "rewrite and rename",
		edit: func(s *fileset.Set, a, _ *fileset.File) {
			s.Rewrite(a, []byte("new"), "mended")
			s.Rename(a, "z.txt", "moved")
		},
		changes: "renamed a.txt>z.txt: moved; mended", entries: "b.txt=B; z.txt=new", written: "z.txt=new", removed: "a.txt",
	},
	{
		name: "a copy goes its own way",
		edit: func(s *fileset.Set, a, b *fileset.File) {
			s.Copy(b, "0.txt", "spare")
			s.Rewrite(b, []byte("new"), "")
			s.Rewrite(s.Copy(a, "c.txt", ""), []byte("C"), "")
		},
		changes: "changed b.txt>b.txt; added b.txt>0.txt: spare; added a.txt>c.txt",
		entries: "0.txt=B; a.txt=A; b.txt=new; c.txt=C", written: "b.txt=new; 0.txt=B; c.txt=C",
	},
	{
		name:    "leave out",
		edit:    func(s *fileset.Set, a, _ *fileset.File) { s.LeaveOut(a, fileset.Orphan) },
		changes: "dropped a.txt>: " + string(fileset.Orphan), entries: "b.txt=B", removed: "a.txt",
	},
	{
		name: "keep and pin bring a file back",
		edit: func(s *fileset.Set, a, b *fileset.File) {
			s.LeaveOut(a, fileset.Ignored)
			s.LeaveOut(b, fileset.SystemFile)
			s.Keep(a)
			s.Pin(b)
		},
		entries: "a.txt=A; b.txt=B",
	},
	{
		name:    "a new file takes the name of one that is left out",
		edit:    func(s *fileset.Set, a, b *fileset.File) { s.LeaveOut(a, fileset.Ignored); s.Copy(b, "a.txt", "") },
		changes: "dropped a.txt>: named in .dclignore; added b.txt>a.txt", entries: "a.txt=B; b.txt=B", written: "a.txt=B",
	},
	{
		name:    "an unbuilt script is not written",
		edit:    func(s *fileset.Set, _, _ *fileset.File) { s.AddUnbuilt("bin/game.js") },
		entries: "a.txt=A; b.txt=B",
	},
	{
		name:    "a manifest",
		edit:    func(s *fileset.Set, _, _ *fileset.File) { s.WriteManifest("wearable.json", "{}") },
		changes: "added >wearable.json", entries: "a.txt=A; b.txt=B; wearable.json={}", written: "wearable.json={}",
	},
}

func TestEveryEditIsAccountedFor(t *testing.T) {
	for _, c := range editCases {
		for _, inPlace := range []bool{false, true} {
			t.Run(fmt.Sprintf("%s/in place=%t", c.name, inPlace), func(t *testing.T) {
				s, _ := open(t, item("a.txt", "A", "b.txt", "B"), ".", use{inPlace: inPlace})
				s.TakeOldManifests()
				c.edit(s, file(s, "a.txt"), file(s, "b.txt"))
				out, account := s.Output(), changes(s)
				at := slices.Index(account, "dropped asset.json>: replaced by the new manifests")
				if at < 0 {
					t.Fatalf("asset.json is not among %q", account)
				}
				expect(t, "changes", slices.Delete(account, at, at+1), c.changes)
				expect(t, "entries", contents(out.Entries), c.entries)
				written, removed := "", ""
				if inPlace {
					written, removed = c.written, strings.TrimPrefix(c.removed+"; asset.json", "; ")
				}
				expect(t, "written", contents(out.Written), written)
				expect(t, "removed", out.Removed, removed)
			})
		}
	}
}

func TestWhatIsLeftOutIsDroppedFromAZipAndStaysInPlace(t *testing.T) {
	files := item("void.txt", "", ".DS_Store", "x", "node_modules/a.js", "x", "node_modules/b/c.js", "x")
	notes := fileset.NoteDropped(setOf(t, files).Changes())
	expect(t, "notes", each(notes, (*rule.Violation).Error),
		"left out, as a system file: .DS_Store; left out, as a tool's folder: node_modules/; left out, as empty: void.txt")

	s, _ := open(t, files, ".", use{inPlace: true})
	expect(t, "changes in place", changes(s), "")
	expect(t, "removed in place", s.Output().Removed, "")
}

func TestPackedOrder(t *testing.T) {
	for _, c := range []struct {
		name      string
		stored    []string
		unchanged bool
		want      string
	}{
		{"by name", []string{"male/z.glb", ".DS_Store", "male/a.png"}, false, "asset.json; male/a.png; male/z.glb"},
		{"the lead is first beside the other shape's folder", []string{"male/z.glb", "male/a.png", "female/z.glb"}, false, "asset.json; female/z.glb; male/z.glb; male/a.png"},
		{"a ZIP as it is stays whole", []string{"male/z.glb", ".git/HEAD", ".DS_Store"}, true, "asset.json; male/z.glb; .git/HEAD; .DS_Store"},
	} {
		entries := each(c.stored, func(name string) fixture.Entry { return fixture.Stored(name, "x") })
		s, _ := ofZip(t, item().Zip(entries...), use{asItIs: c.unchanged})
		s.PutFirstInFolder(file(s, "male/z.glb"))
		expect(t, c.name, fileset.Names(s.Packed()), c.want)
	}
}

func TestFind(t *testing.T) {
	s := setOf(t, item("maps/Red.png", "1", "a.png", "2", "A.png", "3", "void.png", ""))
	s.Rename(file(s, "maps/Red.png"), "moved.png", "")
	for written, want := range map[string]string{
		"maps/Red.png":     "maps/Red.png",
		`.\MAPS\red.png`:   "maps/Red.png",
		" maps/Red.png ":   "maps/Red.png",
		"A.png":            "A.png",
		"A.PNG":            "path-ambiguous: could be A.png or a.png",
		"void.png":         "file-missing: is empty",
		"../elsewhere.png": "file-missing: leads out of the item",
		"moved.png":        "file-missing: is missing",
		"asset.json":       "file-missing: is missing",
	} {
		expect(t, written, outcome(s.Find(written)), want)
	}
}

func outcome(m fileset.Match) []string {
	if m.File.IsUsable() {
		return []string{m.File.Key()}
	}
	return []string{m.Fault(rule.FileMissing).Code + ": " + m.Problem()}
}

func TestFindLoadedStartsAtTheModel(t *testing.T) {
	s := setOf(t, item("m/cap.glb", "1", "m/red.png", "2", "red.png", "3", "m/a%20b.png", "4"))
	for ref, want := range map[gltf.Reference]string{
		{Path: "RED.png"}:                   "m/red.png",
		{Path: "../red.png"}:                "red.png",
		{Path: "a b.png", URI: "a%20b.png"}: "m/a%20b.png",
		{Path: "../../red.png"}:             "file-missing: leads out of the item",
		{Path: "file://m/red.png"}:          "file-missing: leads out of the item",
	} {
		if ref.URI == "" {
			ref.URI = ref.Path
		}
		expect(t, ref.URI, outcome(s.FindLoaded(file(s, "m/cap.glb"), ref)), want)
	}
}

func TestFreeNameAvoidsOldAndNewNamesInAnyCase(t *testing.T) {
	s := setOf(t, item("A-1.png", "1"))
	s.Rename(file(s, "A-1.png"), "a-2.PNG", "")
	expect(t, "free names", each([]string{"a.png", "m/a.png", "m/.b.png"}, s.FreeName), "a-3.png; m/a-1.png; m/b-1.png")
}

func TestContentIsComparedAsTheOutputHasIt(t *testing.T) {
	s := setOf(t, item("a", "same", "b", "diff", "c", "same", "d", "longer", "e", "old"), damaged("f", "same"), damaged("g", "same"))
	s.Rewrite(file(s, "e"), []byte("diff"), "")
	all := s.Kept(func(*fileset.File) bool { return true })
	expect(t, "distinct", fileset.Names(fileset.Distinct(all)), "a; b; d; f; g")
	expect(t, "the list that was given", fileset.Names(all), "a; b; c; d; e; f; g")
	for pair, want := range map[string]bool{"ac": true, "be": true, "ab": false, "ad": false, "fg": false} {
		if fileset.SameContent(file(s, pair[:1]), file(s, pair[1:])) != want {
			t.Errorf("SameContent(%s, %s) = %t", pair[:1], pair[1:], !want)
		}
	}
	if total, largest := fileset.TotalSize(all), fileset.Largest(all); total != 30 || largest != "d (6 bytes), a (4 bytes), b (4 bytes)" {
		t.Errorf("%d bytes, and the largest are %s", total, largest)
	}
}

func TestRewriteForgetsWhatWasSeenInAFile(t *testing.T) {
	s := setOf(t, item("a.glb", "junk", "a.png", "junk"))
	glb, png := file(s, "a.glb"), file(s, "a.png")
	look := func() (seen []string) {
		model, modelFault := glb.Model()
		info, pictureFault := png.Picture()
		_, viewFault := png.View()
		var faults rule.List
		faults.Add(modelFault, pictureFault, viewFault)
		return append(codes(faults), fmt.Sprintf("%d loaded, %d px", len(model.References), info.Width))
	}
	for range 2 {
		expect(t, "before", look(), "model-unreadable; image-unreadable; image-unreadable; 0 loaded, 0 px")
	}
	s.Rewrite(glb, []byte(fixture.GLB("a.png")), "")
	s.Rewrite(png, []byte(fixture.PNG(7, 7)), "")
	expect(t, "after", look(), "1 loaded, 7 px")
}

func TestVerifyReadsWhatIsUploaded(t *testing.T) {
	for _, c := range []struct {
		damaged     string
		unchanged   bool
		kept, whole int // the faults that Verify and VerifyWhole find
	}{
		{"a.txt", false, 1, 1},
		{".DS_Store", false, 0, 0},
		{".DS_Store", true, 0, 1},
	} {
		s, _ := ofZip(t, item().Zip(damaged(c.damaged, "x")), use{asItIs: c.unchanged})
		if kept, whole := s.Verify(), s.VerifyWhole(); len(kept) != c.kept || len(whole) != c.whole {
			t.Errorf("%+v: found %v and %v", c, kept, whole)
		}
	}
}

func TestManifestsBeforeAndAfter(t *testing.T) {
	const ids = `{"id": "1"}`
	s := setOf(t, item("wearable.json", `{"name": "Cap", "data": {"category": "hat"}}`, "builder.json", ids))
	names := func(texts []fileset.Text) []string { return each(texts, func(t fileset.Text) string { return t.Name }) }
	if taken := s.TakeOldManifests(); len(taken) != 3 || taken[2].Asset.Rarity.Text != "epic" {
		t.Errorf("asset.json is not the last of three: %v", taken)
	}
	s.WriteManifest("scene.json", "{}")
	s.WriteManifest("wearable.json", "{}")
	s.WriteManifest("builder.json", ids)
	expect(t, "before", names(s.Before()), "builder.json; wearable.json; asset.json")
	expect(t, "after", names(s.After()), "wearable.json; builder.json; scene.json")
	expect(t, "changes", changes(s), "dropped asset.json>: replaced by the new manifests; changed wearable.json>wearable.json; added >scene.json")
}

func TestTheEditorsProjectHoldsItsNameOnlyInPlace(t *testing.T) {
	for inPlace, want := range map[bool]string{false: "", true: "builder.json"} {
		s, found := open(t, item("builder.json", `{"project": {"title": "Cap"}}`), ".", use{inPlace: inPlace})
		expect(t, "findings", codes(found), "editor-project")
		if got := s.BuilderFileTakenBy(); got != want || s.Manifest("builder.json") != nil {
			t.Errorf("in place: %t: taken by %q, and the manifest is %v", inPlace, got, s.Manifest("builder.json"))
		}
	}
}

func TestRepacking(t *testing.T) {
	for want, files := range map[string]fixture.Files{
		"":                 item(),
		"folder-unwrapped": item().In("cap/"),
		"path-respelled":   item(`maps\red.png`, "x"),
	} {
		notes, needed := setOf(t, files).Repacking()
		if expect(t, "notes", codes(notes), want); needed != (want != "") {
			t.Errorf("%q: needed: %t", want, needed)
		}
	}
}
