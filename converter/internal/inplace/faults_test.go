package inplace

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// A faultyDisk fails its nth change. After a kill, no later change happens either.
type faultyDisk struct {
	disk
	n, steps      int
	kill, noLinks bool
}

func (d *faultyDisk) step(change func() error) error {
	if d.steps++; d.steps == d.n || d.kill && d.steps > d.n {
		return syscall.ENOSPC
	}
	return change()
}

// OpenFile is two steps: making the file, and filling it.
func (d *faultyDisk) OpenFile(name string, flag int, perm fs.FileMode) (file *os.File, err error) {
	err = d.step(func() error {
		file, err = d.disk.OpenFile(name, flag, perm)
		return err
	})
	if err == nil && d.step(func() error { return nil }) != nil {
		_, _ = file.WriteString("a par")
		_ = file.Close()
	}
	return file, err
}

func (d *faultyDisk) Rename(from, to string) error {
	return d.step(func() error { return d.disk.Rename(from, to) })
}

func (d *faultyDisk) Remove(name string) error {
	return d.step(func() error { return d.disk.Remove(name) })
}

// MkdirAll is a step for each folder that it makes.
func (d *faultyDisk) MkdirAll(name string, perm fs.FileMode) error {
	for _, folder := range foldersOf(name + "/") {
		if _, err := d.Lstat(folder); err == nil {
			continue
		}
		if err := d.step(func() error { return d.disk.MkdirAll(folder, perm) }); err != nil {
			return err
		}
	}
	return nil
}

func (d *faultyDisk) Link(from, to string) error {
	if d.noLinks {
		return syscall.EPERM
	}
	return d.step(func() error { return d.disk.Link(from, to) })
}

// wrappers holds a func(disk) disk for each folder whose disk a test changes.
var wrappers sync.Map

func init() {
	openReal := openDisk
	openDisk = func(dir string) (disk, error) {
		inner, err := openReal(dir)
		if wrap, ok := wrappers.Load(dir); ok && err == nil {
			return wrap.(func(disk) disk)(inner), nil
		}
		return inner, err
	}
}

// FailAt makes the nth change in a folder fail while call runs, and with kill all later ones
// too. It reports whether the call got that far.
func FailAt(dir string, n int, kill bool, call func()) (reached bool) {
	d := &faultyDisk{n: n, kill: kill}
	wrappers.Store(dir, func(inner disk) disk {
		d.disk = inner
		return d
	})
	defer wrappers.Delete(dir)
	call()
	return d.steps >= n
}

type scenario struct {
	name, zip     string
	before, after fixture.Files
	changes       []Change
}

var scenarios = []scenario{
	{name: "zip", zip: "a.zip", before: fixture.Files{"a.zip": "old"}, after: fixture.Files{"a.zip": "new"}, changes: []Change{{"a.zip", []byte("new")}}},
	{
		name:    "folder",
		before:  fixture.Files{"asset.json": "old asset", "scene.json": "old scene", "m/a.glb": "old model", "game.ts": "source"},
		after:   fixture.Files{"wearable.json": "new", "scene.json": "new scene", "m/a.glb": "new model", "game.ts": "source"},
		changes: []Change{{"m/a.glb", []byte("new model")}, {"scene.json", []byte("new scene")}, {"wearable.json", []byte("new")}, {Name: "asset.json"}},
	},
	{
		name:    "one file in a new folder",
		before:  fixture.Files{"a.png": "picture"},
		after:   fixture.Files{"a.png": "picture", "male/tex/a.png": "copy"},
		changes: []Change{{"male/tex/a.png", []byte("copy")}},
	},
	moves,
}

