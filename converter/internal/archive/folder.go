package archive

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// OpenFolder lists a folder. Nothing outside it can be read through the
// result. A tool's folder is not entered and stands as one File, whose name
// ends with a slash. Paths below dir for which skip holds are not listed.
func OpenFolder(dir string, told codepage.Page, skip func(name string) bool) (*Archive, *rule.Violation) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, readFailed(filepath.Base(dir), err)
	}
	a := &Archive{root: root, release: func() { _ = root.Close() }}
	lister := folderLister{archive: a, name: filepath.Base(dir), skip: skip}
	violation := lister.list(".")
	if violation == nil {
		a.chooseNames(told)
		violation = a.nameFiles()
	}
	if violation != nil {
		a.Close()
		return nil, violation
	}
	return a, nil
}

// nameFiles puts each file's clean name before the slash that marks a tool's folder.
func (a *Archive) nameFiles() *rule.Violation {
	for _, f := range a.Files {
		name, inside := CleanPath(f.decoded())
		if !inside || name == "." { // a backslash is an ordinary character on Unix
			return rule.EntryOutside.Errorf("the file name %q would lead out of the archive", f.Stored).FixBy("rename the file")
		}
		f.Name = name + f.Name
	}
	a.sort()
	return nil
}

type folderLister struct {
	archive *Archive
	name    string
	skip    func(name string) bool
	entries int
}

func (l *folderLister) list(dir string) *rule.Violation {
	entries, err := l.readDir(dir)
	if err != nil && (dir == "." || !errors.Is(err, fs.ErrNotExist)) { // another run may be changing an item below this one
		return readFailed(path.Join(l.name, dir), err)
	}
	if l.entries += len(entries); l.entries > MaxEntries {
		return tooManyEntries(l.name)
	}
	for _, entry := range entries {
		stored := path.Join(dir, entry.Name())
		var violation *rule.Violation
		switch {
		case l.skip(stored) || safefile.IsTemp(entry.Name()):
		case entry.IsDir() && !IsToolFolder(entry.Name()):
			violation = l.list(stored)
		default:
			violation = l.add(stored, entry)
		}
		if violation != nil {
			return violation
		}
	}
	return nil
}

func (l *folderLister) readDir(dir string) ([]fs.DirEntry, error) {
	folder, err := l.archive.root.Open(dir)
	if err != nil {
		return nil, err
	}
	defer folder.Close()
	return folder.ReadDir(-1)
}

func (l *folderLister) add(stored string, entry fs.DirEntry) *rule.Violation {
	file := &File{Stored: stored, archive: l.archive}
	info, err := entry.Info()
	if entry.Type()&fs.ModeSymlink != 0 {
		info, err = l.archive.root.Stat(stored) // fails when the link leads out
	}
	switch {
	case entry.IsDir():
		file.Name = "/"
	case err == nil && info.Mode().IsRegular():
		file.Size = info.Size()
	case entry.Type().IsRegular() && errors.Is(err, fs.ErrNotExist):
		return nil
	case entry.Type().IsRegular():
		return readFailed(stored, err)
	default:
		file.Link = true
	}
	l.archive.Files = append(l.archive.Files, file)
	return nil
}

// Substitute shows a folder with other content for some names: that of the
// file that each is mapped to, or none at all for "".
func (a *Archive) Substitute(standIns map[string]string) *rule.Violation {
	a.Files = slices.DeleteFunc(a.Files, func(f *File) bool {
		_, replaced := standIns[f.Stored]
		return replaced
	})
	for stored, standIn := range standIns {
		if standIn == "" {
			continue
		}
		info, err := a.root.Stat(standIn)
		if err != nil {
			return readFailed(standIn, err)
		}
		a.Files = append(a.Files, &File{Name: a.CleanName(stored), Stored: stored, Size: info.Size(), archive: a, standIn: standIn})
	}
	a.sort()
	return nil
}
