package source

import (
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Original returns the source as it was before it was migrated in place. It has the
// same paths, and reads from the backups. encoding is the user's code page, or "".
func (s *Source) Original(history inplace.History, encoding string) *Source {
	tree := *s.tree
	tree.Encoding, _ = text.LookupCodePage(encoding) // a name that was mistyped into a receipt counts as none
	original := *s
	original.tree = &tree
	original.history = &history
	return &original
}

// zipToOpen is the path of the source's ZIP, or of the backup that stands for it.
func (s *Source) zipToOpen() string {
	if s.history == nil || len(s.history.Originals) == 0 {
		return s.pathToOpen()
	}
	return inplace.ZipLocation(s.Real).Backup()
}