var moves = scenario{
	name:   "moves",
	before: fixture.Files{"asset.json": "old", "m.glb": "his", "f.glb": "hers", "tex/a.png": "picture", "female/": "", "notes/": ""},
	after:  fixture.Files{"wearable.json": "new", "male/m.glb": "his", "female/f.glb": "hers", "male/tex/a.png": "picture"},
	changes: []Change{
		{"male/tex/a.png", []byte("picture")},
		{"male/m.glb", []byte("his")},
		{"female/f.glb", []byte("hers")},
		{"wearable.json", []byte("new")},
		{Name: "m.glb"},
		{Name: "f.glb"},
		{Name: "tex/a.png"},
		{Name: "asset.json"},
	},
}

func (s scenario) location(t *testing.T) Location {
	t.Helper()
	location := Location{Dir: t.TempDir(), Zip: s.zip}
	for name, content := range s.before {
		if strings.HasSuffix(name, "/") {
			must(t, os.MkdirAll(filepath.Join(location.Dir, name), 0o777))
		} else {
			must(t, fixture.Files{name: content}.Write(location.Dir))
		}
	}
	return location
}

func snapshot(t *testing.T, location Location) fixture.Files {
	t.Helper()
	files, err := fixture.ReadDir(location.Dir)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// atEveryStep runs a trial with a fault at each step in turn, until one gets through untouched.
func atEveryStep(t *testing.T, trial func(t *testing.T, s scenario, sound, faulty Location, kill bool)) {
	t.Parallel()
	modes := []faultyDisk{{kill: true}, {}, {noLinks: true}, {kill: true, noLinks: true}}
	stride := 1
	if testing.Short() {
		modes = modes[:1]
		stride = 3
	}
	for _, s := range scenarios {
		for _, mode := range modes {
			for n, reached := 1, true; reached; n += stride {
				t.Run(fmt.Sprintf("%s,kill=%t,noLinks=%t,step=%d", s.name, mode.kill, mode.noLinks, n), func(t *testing.T) {
					d, location := mode, s.location(t)
					defer func() { reached = d.steps >= n }()
					faulty := location
					faulty.Dir += "/." // another name for the folder, so that the sound location stays sound
					wrappers.Store(faulty.Dir, func(inner disk) disk {
						d.disk, d.n = inner, n
						return &d
					})
					trial(t, s, location, faulty, mode.kill)
				})
			}
		}
	}
}

func expectNothingLost(t *testing.T, s scenario, location Location) {
	t.Helper()
	now := snapshot(t, location)
	for name := range s.before.And(s.after) {
		if content := now[name]; content != s.before[name] && content != s.after[name] {
			t.Errorf("%s is neither old nor new: %q", name, content)
		}
	}
	for name, original := range s.before {
		if original != "" && !slices.Contains(slices.Collect(maps.Values(now)), original) {
			t.Errorf("the original %s is gone: %v", name, now)
		}
	}
}

func expectRestored(t *testing.T, s scenario, location Location) {
	t.Helper()
	_, err := location.Restore(false)
	must(t, err)
	expectAsBefore(t, s, location)
}

func expectAsBefore(t *testing.T, s scenario, location Location) {
	t.Helper()
	if now := snapshot(t, location); !maps.Equal(now, s.before) {
		t.Errorf("the tree is %v, want %v", now, s.before)
	}
}

func TestAFaultyMigrationCanBeRestored(t *testing.T) {
	atEveryStep(t, func(t *testing.T, s scenario, sound, faulty Location, kill bool) {
		err := migrate(faulty, s.changes)
		expectNothingLost(t, s, sound)
		if err != nil && !kill {
			expectAsBefore(t, s, sound)
		}
		expectRestored(t, s, sound)
	})
}

func TestRunningAgainFinishesTheJob(t *testing.T) {
	atEveryStep(t, func(t *testing.T, s scenario, sound, faulty Location, _ bool) {
		if migrate(faulty, s.changes) != nil {
			must(t, migrate(sound, s.changes))
		}
		now := snapshot(t, sound)
		for name := range s.before.And(s.after) {
			if now[name] != s.after[name] {
				t.Errorf("%s is %q, want %q", name, now[name], s.after[name])
			}
		}
		expectRestored(t, s, sound)
	})
}

func TestAFaultyRestoreCanBeRepeated(t *testing.T) {
	atEveryStep(t, func(t *testing.T, s scenario, sound, faulty Location, _ bool) {
		must(t, migrate(sound, s.changes))
		_ = os.Remove(filepath.Join(sound.Dir, "tex")) // where the moves emptied it
		_, _ = faulty.Restore(false)
		expectNothingLost(t, s, sound)
		expectRestored(t, s, sound)
	})
}

// migrate applies changes that were planned from the original.
func migrate(location Location, changes []Change) error {
	return migrateWith(location, changes, Settings{})
}

func migrateWith(location Location, changes []Change, settings Settings) error {
	history, err := location.History()
	if err != nil {
		return err
	}
	update, err := location.Prepare(Migration{Changes: changes, Settings: settings, Previous: history.Settings, FromOriginal: true})
	if err != nil {
		return err
	}
	return update.Apply()
}

// firstTry is another migration of a scenario's original. It changes what the scenario
// leaves alone, and leaves alone some of what the scenario changes.
func (s scenario) firstTry() []Change {
	if s.zip != "" {
		return []Change{{s.zip, []byte("first try")}}
	}
	changes := []Change{{"wearable.json", []byte("first try")}, {"spare/b.png", []byte("spare")}}
	for _, name := range []string{"game.ts", "a.png", "asset.json"} {
		if s.before[name] != "" {
			changes = append(changes, Change{Name: name})
		}
	}
	return changes
}

// itemFiles leaves out the folders, and our own files.
func itemFiles(files fixture.Files) fixture.Files {
	files = maps.Clone(files)
	maps.DeleteFunc(files, func(name, _ string) bool {
		return strings.HasSuffix(name, "/") || strings.HasPrefix(name, ".") || strings.HasSuffix(name, ".bak")
	})
	return files
}

func TestASecondMigrationIsWholeOrChangesNothing(t *testing.T) {
	first, second := Settings{"name": "first"}, Settings{"name": "second"}
	atEveryStep(t, func(t *testing.T, s scenario, sound, faulty Location, kill bool) {
		must(t, migrateWith(sound, s.firstTry(), first))
		before := snapshot(t, sound)

		err := migrateWith(faulty, s.changes, second)
		if now := snapshot(t, sound); err != nil && !kill && !maps.Equal(now, before) {
			t.Errorf("the failure left %v, want %v", now, before)
		}
		history, historyErr := sound.History()
		must(t, historyErr)
		want := second
		if err != nil {
			want = first
		}
		if history.State == CutShort && !history.Replayable || !maps.Equal(history.Settings, want) {
			t.Errorf("the history is %+v, want the settings %v", history, want)
		}

		// Running again gives what the second migration gives alone.
		must(t, migrateWith(sound, s.changes, second))
		if now := itemFiles(snapshot(t, sound)); !maps.Equal(now, s.after) {
			t.Errorf("the item is %v, want %v", now, s.after)
		}
		expectRestored(t, s, sound)
	})
}

func TestAFaultySecondMigrationCanBeRestored(t *testing.T) {
	atEveryStep(t, func(t *testing.T, s scenario, sound, faulty Location, _ bool) {
		if s.name != moves.name {
			return
		}
		must(t, migrate(sound, s.firstTry()))
		_ = migrate(faulty, s.changes)
		expectRestored(t, s, sound)
	})
}

func TestAFileThatIsBackAsItWasIsTheOwnersAgain(t *testing.T) {
	s := scenarios[1]
	location := s.location(t)
	must(t, migrate(location, s.firstTry()))
	must(t, migrate(location, s.changes))
	edit := fixture.Files{"game.ts": "the owner's new work"}
	must(t, edit.Write(location.Dir))
	s.before = s.before.And(edit)
	expectRestored(t, s, location)
}
