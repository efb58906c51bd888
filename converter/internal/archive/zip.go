package archive

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A ZIP up to this size is read into memory in one call. A larger one is a whole
// catalogue, or mostly sources and node_modules, and is read as it is needed.
//
// Without this and the reuse of buffers and inflaters, converting takes 15% more CPU time.
const maxInMemory = 16 << 20

// maxStatedSize caps the sizes in a ZIP's headers, so that adding them up cannot overflow.
const maxStatedSize = 1 << 40

// OpenZip opens a ZIP on the disk. encoding is the user's code page, if any.
func OpenZip(name string, encoding text.CodePage) (*Archive, *rule.Violation) {
	base := filepath.Base(name)
	file, err := os.OpenFile(name, os.O_RDONLY|safefile.NoPoll, 0)
	if err != nil {
		return nil, readFailed(base, err)
	}
	info, err := file.Stat()
	if err == nil && info.Mode().IsRegular() && info.Size() > maxInMemory {
		a := &Archive{zip: file, size: info.Size(), release: func() { _ = file.Close() }}
		return a.withFiles(base, encoding)
	}

	defer file.Close()
	if err != nil {
		return nil, readFailed(base, err)
	}
	if !info.Mode().IsRegular() {
		return nil, rule.NotAWearable.Errorf("%s is not a regular file", base)
	}
	a := newInMemory(info.Size())
	if _, err := io.ReadFull(file, a.bytes); err != nil {
		a.Close()
		return nil, readFailed(base, err)
	}
	return a.withFiles(base, encoding)
}

var zipBuffers = sync.Pool{New: func() any { return new([]byte) }}

// newInMemory returns a ZIP whose bytes the caller fills in.
func newInMemory(size int64) *Archive {
	buffer := zipBuffers.Get().(*[]byte)
	if *buffer == nil || int64(cap(*buffer)) < size {
		*buffer = make([]byte, size+size/4) // with room for a slightly larger one
	}
	data := (*buffer)[:size]
	return &Archive{bytes: data, zip: bytes.NewReader(data), size: size, release: func() { zipBuffers.Put(buffer) }}
}

// withFiles fills in the Files of a ZIP and returns it. If that fails, it closes the ZIP.
func (a *Archive) withFiles(name string, encoding text.CodePage) (*Archive, *rule.Violation) {
	violation := a.readDirectory(name)
	if violation == nil {
		a.decodeNames(encoding)
		violation = a.nameEntries()
	}
	if violation != nil {
		a.Close()
		return nil, violation
	}
	return a, nil
}

// WriteWhole copies the bytes of a ZIP as they are.
func (a *Archive) WriteWhole(w io.Writer) error {
	if a.IsClosed() {
		return ErrClosed
	}
	_, err := io.Copy(w, a.section(0, a.size))
	return err
}

func (a *Archive) section(offset, size int64) io.Reader {
	if a.bytes != nil {
		return bytes.NewReader(a.bytes[offset : offset+size])
	}
	return io.NewSectionReader(a.zip, offset, size)
}

// readDirectory makes a File of each entry, with no Name yet.
func (a *Archive) readDirectory(name string) *rule.Violation {
	head := make([]byte, min(a.size, int64(len(lfsSignature))))
	if _, err := a.zip.ReadAt(head, 0); err != nil && !errors.Is(err, io.EOF) {
		return readFailed(name, err)
	}
	violation := checkSignature(name, string(head))
	if violation != nil {
		return violation
	}
	const smallestRecord = 46
	tooSmallToMatter := a.size < MaxEntries*smallestRecord
	guard := &directoryGuard{ReaderAt: a.zip, off: tooSmallToMatter}
	reader, err := zip.NewReader(guard, a.size)
	guard.off = true // the entries' contents are read through it too
	switch {
	case errors.Is(err, errHugeDirectory), reader != nil && len(reader.File) > MaxEntries:
		return tooManyEntries(name)
	case err == nil, errors.Is(err, zip.ErrInsecurePath): // nameEntries checks the paths
	case bytes.HasPrefix(head, []byte("PK")):
		return rule.ArchiveTruncated.Errorf("%s is truncated or damaged: its ZIP directory cannot be read", name)
	default:
		return rule.NotAZip.Errorf("%s is not a ZIP archive", name)
	}
	a.Files = make([]*File, 0, len(reader.File))
	for _, entry := range reader.File {
		a.Files = append(a.Files, &File{
			Stored:  storedName(entry),
			Link:    entry.Mode()&fs.ModeSymlink != 0,
			Size:    int64(min(entry.UncompressedSize64, maxStatedSize)),
			archive: a,
			entry:   entry,
		})
	}
	return nil
}

