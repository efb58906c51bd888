package archive

import (
	"io"
	"os"
	"path"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// OpenInner opens an entry that is itself a ZIP. The caller must have checked its Size
// against a limit. A large one is unpacked to a temporary file, not to memory.
func (f *File) OpenInner(encoding text.CodePage) (*Archive, *rule.Violation) {
	unpack := f.unpackToMemory
	if f.Size > maxInMemory {
		unpack = f.unpackToTempFile
	}
	a, violation := unpack()
	if violation != nil {
		return nil, violation
	}
	return a.withFiles(path.Base(f.Name), encoding)
}

func (f *File) unpackToMemory() (*Archive, *rule.Violation) {
	a := newInMemory(f.Size)
	violation := f.Scan(func(r io.Reader) { _, _ = io.ReadFull(r, a.bytes) }) // Scan reports the same error
	if violation != nil {
		a.Close()
		return nil, violation
	}
	return a, nil
}

func (f *File) unpackToTempFile() (*Archive, *rule.Violation) {
	temp, err := os.CreateTemp("", "wearable-migrate-*.zip")
	if err != nil {
		return nil, noRoom(path.Base(f.Name), err)
	}
	// Removing it while it is open means that a kill leaves nothing behind. Windows refuses that.
	removed := os.Remove(temp.Name()) == nil
	a := &Archive{zip: temp, size: f.Size, release: func() {
		_ = temp.Close()
		if !removed {
			_ = os.Remove(temp.Name())
		}
	}}
	violation := f.Scan(func(r io.Reader) { _, err = io.Copy(temp, r) })
	if violation == nil && err != nil {
		violation = noRoom(path.Base(f.Name), err)
	}
	if violation != nil {
		a.Close()
		return nil, violation
	}
	return a, nil
}

func noRoom(name string, err error) *rule.Violation {
	return rule.ReadFailed.Errorf("%s cannot be unpacked to the temporary folder: %v", name, err).
		FixBy("free some space there, or unpack the outer archive and convert the folder")
}
