package inplace

import (
	"fmt"
	"io/fs"
	"path"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// foldersOf lists the folders that a name lies in, the outermost first.
func foldersOf(name string) []string {
	var folders []string
	for i := 1; i < len(name); i++ {
		if name[i] == '/' {
			folders = append(folders, name[:i])
		}
	}
	return folders
}

// missingFolders returns those that must be made for a file, the outermost
// first. It refuses a name that something else has taken.
func (l openLocation) missingFolders(name string) ([]string, error) {
	folders := foldersOf(name)
	for i, folder := range folders {
		info, err := l.disk.Lstat(folder)
		switch {
		case isAbsent(err):
			return folders[i:], nil
		case err != nil:
			return nil, err
		case l.existsInOtherCase(folder):
			return nil, folderTaken(name, folder, "that name is taken in another letter case")
		case !info.IsDir():
			return nil, folderTaken(name, folder, "a file or a link has that name")
		}
	}
	return nil, nil
}

func folderTaken(name, folder, why string) error {
	return rule.InPlaceImpossible.Errorf("%s needs the folder %s, and %s", name, folder, why).
		FixBy("rename what is in the way, or convert the item with --out")
}

// recordFolders enters in a receipt the folders that the changes will make, so that restore can remove them.
func (l openLocation) recordFolders(r *receipt, changes []Change) error {
	for _, change := range changes {
		if change.Data == nil {
			continue
		}
		missing, err := l.missingFolders(change.Name)
		if err != nil {
			return err
		}
		for _, folder := range missing {
			if r.indexOf(folder) >= 0 || hasChange(changes, folder) {
				return folderTaken(change.Name, folder, "a file that is written or backed up has that name")
			}
			if !slices.Contains(r.Folders, folder) {
				r.Folders = append(r.Folders, folder)
			}
		}
	}
	return nil
}

func (l openLocation) makeFolderFor(name string) error {
	folder := path.Dir(name)
	if folder == "." {
		return nil
	}
	return l.disk.MkdirAll(folder, 0o777)
}

// removeEmpty removes those of the folders that are empty. They are given outermost first.
// Whatever has come to lie in one, or in its place, is not ours, and stays.
func (l openLocation) removeEmpty(folders []string) error {
	for _, folder := range slices.Backward(folders) {
		if info, err := l.disk.Lstat(folder); err != nil || !info.IsDir() {
			continue
		}
		if entries, err := fs.ReadDir(l.disk.FS(), folder); err != nil || len(entries) > 0 {
			continue
		}
		if err := l.remove(folder); err != nil {
			return fmt.Errorf("the empty folder %s cannot be removed: %w", folder, safefile.Cause(err))
		}
	}
	return nil
}
