package inplace

import (
	"errors"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// A Change is a file to write, with any folders that it needs, or to remove when Data is nil.
type Change struct {
	Name string
	Data []byte
}

// Check returns the refusal that Apply would after Recover, and changes nothing.
func (s Site) Check(changes []Change) error {
	return s.visit(func(v visit) error {
		_, _, err := v.prepare(changes, nil)
		return err
	})
}

// Apply writes the receipt, then the backups, then the changes. If a first
// migration fails, it is undone. A refusal is a *rule.Violation.
func (s Site) Apply(changes []Change, settings Settings) error {
	changes = caseVariantsFirst(changes)
	return s.visit(func(v visit) error {
		r, first, err := v.prepare(changes, settings)
		if err != nil {
			return err
		}
		if err = v.commit(r, changes); err != nil && first {
			_, _ = v.undo(false) // what this leaves, the next run or restore finds
		}
		return err
	})
}

// caseVariantsFirst removes Scene.json before it writes scene.json, as on Windows and
// macOS they are one file.
func caseVariantsFirst(changes []Change) []Change {
	var variants, rest []Change
	for _, change := range changes {
		if change.Data == nil && hasCaseVariant(changes, change.Name) {
			variants = append(variants, change)
		} else {
			rest = append(rest, change)
		}
	}
	return append(variants, rest...)
}

func hasCaseVariant(changes []Change, name string) bool {
	return slices.ContainsFunc(changes, func(c Change) bool { return c.Name != name && strings.EqualFold(c.Name, name) })
}

// prepare returns the receipt that covers the changes, and whether it is the site's first.
func (v visit) prepare(changes []Change, settings Settings) (r receipt, first bool, err error) {
	if r, err = v.readReceipt(); err != nil {
		return r, false, rule.BackupExists.Errorf("%v", err)
	}
	first = r.Version == 0
	earlier := v.settings(r)
	r.Settings = Settings{}
	maps.Copy(r.Settings, earlier)
	maps.Copy(r.Settings, settings)
	// One change is atomic, so it leaves nothing to undo.
	r.Version, r.Finished = formatVersion, r.Finished || len(changes) == 1
	if err := v.recordFolders(&r, changes); err != nil {
		return r, first, err
	}
	for _, change := range changes {
		if v.isAlias(change.Name) && !hasCaseVariant(changes, change.Name) {
			return r, first, rule.InPlaceImpossible.Errorf("%s is taken by a file of another letter case", change.Name)
		}
		if err := v.record(&r, change); errors.Is(err, errNotAFile) {
			return r, first, rule.InPlaceImpossible.Errorf("%v", err)
		} else if err != nil {
			return r, first, err
		}
	}
	return r, first, nil
}

func (v visit) record(r *receipt, change Change) error {
	now, err := v.hash(change.Name)
	if err != nil {
		return err
	}
	backup, err := v.hash(v.backupName(change.Name))
	if err != nil {
		return err
	}
	i := slices.IndexFunc(r.Files, func(rec record) bool { return rec.Path == change.Name })
	if i < 0 {
		i, r.Files = len(r.Files), append(r.Files, record{Path: change.Name, Before: now, Kept: backup != ""})
	}
	rec := &r.Files[i]
	switch {
	case backup == "" && rec.Before != "":
		*rec = record{Path: change.Name, Before: now} // what is there now is the only original
	case backup != rec.Before:
		return rule.BackupExists.Errorf("%s exists, and is not a copy of %s", v.backupName(change.Name), change.Name)
	case now != "" && !rec.knows(now):
		return rule.BackupExists.Errorf("%s has changed since it was migrated, and its backup is of an earlier version", change.Name)
	}
	after := hashOf(change.Data)
	rec.After = append(slices.DeleteFunc(rec.After, func(hash string) bool { return hash == after }), after)
	return nil
}

func (v visit) commit(r receipt, changes []Change) error {
	if err := v.writeReceipt(r); err != nil {
		return err
	}
	for _, rec := range r.Files {
		if rec.Before != "" && slices.ContainsFunc(changes, func(c Change) bool { return c.Name == rec.Path }) {
			if err := v.backUp(rec.Path); err != nil {
				return err
			}
		}
	}
	for _, change := range changes {
		if err := v.change(change); err != nil {
			return err
		}
	}
	if r.Finished {
		return nil
	}
	r.Finished = true
	return v.writeReceipt(r)
}

func (v visit) change(c Change) error {
	if c.Data == nil {
		return v.remove(c.Name)
	}
	return v.write(c.Name, c.Data)
}

// backUp makes a hard link, which takes no space and keeps the file's times.
// Where there are none, as on FAT, it copies. A backup that exists is this file's.
func (v visit) backUp(name string) error {
	backup := v.backupName(name)
	if _, err := v.disk.Lstat(backup); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := v.makeFolderFor(backup); err != nil {
		return err
	}
	if v.disk.Link(name, backup) != nil {
		if err := v.copy(name, backup); err != nil {
			return err
		}
	}
	if dir, err := v.disk.Open(path.Dir(backup)); err == nil {
		_ = dir.Sync() // Windows cannot sync a folder, and needs no such call
		_ = dir.Close()
	}
	return nil
}

func (v visit) copy(from, to string) error {
	file, err := v.disk.Open(from)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	return safefile.Write(v.disk, to, info, func(w io.Writer) error {
		_, err := io.Copy(w, file)
		return err
	})
}
