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
func (v visit) missingFolders(name string) ([]string, error) {
	folders := foldersOf(name)
	for i, folder := range folders {
		switch info, err := v.disk.Lstat(folder); {
		case isAbsent(err):
			return folders[i:], nil
		case err != nil:
			return nil, err
		case v.isAlias(folder):
			return nil, folderTaken(name, folder, "this disk does not tell it from a name there in another letter case")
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

// recordFolders adds the folders that the changes will make to a receipt.
func (v visit) recordFolders(r *receipt, changes []Change) error {
	for _, change := range changes {
		if change.Data == nil {
			continue
		}
		missing, err := v.missingFolders(change.Name)
		if err != nil {
			return err
		}
		for _, folder := range missing {
			if slices.ContainsFunc(r.Files, func(rec record) bool { return rec.Path == folder }) ||
				slices.ContainsFunc(changes, func(c Change) bool { return c.Name == folder }) {
				return folderTaken(change.Name, folder, "a file that is written or backed up has that name")
			}
			if !slices.Contains(r.Folders, folder) {
				r.Folders = append(r.Folders, folder)
			}
		}
	}
	return nil
}

func (v visit) makeFolderFor(name string) error {
	if folder := path.Dir(name); folder != "." {
		return v.disk.MkdirAll(folder, 0o777)
	}
	return nil
}

// removeEmpty takes folders in the order of their making. What else has come to
// lie in one, or in its place, is not ours.
func (v visit) removeEmpty(folders []string) error {
	for _, folder := range slices.Backward(folders) {
		if info, err := v.disk.Lstat(folder); err != nil || !info.IsDir() {
			continue
		}
		if entries, err := fs.ReadDir(v.disk.FS(), folder); err != nil || len(entries) > 0 {
			continue
		}
		if err := v.remove(folder); err != nil {
			return fmt.Errorf("the empty folder %s cannot be removed: %w", folder, safefile.Cause(err))
		}
	}
	return nil
}
