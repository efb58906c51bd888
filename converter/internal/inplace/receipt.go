package inplace

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"path"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
)

// A receipt says what a migration did. It is on disk before anything changes.
type receipt struct {
	Version  int      `json:"version"`
	Finished bool     `json:"finished"`
	Files    []record `json:"files"`
}

// A record gives a file's states as SHA-256 hashes, with "" for absent.
type record struct {
	Path   string   `json:"path"`
	Before string   `json:"before"`
	After  []string `json:"after"` // one for each migration since the backup
}

func (r record) knows(hash string) bool { return hash == r.Before || slices.Contains(r.After, hash) }

// readReceipt returns one of version 0 when there is none.
func (v visit) readReceipt() (receipt, error) {
	var r receipt
	data, err := fs.ReadFile(v.disk.FS(), v.receiptName())
	switch {
	case isAbsent(err):
		return r, nil
	case err != nil:
		return r, err
	case json.Unmarshal(data, &r) != nil || r.Version < 1:
		return r, fmt.Errorf("the receipt %s is damaged", v.receiptName())
	case r.Version > formatVersion:
		return r, fmt.Errorf("the receipt %s is from a newer wearable-migrate", v.receiptName())
	}
	return r, nil
}

func (v visit) writeReceipt(r receipt) error {
	if err := v.disk.MkdirAll(path.Dir(v.receiptName()), 0o777); err != nil {
		return err
	}
	return v.write(v.receiptName(), []byte(jsontext.Encode(r, "  ")))
}