// nameEntries gives the files their clean names, and drops the entries for folders.
func (a *Archive) nameEntries() *rule.Violation {
	wrapper := sharedParents(a.Files)
	files := make([]*File, 0, len(a.Files))
	for _, f := range a.Files {
		decoded := f.decodedName()
		name, inside := CleanPath(decoded)
		if wrapper != "" {
			name, inside = CleanPath(strings.TrimPrefix(name, wrapper))
		}
		if a.Refusal == nil {
			a.Refusal = checkMethod(name, f.entry, zip.Store, zip.Deflate)
		}
		// Zippers also write entries for the root, and for the ../ of the wrapper.
		isHarmless := inside || name == "/" || strings.HasPrefix(wrapper, name+"/")
		if f.isFolderEntry(decoded) && isHarmless {
			continue
		}
		if !inside || name == "." {
			return rule.EntryOutside.Errorf("the entry %s leads out of the archive", text.Quote(decoded))
		}
		f.Name = name
		f.Stored = path.Clean(f.Stored)
		f.Order = len(files)
		files = append(files, f)
	}
	a.Files = files
	a.sort()
	return nil
}

// isFolderEntry reports whether an entry stands for a folder. It needs the decoded name, as a
// Shift-JIS character can end in a backslash's byte.
func (f *File) isFolderEntry(decoded string) bool {
	if strings.HasSuffix(decoded, "/") || strings.HasSuffix(decoded, `\`) {
		return true
	}
	return f.Size == 0 && f.entry.Mode().IsDir()
}

// sharedParents returns the run of ../ that all files start with, as `zip hat.zip ../hat/*`
// writes them. It is treated like any other folder that wraps the files.
func sharedParents(files []*File) string {
	shared := ""
	isFirst := true
	for _, f := range files {
		decoded := f.decodedName()
		if f.isFolderEntry(decoded) {
			continue
		}
		name, _ := CleanPath(decoded)
		parents := ""
		for strings.HasPrefix(name[len(parents):], "../") {
			parents = name[:len(parents)+len("../")]
		}
		if parents == "" {
			return ""
		}
		if isFirst || len(parents) < len(shared) {
			shared = parents
		}
		isFirst = false
	}
	return shared
}

// storedName returns an entry's name. It prefers the Unicode one that Info-ZIP and WinRAR add in an extra field.
func storedName(entry *zip.File) string {
	if entry.Flags&utf8Flag != 0 {
		return entry.Name
	}
	// Each field is a tag, a length and a body. This one's body is a version byte, the
	// CRC of the plain name, and the name. The CRC is stale if another tool renamed the entry.
	const unicodePathTag = 0x7075
	for extra := entry.Extra; len(extra) >= 4; {
		tag := binary.LittleEndian.Uint16(extra)
		length := int(binary.LittleEndian.Uint16(extra[2:]))
		body := extra[4:min(4+length, len(extra))]
		extra = extra[4+len(body):]
		if tag != unicodePathTag || len(body) <= 5 {
			continue
		}
		if binary.LittleEndian.Uint32(body[1:]) == crc32.ChecksumIEEE([]byte(entry.Name)) {
			return string(body[5:])
		}
	}
	return entry.Name
}

var otherFormats = []struct{ signature, kind string }{
	{"Rar!\x1a\x07", "a RAR archive"},
	{"7z\xbc\xaf\x27\x1c", "a 7z archive"},
	{"\x1f\x8b", "a gzip archive"},
	{"\xfd7zXZ", "an xz archive"},
}

// checkSignature says what a .zip file really is, if its first bytes show that it is no ZIP.
func checkSignature(name, head string) *rule.Violation {
	switch head {
	case "":
		return rule.NotAZip.Errorf("%s is an empty file", name).FixBy(rule.ArchiveTruncated.Fix)
	case lfsSignature:
		return lfsPointer(name)
	}
	for _, format := range otherFormats {
		if strings.HasPrefix(head, format.signature) {
			return rule.NotAZip.Errorf("%s is %s under a .zip name", name, format.kind)
		}
	}
	return nil
}

var errHugeDirectory = errors.New("huge ZIP directory")

// A directoryGuard stops archive/zip, which reads a directory of any size into
// memory, soon after the limit. It counts records, as the stated count can lie.
type directoryGuard struct {
	io.ReaderAt
	records int
	bytes   int
	off     bool
}

func (g *directoryGuard) ReadAt(p []byte, offset int64) (int, error) {
	const (
		recordSignature = "PK\x01\x02"
		maxRecords      = MaxEntries + 20_000 // the search for the directory's end reads some records twice
		maxBytes        = 128 << 20
	)
	n, err := g.ReaderAt.ReadAt(p, offset)
	if g.off {
		return n, err
	}
	g.records += bytes.Count(p[:n], []byte(recordSignature))
	g.bytes += n
	if g.records > maxRecords || g.bytes > maxBytes {
		return 0, errHugeDirectory
	}
	return n, err
}
