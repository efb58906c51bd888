package source

import (
	"bytes"
	"path"
	"path/filepath"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// openFolder lists the files of an item's folder on the disk.
func (s *Source) openFolder() Contents {
	isOurs := func(name string) bool {
		return inplace.IsLockName(path.Base(name)) || s.tree.spares(filepath.Join(s.Real, name))
	}
	folder, violation := archive.OpenFolder(s.pathToOpen(), s.tree.Encoding, isOurs)
	if violation != nil {
		// A scene asset may lie above a whole catalogue. It is skipped, and does not fail for its size.
		if !s.candidate.isWearable() {
			violation = newFound(nil, s.candidate).Problem
		}
		return Contents{Item: passedOver(s.Path, violation)}
	}
	found := s.readFolder(folder)
	found.Stem = s.Stem
	return Contents{Item: &Item{Source: s.Path, found: found}, close: folder.Close}
}

// readFolder makes an item of a listed folder. It looks for the manifest anew, as another run may have
// changed the folder since the search.
func (s *Source) readFolder(folder *archive.Archive) *Found {
	recovery, problem := s.showOriginals(folder)
	if problem != nil {
		return &Found{Problem: problem}
	}
	name := ""
	for _, file := range folder.Files {
		name = betterManifest(name, file.Name)
	}
	if name == "" {
		return &Found{Problem: noManifest(false)}
	}

	files := entries{folder, s.tree.Encoding, filepath.Base(s.Real)}
	fresh := folderCandidate(files, "", name)
	fresh.nested = s.candidate.nested

	// The search may have parsed this very manifest. One in a code page is
	// parsed again, as the names of all the item's files help to decode it.
	searched := s.candidate.parsed.Load()
	if searched != nil && searched.Name == name && !text.MayBeCodePage(searched.Data) {
		data, _ := files.readSmall(name) // newFound reports a manifest that cannot be read
		if len(data) > 0 && bytes.Equal(data, searched.Data) {
			fresh.parsed.Store(searched)
		}
	}

	found := newFound(folder, fresh)
	found.Recovery = recovery
	found.folder = files.name + "/"
	return found
}

// showOriginals lists a folder's backups in place of its migrated files, if the
// source is an Original, or if a killed run left a mix of old and new files.
func (s *Source) showOriginals(folder *archive.Archive) (recovery, problem *rule.Violation) {
	history := s.history
	location := inplace.Location{Dir: s.Real}
	hasBackups := len(folder.Under(archive.BackupFolder+"/")) > 0
	if history == nil && hasBackups && location.IsUnfinished() {
		read, err := location.History()
		if err != nil {
			return nil, rule.RecoveryFailed.Errorf("an in-place migration was cut short, and cannot be undone: %v", err)
		}
		history = &read
	}
	if history == nil {
		return nil, nil
	}
	if history.State == inplace.CutShort {
		recovery = rule.Recovered.Errorf("an in-place migration was cut short, so the item is read from its backups")
	}
	return recovery, folder.Substitute(history.Originals)
}
