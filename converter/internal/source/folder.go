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

func (s *Source) openFolder() Contents {
	a, violation := archive.OpenFolder(s.pathToOpen(), s.tree.Encoding, func(name string) bool {
		return inplace.IsLockName(path.Base(name)) || s.tree.spares(filepath.Join(s.Real, name))
	})
	if violation != nil {
		if !s.candidate.isWearable() { // a scene asset may lie above a whole catalogue
			violation = newFound(nil, s.candidate).Problem
		}
		return Contents{Item: passedOver(s.Path, violation)}
	}
	found := s.readFolder(a)
	found.Stem = s.Stem
	return Contents{Item: &Item{Source: s.Path, found: found}, close: a.Close}
}

// readFolder sees a folder that a kill left half-way as it was before.
func (s *Source) readFolder(a *archive.Archive) *Found {
	var recovery *rule.Violation
	if len(a.Under(archive.BackupFolder+"/")) > 0 {
		originals, err := inplace.Site{Dir: s.Real}.Interrupted()
		if err != nil {
			return &Found{Problem: rule.RecoveryFailed.Errorf("an in-place migration was cut short, and cannot be undone: %v", err)}
		}
		if originals != nil {
			if violation := a.Substitute(originals); violation != nil {
				return &Found{Problem: violation}
			}
			recovery = rule.Recovered.Errorf("an in-place migration was cut short, so the item is read as it was before")
		}
	}
	name := ""
	for _, file := range a.Files {
		name = betterManifest(name, file.Name)
	}
	if name == "" {
		return &Found{Problem: noManifest(false)}
	}
	files := entries{a, s.tree.Encoding, filepath.Base(s.Real)}
	l := folderCandidate(files, "", name)
	l.nested = s.candidate.nested
	if early := s.candidate.parsed.Load(); early != nil && early.Name == name && !text.MayBeCodePage(early.Data) {
		if data, _ := files.readSmall(name); len(data) > 0 && bytes.Equal(data, early.Data) {
			l.parsed.Store(early)
		}
	}
	found := newFound(a, l)
	found.Recovery, found.folder = recovery, files.name+"/"
	return found
}
