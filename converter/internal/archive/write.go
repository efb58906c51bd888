package archive

import (
	"archive/zip"
	"bytes"
	"hash/crc32"
	"io"
	"path"
	"strings"
	"sync"

	"github.com/klauspost/compress/flate"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// An Entry is a file to write: Data, or else the content of Source.
type Entry struct {
	Name   string
	Data   []byte
	Source *File
}

// Content returns the entry's bytes, unpacked.
func (e Entry) Content() ([]byte, *rule.Violation) {
	if e.Data != nil {
		return e.Data, nil
	}
	return e.Source.Bytes()
}

// Every entry that we write has these in its header, so that an output is always the same bytes.
const (
	zipVersion  = 20 // 2.0, the first with deflate
	madeOnUnix  = 3<<8 | zipVersion
	firstOf1980 = 1<<5 | 1 // month 1 and day 1 of the format's first year
)

// IsOurs reports whether a ZIP's headers are those that Write makes.
func (a *Archive) IsOurs() bool {
	for _, f := range a.Files {
		if f.entry == nil {
			return false
		}
		if f.entry.Flags != utf8Flag || f.entry.CreatorVersion != madeOnUnix || f.entry.ModifiedDate != firstOf1980 {
			return false
		}
	}
	return true
}

// Write makes a ZIP of stored and deflated entries with UTF-8 names. The same
// entries always give the same bytes. Sources must have been verified.
func Write(w io.Writer, entries []Entry) error {
	out := zip.NewWriter(w)
	for _, entry := range entries {
		header := &zip.FileHeader{
			Name:           entry.Name,
			Flags:          utf8Flag,
			CreatorVersion: madeOnUnix,
			ReaderVersion:  zipVersion,
		}
		header.ModifiedDate = firstOf1980 //nolint:staticcheck // CreateRaw ignores Modified
		header.SetMode(0o644)
		packed, violation := entry.pack(header)
		if violation != nil {
			return violation
		}
		body, err := out.CreateRaw(header)
		if err != nil {
			return err
		}
		if err := drain(body, packed); err != nil {
			return err
		}
	}
	return out.Close()
}

// pack returns the bytes that follow the header, and describes them in it.
// A ZIP's entry is copied still compressed.
func (e Entry) pack(header *zip.FileHeader) (io.Reader, *rule.Violation) {
	if e.Data == nil && e.Source.entry != nil && !e.Source.IsBzip2() {
		old := e.Source.entry
		header.Method = old.Method
		header.CRC32 = old.CRC32
		header.CompressedSize64 = old.CompressedSize64
		header.UncompressedSize64 = old.UncompressedSize64
		return e.Source.raw()
	}
	data, violation := e.Content()
	if violation != nil {
		return nil, violation
	}
	header.CRC32 = crc32.ChecksumIEEE(data)
	header.UncompressedSize64 = uint64(len(data))
	if worthDeflating(e.Name, len(data)) {
		deflated := deflate(data)
		if len(deflated) < len(data) {
			header.Method = zip.Deflate
			data = deflated
		}
	}
	header.CompressedSize64 = uint64(len(data))
	return bytes.NewReader(data), nil
}

// worthDeflating is false for small files, such as manifests, and for formats that are compressed already.
func worthDeflating(name string, size int) bool {
	switch strings.ToLower(path.Ext(name)) {
	case ".png", ".jpg", ".jpeg", ".webp", ".gif", ".mp3", ".ogg", ".mp4", ".zip":
		return false
	}
	return size > 8<<10
}

var deflaters = sync.Pool{New: func() any {
	w, _ := flate.NewWriter(nil, flate.DefaultCompression) // fails only on a bad level
	return w
}}

func deflate(data []byte) []byte {
	var out bytes.Buffer
	deflater := deflaters.Get().(*flate.Writer)
	defer deflaters.Put(deflater)
	deflater.Reset(&out)
	_, _ = deflater.Write(data) // a bytes.Buffer never fails
	_ = deflater.Close()
	return out.Bytes()
}
