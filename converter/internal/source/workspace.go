package source

import (
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/paths"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// A Workspace is the nearest folder above an item that has a .dclignore.
type Workspace struct {
	List    ignore.List     // for names below the item's root
	Problem *rule.Violation // why the .dclignore cannot be read, or which code page it is read in
}

// Workspace returns nil if the item has none. The search stays inside a ZIP, so
// that an archive converts the same wherever it is saved.
func (it *Item) Workspace() *Workspace {
	if it.found.Archive.IsFolder() {
		return it.workspaceOnDisk()
	}
	root := it.found.Root
	for folder := root; folder != ""; {
		folder, _ = path.Split(strings.TrimSuffix(folder, "/"))
		file := it.found.Archive.File(folder + ignore.FileName)
		if file != nil && !file.Link {
			data, unread := ReadSmall(file)
			return it.newWorkspace(root[len(folder):], data, unread)
		}
	}
	return nil
}

// workspaceOnDisk finds the nearest .dclignore above an item's folder. It looks no higher than the
// root of a git repository, as git does for its own lists.
func (it *Item) workspaceOnDisk() *Workspace {
	folder := paths.Real(it.Source)
	below := ""
	for folder != filepath.Dir(folder) && !isRepository(folder) {
		below = filepath.Base(folder) + "/" + below
		folder = filepath.Dir(folder)
		name := filepath.Join(folder, ignore.FileName)
		info, err := os.Lstat(name)
		if err != nil || !info.Mode().IsRegular() {
			continue
		}
		limit := manifest.MaxSize(ignore.FileName)
		if info.Size() > limit {
			return &Workspace{Problem: rule.LimitExceeded.Errorf("%s is over %d bytes", name, limit)}
		}
		data, err := os.ReadFile(name)
		if err != nil {
			return &Workspace{Problem: rule.ReadFailed.Errorf("%s cannot be read: %v", name, safefile.Cause(err))}
		}
		return it.newWorkspace(below, data, nil)
	}
	return nil
}

func isRepository(folder string) bool {
	_, err := os.Lstat(filepath.Join(folder, ".git"))
	return err == nil
}

// newWorkspace parses a .dclignore. itemFolder leads from it to the item, and ends with a slash.
func (it *Item) newWorkspace(itemFolder string, data []byte, unread *rule.Violation) *Workspace {
	const name = "the workspace's " + ignore.FileName
	file := manifest.File{Name: name, Data: data, Unread: unread, Around: it.found.Around}
	list, problem := manifest.ParseIgnoreList(file)
	return &Workspace{list.Inside(itemFolder), problem}
}
