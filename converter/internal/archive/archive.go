// Package archive gives the files of a ZIP or a folder in one form, within
// limits, and writes ZIPs. Its errors are *rule.Violation values.
package archive

import (
	"archive/zip"
	"cmp"
	"errors"
	"io"
	"os"
	"path"
	"slices"
	"strings"
	"sync/atomic"

	"golang.org/x/text/unicode/norm"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// Limits on one archive or folder.
const (
	MaxEntries  = 200_000
	MaxUnpacked = 256 << 20
)

// BackupFolder holds what an in-place migration replaced in a project folder.
const BackupFolder = ".wearable-migrate"

// An Archive is an open ZIP or folder.
type Archive struct {
	Files []*File // sorted by Name, without folders

	// Refusal is why the importer cannot open this ZIP, if it cannot.
	Refusal *rule.Violation

	root  *os.Root    // of a folder
	bytes []byte      // of a ZIP small enough to hold
	zip   io.ReaderAt // of any ZIP
	size  int64

	namesRead  codepage.Choice
	decoded    map[string]string // stored segments that may not be UTF-8, and what they read as
	wasDecoded map[string]bool   // by the segments of File.Names

	release func() // frees what the archive holds
	closed  atomic.Bool
}

// A File is one entry.
type File struct {
	Name   string // clean, with forward slashes, in Unicode NFC
	Stored string // as the importer, or the file system, knows it
	Size   int64  // unpacked, by the header
	Link   bool   // a link or a device, which has no content for us
	Order  int    // its place in a ZIP's directory

	archive      *Archive
	entry        *zip.File   // nil in a folder
	standIn      string      // in a folder: the file that is read in place of Stored
	isToolFolder bool        // in a folder: it stands for all of node_modules or the like
	verified     atomic.Bool // atomic, as several items of a ZIP may read one file at once
}

// IsRespelled reports whether Name differs from the name in the ZIP or on the disk.
func (f *File) IsRespelled() bool {
	if f.entry != nil && f.entry.Name != f.Name {
		return true
	}
	return f.Stored != strings.TrimSuffix(f.Name, "/")
}

// IsFolder reports whether the files lie on disk.
func (a *Archive) IsFolder() bool { return a.root != nil }

// Close releases the archive. It can be repeated, and its files cannot be read afterwards.
func (a *Archive) Close() {
	if !a.closed.Swap(true) {
		a.release()
	}
}

// ErrClosed is the error for reading an archive after Close, when another archive may be using its memory.
var ErrClosed = errors.New("the item's source is closed")

// IsClosed reports whether Close has been called.
func (a *Archive) IsClosed() bool { return a.closed.Load() }

// Size is a ZIP's own size.
func (a *Archive) Size() int64 { return a.size }

// File returns the file of exactly this name, or nil.
func (a *Archive) File(name string) *File {
	i, found := a.search(name)
	if !found {
		return nil
	}
	return a.Files[i]
}

func (a *Archive) search(name string) (int, bool) {
	return slices.BinarySearchFunc(a.Files, name, func(f *File, s string) int { return cmp.Compare(f.Name, s) })
}

// Under returns the files whose names start with prefix.
func (a *Archive) Under(prefix string) []*File {
	start, _ := a.search(prefix)
	end := start
	for end < len(a.Files) && strings.HasPrefix(a.Files[end].Name, prefix) {
		end++
	}
	return a.Files[start:end]
}

func (a *Archive) sort() {
	slices.SortStableFunc(a.Files, func(x, y *File) int { return cmp.Compare(x.Name, y.Name) })
}

// IsToolFolder reports whether a folder belongs to a tool and never to an item.
func IsToolFolder(name string) bool {
	return name == ".git" || name == "node_modules" || name == BackupFolder
}

// CleanPath puts an entry's name, or a reference to one, in the form of
// File.Name. It reports false for a path that leads out of where it starts.
func CleanPath(name string) (string, bool) {
	name = path.Clean(strings.ReplaceAll(name, `\`, "/"))
	drive := len(name) > 2 && name[1:3] == ":/" // as in C:/
	outside := drive || name == ".." || strings.HasPrefix(name, "../") || strings.HasPrefix(name, "/")
	return norm.NFC.String(name), !outside
}

func readFailed(name string, err error) *rule.Violation {
	return rule.ReadFailed.Errorf("%s cannot be read: %v", name, safefile.Cause(err))
}

func tooManyEntries(name string) *rule.Violation {
	return rule.LimitExceeded.Errorf("%s has more than 200,000 entries", name).
		FixBy("pack only the item's own files, without node_modules")
}
