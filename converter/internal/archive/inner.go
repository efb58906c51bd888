package archive

import (
	"bytes"
	"io"
	"os"
	"path"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
)

// OpenInner opens an entry that is itself a ZIP. The caller has held its Size
// against a limit. A large one is unpacked to a temporary file, not to memory.
func (f *File) OpenInner(told codepage.Page) (*Archive, *rule.Violation) {
	name := path.Base(f.Name)
	if f.Size <= readWholeUpTo {
		a := pooled(f.Size)
		violation := f.Scan(func(r io.Reader) { _, _ = io.ReadFull(r, a.bytes) }) // Scan meets the same error
		return a.listed(name, told, violation)
	}
	temp, err := os.CreateTemp("", "wearable-migrate-*.zip")
	if err != nil {
		return nil, noRoom(name, err)
	}
	gone := os.Remove(temp.Name()) == nil // so that a kill leaves nothing; Windows refuses
	a := &Archive{zip: temp, size: f.Size, release: func() {
		if _ = temp.Close(); !gone {
			_ = os.Remove(temp.Name())
		}
	}}
	violation := f.Scan(func(r io.Reader) { err = drain(struct{ io.Writer }{temp}, r) })
	if violation == nil && err != nil {
		violation = noRoom(name, err)
	}
	return a.listed(name, told, violation)
}

func noRoom(name string, err error) *rule.Violation {
	return rule.ReadFailed.Errorf("%s cannot be unpacked to the temporary folder: %v", name, err).
		FixBy("free some space there, or unpack the outer archive and convert the folder")
}

// PackedSize is the room that the file takes in its archive.
func (f *File) PackedSize() int64 {
	if f.entry == nil {
		return f.Size
	}
	return int64(min(f.entry.CompressedSize64, uint64(f.archive.size)))
}

// pooled returns a ZIP whose bytes are yet to be read.
func pooled(size int64) *Archive {
	buffer := wholeFiles.Get().(*[]byte)
	if int64(cap(*buffer)) < size || *buffer == nil {
		*buffer = make([]byte, size+size/4)
	}
	data := (*buffer)[:size]
	return &Archive{bytes: data, zip: bytes.NewReader(data), size: size, release: func() { wholeFiles.Put(buffer) }}
}
