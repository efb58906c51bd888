package safefile_test

import (
	"errors"
	"io/fs"
	"os"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

// hold keeps a file open without sharing it, until release is called or the test ends.
func hold(t *testing.T, path string) (release func()) {
	t.Helper()
	release, err := testenv.HoldOpen(path, false)
	must(t, err)
	t.Cleanup(release)
	return release
}

func TestPatientlyRenamesOnceAFileIsClosed(t *testing.T) {
	for _, held := range []string{"from", "to"} {
		t.Run(held, func(t *testing.T) {
			enter(t, fixture.Files{"from": "new", "to": "old"})
			release := hold(t, held)
			tries := 0
			must(t, safefile.Patiently(func() error {
				tries++
				if tries == 3 {
					release()
				}
				return os.Rename("from", "to")
			}))
			if tries < 3 {
				t.Errorf("try %d renamed a file that was open", tries)
			}
			expectFiles(t, fixture.Files{"to": "new"})
		})
	}
}

func TestPatientlyDoesNotRepeatOtherErrors(t *testing.T) {
	enter(t, nil)
	tries := 0
	err := safefile.Patiently(func() error {
		tries++
		return os.Rename("absent", "to")
	})
	if !errors.Is(err, fs.ErrNotExist) || tries != 1 {
		t.Errorf("got %v after %d tries", err, tries)
	}
}

// closesAfterOneRename is a disk on which another program closes a file just too late for the first rename.
type closesAfterOneRename struct {
	here
	release func()
}

func (d closesAfterOneRename) Rename(from, to string) error {
	defer d.release()
	return d.here.Rename(from, to)
}

func TestWriteWaitsForAFileThatIsOpenBriefly(t *testing.T) {
	enter(t, fixture.Files{"a": "old"})
	disk := closesAfterOneRename{release: hold(t, "a")}
	must(t, safefile.Write(disk, "a", nil, filling("new", nil)))
	expectFiles(t, fixture.Files{"a": "new"})
}

func TestReplaceGivesUpOnAFileThatStaysOpen(t *testing.T) {
	enter(t, fixture.Files{"a": "old"})
	release := hold(t, "a")
	if err := safefile.Replace("a", filling("new", nil)); err == nil {
		t.Error("an open file was replaced")
	}
	release()
	expectFiles(t, fixture.Files{"a": "old"})
}

func TestCreateSparesAnOpenFileUnderAnyLetterCase(t *testing.T) {
	enter(t, fixture.Files{"hat.zip": "theirs"})
	release := hold(t, "hat.zip")
	for _, name := range []string{"hat.zip", "HAT.zip"} {
		if err := safefile.Create(name, filling("ours", nil)); !errors.Is(err, fs.ErrExist) {
			t.Errorf("%s gives %v", name, err)
		}
	}
	release()
	expectFiles(t, fixture.Files{"hat.zip": "theirs"})
}

func TestProbeFindsAnOpenFile(t *testing.T) {
	for name, mayRead := range map[string]bool{"shared with nobody": false, "shared with readers": true} {
		t.Run(name, func(t *testing.T) {
			files := fixture.Files{"report.csv": "old"}
			enter(t, files)
			release, err := testenv.HoldOpen("report.csv", mayRead)
			must(t, err)
			defer release()
			if err := safefile.Probe("report.csv"); !errors.Is(err, safefile.ErrInUse) {
				t.Errorf("got %v", err)
			}
			release()
			must(t, safefile.Probe("report.csv"))
			expectFiles(t, files)
		})
	}
}
