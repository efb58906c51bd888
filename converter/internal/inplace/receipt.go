package inplace

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
)

// formatVersion is raised only if an earlier release would misread a receipt. New keys need no new version.
const formatVersion = 1

// A receipt says what the migrations of a location did. It is on the disk before any file changes.
type receipt struct {
	Version int `json:"version"`
	// Finished is false while files are being replaced or restored.
	Finished bool     `json:"finished"`
	Files    []record `json:"files"`
	// Folders are those that migrations made, each after the one around it.
	Folders []string `json:"folders,omitempty"`
	// Settings are those of all migrations so far. Version 0.1.0 wrote none.
	Settings Settings `json:"settings,omitzero"`
	// FromOriginal says that the last migration was planned from the originals, so that they and
	// the settings are all that made the item. Versions up to 0.2.0 did not write it.
	FromOriginal bool `json:"complete,omitempty"`
	// OriginalLost says that an original's backup was deleted, and that a backup of a migrated file took its place.
	OriginalLost bool `json:"lost,omitempty"`
	// Previous are the settings from before a later migration, while that is not finished.
	Previous Settings `json:"previous,omitzero"`
}

// Settings are the edits and options that shape an item, by lower-case name.
type Settings map[string]string

// A record gives a file's contents as SHA-256 hashes, with "" for a file that is absent.
type record struct {
	Path   string   `json:"path"`
	Before string   `json:"before"`
	After  []string `json:"after"` // one for each migration since the backup, the latest last
	// BackupIsOwners says that the backup was there before the migration, so a restore leaves it.
	BackupIsOwners bool `json:"kept,omitempty"`
	// From is the file that an added one was made from. That file has no backup.
	From string `json:"from,omitempty"`
}

// isAdded reports whether a migration added the file, which then has no original and no backup.
func (r record) isAdded() bool { return r.Before == "" }

// knows reports whether a hash is that of the original, or of something that we wrote.
func (r record) knows(hash string) bool {
	return hash == r.Before || slices.Contains(r.After, hash)
}

// isLatest reports whether a hash is that of the last migration's result.
func (r record) isLatest(hash string) bool {
	return len(r.After) > 0 && r.After[len(r.After)-1] == hash
}

func (r receipt) exists() bool { return r.Version > 0 }

// indexOf returns the place of a file's record in Files, or -1.
func (r receipt) indexOf(name string) int {
	return slices.IndexFunc(r.Files, func(file record) bool { return file.Path == name })
}

func (r receipt) encode() []byte { return []byte(jsontext.Encode(r, "  ")) }

// readReceipt returns an empty receipt when the location has none.
func (l openLocation) readReceipt() (receipt, error) {
	var r receipt
	data, err := fs.ReadFile(l.disk.FS(), l.receiptName())
	if isAbsent(err) {
		return r, nil
	}
	if err != nil {
		return r, err
	}
	if err := json.Unmarshal(data, &r); err != nil || r.Version < 1 {
		return r, fmt.Errorf("the receipt %s is damaged", l.receiptName())
	}
	if r.Version > formatVersion {
		return r, fmt.Errorf("the receipt %s is from a newer wearable-migrate", l.receiptName())
	}
	return r, nil
}

func (l openLocation) writeReceipt(r receipt) error {
	return l.write(l.receiptName(), r.encode())
}
