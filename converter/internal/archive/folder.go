package archive

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// OpenFolder lists a folder. Nothing outside it can be read through the
// result. A tool's folder is not entered and stands as one File, whose name
// ends with a slash. Paths below dir for which skip is true are not listed.
func OpenFolder(dir string, encoding text.CodePage, skip func(name string) bool) (*Archive, *rule.Violation) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, readFailed(filepath.Base(dir), err)
	}
	a := &Archive{root: root, release: func() { _ = root.Close() }}
	lister := folderLister{archive: a, name: filepath.Base(dir), skip: skip}
	violation := lister.list(".")
	if violation == nil {
		a.decodeNames(encoding)
		violation = a.nameFiles()
	}
	if violation != nil {
		a.Close()
		return nil, violation
	}
	return a, nil
}

// nameFiles gives each file of a folder its clean name.
func (a *Archive) nameFiles() *rule.Violation {
	for _, f := range a.Files {
		name, inside := CleanPath(f.decodedName())
		if !inside || name == "." { // a backslash is an ordinary character on Unix
			return rule.EntryOutside.Errorf("the file name %q would lead out of the archive", f.Stored).
				FixBy("rename the file")
		}
		f.Name = name
		if f.isToolFolder {
			f.Name += "/"
		}
	}
	a.sort()
	return nil
}

// A folderLister adds the files below a folder to an archive.
type folderLister struct {
	archive *Archive
	name    string // of the folder, for messages
	skip    func(name string) bool
	entries int // seen so far
}

// list adds the files in and below a folder. A tool's folder, such as .git, is added as one entry and
// not entered, so that the report can say that it is left out.
func (l *folderLister) list(dir string) *rule.Violation {
	entries, err := l.readDir(dir)
	if dir != "." && errors.Is(err, fs.ErrNotExist) {
		return nil // it has just gone: another run may be changing an item below this one
	}
	if err != nil {
		return readFailed(path.Join(l.name, dir), err)
	}
	l.entries += len(entries)
	if l.entries > MaxEntries {
		return tooManyEntries(l.name)
	}
	for _, entry := range entries {
		stored := path.Join(dir, entry.Name())
		if l.skip(stored) || safefile.IsTemp(entry.Name()) {
			continue
		}
		var violation *rule.Violation
		if entry.IsDir() && !IsToolFolder(entry.Name()) {
			violation = l.list(stored)
		} else {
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

// add lists a file, a link or a tool's folder. A link to a file inside the folder counts as that file.
func (l *folderLister) add(stored string, entry fs.DirEntry) *rule.Violation {
	file := &File{Stored: stored, archive: l.archive}
	info, err := entry.Info()
	if entry.Type()&fs.ModeSymlink != 0 {
		info, err = l.archive.root.Stat(stored) // fails when the link leads out
	}
	switch {
	case entry.IsDir():
		file.isToolFolder = true
	case err == nil && info.Mode().IsRegular():
		file.Size = info.Size()
	case entry.Type().IsRegular() && errors.Is(err, fs.ErrNotExist):
		return nil // it has just gone
	case entry.Type().IsRegular():
		return readFailed(stored, err)
	default:
		file.Link = true
	}
	l.archive.Files = append(l.archive.Files, file)
	return nil
}

// Substitute makes a folder look as it did before some files changed. standIns maps a
// file's name to the file that is read in its place, or to "" to hide it.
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
		file := &File{Name: a.CleanName(stored), Stored: stored, Size: info.Size(), archive: a, standIn: standIn}
		a.Files = append(a.Files, file)
	}
	a.sort()
	return nil
}
