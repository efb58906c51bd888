package inplace

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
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

func (s scenario) site(t *testing.T) Site {
	t.Helper()
	site := Site{Dir: t.TempDir(), Zip: s.zip}
	for name, content := range s.before {
		if strings.HasSuffix(name, "/") {
			must(t, os.MkdirAll(filepath.Join(site.Dir, name), 0o777))
		} else {
			must(t, fixture.Files{name: content}.Write(site.Dir))
		}
	}
	return site
}

func snapshot(t *testing.T, site Site) fixture.Files {
	t.Helper()
	files, err := fixture.ReadDir(site.Dir)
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
func atEveryStep(t *testing.T, trial func(t *testing.T, s scenario, sound, faulty Site, kill bool)) {
	t.Parallel()
	for _, s := range scenarios {
		for _, mode := range []faultyDisk{{}, {kill: true}, {noLinks: true}, {kill: true, noLinks: true}} {
			for n, reached := 1, true; reached; n++ {
				t.Run(fmt.Sprintf("%s,kill=%t,noLinks=%t,step=%d", s.name, mode.kill, mode.noLinks, n), func(t *testing.T) {
					d, site := mode, s.site(t)
					defer func() { reached = d.steps >= n }()
					faulty := site
					faulty.wrap = func(inner disk) disk {
						d.disk, d.n = inner, n
						return &d
					}
					trial(t, s, site, faulty, mode.kill)
				})
			}
		}
	}
}

func expectNothingLost(t *testing.T, s scenario, site Site) {
	t.Helper()
	now := snapshot(t, site)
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

func expectRestored(t *testing.T, s scenario, site Site) {
	t.Helper()
	_, err := site.Restore(false)
	must(t, err)
	expectAsBefore(t, s, site)
}

func expectAsBefore(t *testing.T, s scenario, site Site) {
	t.Helper()
	if now := snapshot(t, site); !maps.Equal(now, s.before) {
		t.Errorf("the tree is %v, want %v", now, s.before)
	}
}

func TestAFaultyMigrationCanBeRestored(t *testing.T) {
	atEveryStep(t, func(t *testing.T, s scenario, sound, faulty Site, kill bool) {
		err := faulty.Apply(s.changes, nil)
		expectNothingLost(t, s, sound)
		if err != nil && !kill {
			expectAsBefore(t, s, sound)
		}
		expectRestored(t, s, sound)
	})
}

func TestRunningAgainFinishesTheJob(t *testing.T) {
	atEveryStep(t, func(t *testing.T, s scenario, sound, faulty Site, _ bool) {
		if faulty.Apply(s.changes, nil) != nil {
			must(t, sound.Recover(false))
			must(t, sound.Apply(s.changes, nil))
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
	atEveryStep(t, func(t *testing.T, s scenario, sound, faulty Site, _ bool) {
		must(t, sound.Apply(s.changes, nil))
		_ = os.Remove(filepath.Join(sound.Dir, "tex")) // where the moves emptied it
		_, _ = faulty.Restore(false)
		expectNothingLost(t, s, sound)
		expectRestored(t, s, sound)
	})
}

func TestAFaultySecondMigrationCanBeRestored(t *testing.T) {
	atEveryStep(t, func(t *testing.T, s scenario, sound, faulty Site, _ bool) {
		if s.name != moves.name {
			return
		}
		must(t, sound.Apply([]Change{{"wearable.json", []byte("first")}, {Name: "asset.json"}}, nil))
		_ = faulty.Apply(s.changes, nil)
		expectRestored(t, s, sound)
	})
}
