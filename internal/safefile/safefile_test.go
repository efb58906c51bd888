package safefile_test

import (
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

var errFault = errors.New("a fault")

// here is the working folder.
type here struct{}

func (here) OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error) {
	return os.OpenFile(name, flag, perm)
}
func (here) Rename(from, to string) error { return os.Rename(from, to) }
func (here) Remove(name string) error     { return os.Remove(name) }

type noRename struct{ here }

func (noRename) Rename(_, _ string) error { return errFault }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func enter(t *testing.T, files fixture.Files) {
	t.Helper()
	t.Chdir(t.TempDir())
	must(t, files.Write("."))
}

func expectFiles(t *testing.T, want fixture.Files) {
	t.Helper()
	if got, err := fixture.ReadDir("."); err != nil || !maps.Equal(got, want) {
		t.Errorf("the folder holds %.20q, %v; want %.20q", got, err, want)
	}
}

func filling(content string, then error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return errors.Join(err, then)
	}
}

func TestWriteLeavesTheOldFileOrTheNew(t *testing.T) {
	old, large, anywhere := fixture.Files{"a": "old"}, strings.Repeat("x", 3<<20), here{}
	for _, c := range []struct {
		name          string
		before, after fixture.Files
		disk          safefile.Disk
		fill          func(io.Writer) error
		err           error
	}{
		{"a new file", nil, fixture.Files{"a": "new"}, anywhere, filling("new", nil), nil},
		{"an empty file", old, fixture.Files{"a": ""}, anywhere, filling("", nil), nil},
		{"more than a buffer", old, fixture.Files{"a": large}, anywhere, filling(large, nil), nil},
		{"after a kill", old.With(safefile.TempFor("a"), "a longer part"), fixture.Files{"a": "new"}, anywhere, filling("new", nil), nil},
		{"the content fails", old, old, anywhere, filling("part", errFault), errFault},
		{"the content fails late", old, old, anywhere, filling(large, errFault), errFault},
		{"the rename fails", old, old, noRename{}, filling("new", nil), errFault},
	} {
		t.Run(c.name, func(t *testing.T) {
			enter(t, c.before)
			if err := safefile.Write(c.disk, "a", nil, c.fill); !errors.Is(err, c.err) {
				t.Errorf("got %v, want %v", err, c.err)
			}
			expectFiles(t, c.after)
		})
	}
}

func TestCreateSparesAFileThatArrivesWhileItWrites(t *testing.T) {
	enter(t, nil)
	err := safefile.Create("a", func(w io.Writer) error {
		must(t, safefile.Create("a", filling("theirs", nil)))
		return filling("ours", nil)(w)
	})
	if !errors.Is(err, fs.ErrExist) {
		t.Errorf("got %v", err)
	}
	expectFiles(t, fixture.Files{"a": "theirs"})
}

func TestTwoWritersOfOnePathDoNotMix(t *testing.T) {
	enter(t, nil)
	must(t, safefile.Replace("a", func(w io.Writer) error {
		must(t, safefile.Replace("a", filling("the other's content", nil)))
		return filling("ours", nil)(w)
	}))
	if err := safefile.Replace("a", filling("part", errFault)); !errors.Is(err, errFault) {
		t.Errorf("got %v", err)
	}
	expectFiles(t, fixture.Files{"a": "ours"})
}

// A backup in place is a hard link.
func TestWriteKeepsThePermissionsAndSparesAHardLink(t *testing.T) {
	enter(t, fixture.Files{"a": "old"})
	must(t, os.Chmod("a", 0o640))
	must(t, os.Link("a", "a.bak"))
	like, err := os.Stat("a")
	must(t, err)
	must(t, safefile.Write(here{}, "a", like, filling("new", nil)))
	expectFiles(t, fixture.Files{"a": "new", "a.bak": "old"})
	now, err := os.Stat("a")
	must(t, err)
	if runtime.GOOS != "windows" && now.Mode().Perm() != 0o640 {
		t.Errorf("the mode is %v", now.Mode())
	}
}

// A later release must clear what a killed run of this one left.
func TestTemporaryNames(t *testing.T) {
	if got, want := safefile.TempFor("out/a"), "out/.wearable-migrate-2o0ongoiv4rrg.tmp"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for name, want := range map[string]bool{
		safefile.TempFor("hat.zip"): true, "hat.tmp": false, ".wearable-migrate": false, ".wearable-migrate-notes.txt": false,
	} {
		if safefile.IsTemp(name) != want {
			t.Errorf("IsTemp(%q) is %t", name, !want)
		}
	}
}

func TestNearestFolder(t *testing.T) {
	enter(t, fixture.Files{"a/b/file": ""})
	if errors.Join(os.Symlink("a", "link"), os.Symlink("nowhere", "dangling")) != nil {
		t.Skip("this system makes no links")
	}
	for _, c := range []struct {
		dir, want string
		err       error
	}{
		{"a/b", "a/b", nil},
		{"a/new/er", "a", nil},
		{"new", ".", nil},
		{"link/new", "link", nil},
		{"dangling/", "dangling", safefile.ErrDanglingLink},
		{"dangling/new/er", "dangling", safefile.ErrDanglingLink},
	} {
		if got, err := safefile.NearestFolder(c.dir); filepath.ToSlash(got) != c.want || !errors.Is(err, c.err) {
			t.Errorf("%s gives %s, %v; want %s, %v", c.dir, got, err, c.want, c.err)
		}
	}
}

func TestProbeLeavesNothing(t *testing.T) {
	files := fixture.Files{"a/file": "x"}
	enter(t, files)
	for dir, writable := range map[string]bool{"a": true, "a/new/er": true, "a/file": false, "a/file/new": false} {
		if err := safefile.Probe(dir + "/report.txt"); (err == nil) != writable {
			t.Errorf("%s gives %v", dir, err)
		}
	}
	expectFiles(t, files)
}

func TestCauseNamesNoTemporaryFile(t *testing.T) {
	for _, err := range []error{errFault, &fs.PathError{Op: "open", Path: "x.tmp", Err: errFault}, &os.LinkError{Op: "rename", Old: "x.tmp", New: "x", Err: errFault}} {
		if got := safefile.Cause(err).Error(); got != "a fault" {
			t.Errorf("%v gives %s", err, got)
		}
	}
}
