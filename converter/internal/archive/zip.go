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
	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// An archive up to this size is read in one call. A larger one is mostly
// sources and node_modules, which we never touch.
const readWholeUpTo = 16 << 20

var wholeFiles = sync.Pool{New: func() any { return new([]byte) }}

// openZip takes the file over, and closes it in time.
func openZip(file *os.File, size int64, told codepage.Page) (*Archive, *rule.Violation) {
	base := filepath.Base(file.Name())
	if size > readWholeUpTo {
		return (&Archive{zip: file, size: size, release: func() { _ = file.Close() }}).listed(base, told, nil)
	}
	defer file.Close()
	a := pooled(size)
	if _, err := io.ReadFull(file, a.bytes); err != nil {
		return a.listed(base, told, readFailed(base, err))
	}
	return a.listed(base, told, nil)
}

// listed reads a ZIP's directory, unless getting its bytes failed. It closes an archive that is of no use.
func (a *Archive) listed(name string, told codepage.Page, violation *rule.Violation) (*Archive, *rule.Violation) {
	if violation == nil {
		violation = a.list(name, told)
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

func (a *Archive) list(name string, told codepage.Page) *rule.Violation {
	head := make([]byte, min(a.size, int64(len(lfsMark))))
	if _, err := a.zip.ReadAt(head, 0); err != nil && !errors.Is(err, io.EOF) {
		return readFailed(name, err)
	}
	if violation := impostor(name, string(head)); violation != nil {
		return violation
	}
	const recordSize = 46
	guard := &directoryGuard{ReaderAt: a.zip, done: a.size < MaxEntries*recordSize}
	reader, err := zip.NewReader(guard, a.size)
	guard.done = true
	switch {
	case errors.Is(err, errHugeDirectory), reader != nil && len(reader.File) > MaxEntries:
		return tooManyEntries(name)
	case err == nil, errors.Is(err, zip.ErrInsecurePath): // nameEntries judges paths
	case bytes.HasPrefix(head, []byte("PK")):
		return rule.ArchiveTruncated.Errorf("%s is truncated or damaged: its ZIP directory cannot be read", name)
	default:
		return rule.NotAZip.Errorf("%s is not a ZIP archive", name)
	}
	a.Files = make([]*File, 0, len(reader.File))
	for _, entry := range reader.File {
		a.Files = append(a.Files, &File{
			Stored: storedName(entry), Link: entry.Mode()&fs.ModeSymlink != 0,
			Size: int64(min(entry.UncompressedSize64, 1<<40)), archive: a, entry: entry,
		})
	}
	a.chooseNames(told)
	return a.nameEntries()
}

// nameEntries gives the files their clean names, and drops the folders.
func (a *Archive) nameEntries() *rule.Violation {
	files, wrapper := a.Files[:0], sharedParents(a.Files)
	for _, f := range a.Files {
		decoded := f.decoded()
		name, inside := CleanPath(decoded)
		if wrapper != "" {
			name, inside = CleanPath(strings.TrimPrefix(name, wrapper))
		}
		if a.Refusal == nil {
			a.Refusal = unreadable(name, f.entry, zip.Store, zip.Deflate)
		}
		switch {
		case f.isFolder(decoded) && (inside || name == "/" || strings.HasPrefix(wrapper, name+"/")):
		case !inside || name == ".":
			return rule.EntryOutside.Errorf("the entry %s leads out of the archive", text.Quote(decoded))
		default:
			f.Name, f.Stored, f.Order = name, path.Clean(f.Stored), len(files)
			files = append(files, f)
		}
	}
	a.Files = files
	a.sort()
	return nil
}

func (f *File) isFolder(decoded string) bool {
	return strings.HasSuffix(decoded, "/") || strings.HasSuffix(decoded, `\`) || f.Size == 0 && f.entry.Mode().IsDir()
}

// sharedParents returns the ../ that all files start with, as `zip hat.zip ../hat/*`
// writes them. They only wrap the files.
func sharedParents(files []*File) string {
	shared := -1
	for _, f := range files {
		if decoded := f.decoded(); !f.isFolder(decoded) {
			name, _ := CleanPath(decoded)
			parents := 0
			for strings.HasPrefix(name[parents*len("../"):], "../") && parents != shared {
				parents++
			}
			if shared = parents; shared == 0 {
				break
			}
		}
	}
	return strings.Repeat("../", max(shared, 0))
}

// storedName prefers the Unicode name that Info-ZIP and WinRAR add to an entry.
func storedName(entry *zip.File) string {
	const unicodePath = 0x7075
	for extra := entry.Extra; entry.Flags&utf8Flag == 0 && len(extra) >= 4; {
		tag, end := binary.LittleEndian.Uint16(extra), min(4+int(binary.LittleEndian.Uint16(extra[2:])), len(extra))
		body := extra[4:end]
		if tag == unicodePath && len(body) > 5 && binary.LittleEndian.Uint32(body[1:]) == crc32.ChecksumIEEE([]byte(entry.Name)) {
			return string(body[5:])
		}
		extra = extra[end:]
	}
	return entry.Name
}

var impostors = []struct{ mark, kind string }{
	{"Rar!\x1a\x07", "a RAR archive"},
	{"7z\xbc\xaf\x27\x1c", "a 7z archive"},
	{"\x1f\x8b", "a gzip archive"},
	{"\xfd7zXZ", "an xz archive"},
}

func impostor(name, head string) *rule.Violation {
	switch head {
	case "":
		return rule.NotAZip.Errorf("%s is an empty file", name).FixBy(rule.ArchiveTruncated.Fix)
	case lfsMark:
		return lfsPointer(name)
	}
	for _, known := range impostors {
		if strings.HasPrefix(head, known.mark) {
			return rule.NotAZip.Errorf("%s is %s under a .zip name", name, known.kind)
		}
	}
	return nil
}

var errHugeDirectory = errors.New("huge ZIP directory")

// A directoryGuard stops archive/zip, which reads a directory of any size into
// memory, soon after the limit. It counts records, as the stated count can lie.
type directoryGuard struct {
	io.ReaderAt
	records, bytes int
	done           bool
}

func (g *directoryGuard) ReadAt(p []byte, offset int64) (int, error) {
	const slack, mostBytes = 20_000, 128 << 20 // the search for the end reads some records twice
	n, err := g.ReaderAt.ReadAt(p, offset)
	if !g.done {
		g.records += bytes.Count(p[:n], []byte("PK\x01\x02"))
		if g.bytes += n; g.records > MaxEntries+slack || g.bytes > mostBytes {
			return 0, errHugeDirectory
		}
	}
	return n, err
}
