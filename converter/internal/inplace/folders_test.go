package inplace

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// A caseBlindDisk finds Male when it is asked for male.
type caseBlindDisk struct{ disk }

func (d caseBlindDisk) Lstat(name string) (fs.FileInfo, error) {
	return d.disk.Lstat(strings.Replace(name, "male", "Male", 1))
}

func TestAFolderWhoseNameIsTakenIsRefused(t *testing.T) {
	for _, c := range []struct {
		name, link, want string
		files            fixture.Files
		also             []Change
		caseBlind        bool
	}{
		{name: "a file", files: fixture.Files{"male": "x"}, want: "male, and a file or a link"},
		{name: "a file further down", files: fixture.Files{"male/tex": "x"}, want: "male/tex, and a file or a link"},
		{name: "a file that goes", files: fixture.Files{"male": "x"}, also: []Change{{Name: "male"}}, want: "male, and a file or a link"},
		{name: "a file that comes", also: []Change{{"male", []byte("x")}}, want: "male, and a file that is written"},
		{name: "a link to a folder", link: "tex", want: "male, and a file or a link"},
		{name: "a link out of the item", link: "..", want: "male, and a file or a link"},
		{name: "a dangling link", link: "nowhere", want: "male, and a file or a link"},
		{name: "another letter case", files: fixture.Files{"Male/x": "x"}, caseBlind: true, want: "male, and that name is taken"},
	} {
		t.Run(c.name, func(t *testing.T) {
			location := moves.location(t)
			must(t, c.files.Write(location.Dir))
			if c.link != "" && os.Symlink(c.link, filepath.Join(location.Dir, "male")) != nil {
				t.Skip("this system makes no links")
			}
			if c.caseBlind {
				wrappers.Store(location.Dir, func(inner disk) disk { return caseBlindDisk{inner} })
			}
			changes := slices.Concat(moves.changes, c.also)
			err := migrate(location, changes)
			v, _ := errors.AsType[*rule.Violation](err)
			if v == nil || v.Rule != rule.InPlaceImpossible || !strings.HasPrefix(v.Message, "male/tex/a.png needs the folder "+c.want) {
				t.Errorf("got %v", err)
			}
			if location.HasReceipt() {
				t.Error("the refusal left a receipt")
			}
		})
	}
}

func TestRestoreRemovesTheFoldersOfEveryMigration(t *testing.T) {
	location := moves.location(t)
	must(t, migrate(location, moves.changes))
	must(t, migrate(location, append([]Change{{"female/tex/a.png", []byte("picture")}}, moves.changes...)))
	open, err := location.open()
	must(t, err)
	r, err := open.readReceipt()
	open.close()
	must(t, err)
	if want := []string{"male", "male/tex", "female/tex"}; r.Version != 1 || !slices.Equal(r.Folders, want) {
		t.Errorf("version %d lists %v, want 1 and %v", r.Version, r.Folders, want)
	}
	expectRestored(t, moves, location)
}

func TestRestoreKeepsANewFolderThatTheOwnerUses(t *testing.T) {
	location, s, own := moves.location(t), moves, fixture.Files{"male/notes.txt": "mine"}
	must(t, migrate(location, moves.changes))
	must(t, own.Write(location.Dir))
	s.before = s.before.And(own)
	expectRestored(t, s, location)
}

func TestRestoreChangesNothingIfAFileHasTakenAnOriginalsFolder(t *testing.T) {
	location := moves.location(t)
	must(t, migrate(location, moves.changes))
	must(t, os.Remove(filepath.Join(location.Dir, "tex")))
	must(t, fixture.Files{"tex": "mine"}.Write(location.Dir))
	before := snapshot(t, location)
	if _, err := location.Restore(true); err == nil || !strings.Contains(err.Error(), "tex/a.png needs the folder tex") {
		t.Errorf("got %v", err)
	}
	if now := snapshot(t, location); !maps.Equal(now, before) {
		t.Errorf("the refusal left %v", now)
	}
}
