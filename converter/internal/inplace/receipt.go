package inplace

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
)

// A receipt says what a migration did. It is on disk before anything changes.
type receipt struct {
	Version  int      `json:"version"`
	Finished bool     `json:"finished"`
	Files    []record `json:"files"`
	Folders  []string `json:"folders,omitempty"` // those that migrations made, each after the one around it
	Settings Settings `json:"settings,omitzero"` // the first release wrote none
}

// A record gives a file's states as SHA-256 hashes, with "" for absent.
type record struct {
	Path   string   `json:"path"`
	Before string   `json:"before"`
	After  []string `json:"after"`          // one for each migration since the backup, the latest last
	Kept   bool     `json:"kept,omitempty"` // the backup was there before, so it is the user's
}

// Settings are the values that migrations gave an item's fields, by lower-case name.
// "" stands for a value that may have been set, but is not known.
type Settings map[string]string

// unrecorded are the settings that matter of a receipt that has none.
func unrecorded() Settings { return Settings{"bodyshape": "", "model": "", "urnprefix": ""} }

// Settings returns nil for a site that has not been migrated, or only half-way.
// The values are not known once the site has been edited.
func (s Site) Settings() (settings Settings) {
	_ = s.visit(func(v visit) error { // what stands in the way, Apply reports
		r, err := v.readReceipt()
		if err == nil && r.Finished {
			settings = v.settings(r)
		}
		return err
	})
	return settings
}

func (v visit) settings(r receipt) Settings {
	untouched, asMigrated := true, true
	for _, rec := range r.Files {
		now, _ := v.hash(rec.Path)
		untouched = untouched && now == rec.Before
		asMigrated = asMigrated && len(rec.After) > 0 && now == rec.After[len(rec.After)-1]
	}
	switch {
	case untouched:
		return nil
	case !asMigrated || r.Settings == nil:
		return unrecorded()
	}
	return r.Settings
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
	return v.write(v.receiptName(), []byte(jsontext.Encode(r, "  ")))
}
