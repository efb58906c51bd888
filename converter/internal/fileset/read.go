package fileset

import (
	"bytes"
	"crypto/sha256"
	"io"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Reading gives the same violation each time that it is asked, so any step may
// ask, and a result keeps one of each.

// A budget keeps the files that a plan reads within the limit on their size.
type budget struct {
	spent    int64
	admitted map[*archive.File]bool
	exceeded *rule.Violation
}

func (s *Set) admit(entry *archive.File) *rule.Violation {
	if b := &s.budget; b.exceeded == nil && !b.admitted[entry] {
		b.admitted[entry] = true
		if b.spent += entry.Weight(); b.spent > archive.MaxUnpacked {
			b.exceeded = rule.LimitExceeded.Errorf("the files unpack to more than %s; the largest are %s",
				text.Size(archive.MaxUnpacked), Largest(s.keptFiles()))
		}
	}
	return s.budget.exceeded
}

func (f *File) inMemory() []byte {
	if f.data != nil {
		return f.data
	}
	return f.held
}

// scan lets look read the start of a file as the output will have it, and verifies the rest.
func (f *File) scan(look func(io.Reader)) *rule.Violation {
	if data := f.inMemory(); data != nil {
		look(bytes.NewReader(data))
		return nil
	}
	if over := f.set.admit(f.entry); over != nil {
		return over
	}
	return f.entry.Scan(look)
}

// Content returns a file's bytes as the output will have them, or nil and why not.
func (f *File) Content() ([]byte, *rule.Violation) {
	if data := f.inMemory(); data != nil || f.unbuilt {
		return data, nil
	}
	if over := f.set.admit(f.entry); over != nil {
		return nil, over
	}
	data, violation := f.entry.Bytes()
	if violation != nil {
		return nil, violation
	}
	return data, nil
}

// SameContent is false for a file that cannot be read, which Verify reports.
func SameContent(a, b *File) bool {
	switch unchanged := a.data == nil && b.data == nil; {
	case a == b || unchanged && a.entry == b.entry:
		return true
	case a.Size() != b.Size() || unchanged && a.entry != nil && b.entry != nil && a.entry.DiffersFrom(b.entry):
		return false
	}
	first, _ := a.Content()
	second, _ := b.Content()
	return first != nil && bytes.Equal(first, second)
}

// Distinct returns the first of the files that have each content. It reads only those that share a size.
func Distinct(files []*File) []*File {
	sizes := map[int64]int{}
	for _, f := range files {
		sizes[f.Size()]++
	}
	seen := map[[sha256.Size]byte]bool{}
	return slices.DeleteFunc(slices.Clone(files), func(f *File) bool {
		if sizes[f.Size()] == 1 {
			return false
		}
		data, _ := f.Content()
		sum := sha256.Sum256(data)
		defer func() { seen[sum] = true }()
		return data != nil && seen[sum]
	})
}

// Verify checks the kept files that nothing has read yet. An empty one counts,
// as its header may hide content that would be dropped.
func (s *Set) Verify() (found rule.List) {
	found.Add(s.checkRereadable())
	for _, f := range s.all {
		if f.entry != nil && (f.IsKept() || f.omission == Empty && !s.item.Ignores(f.entry)) {
			found.Add(s.verify(f.entry))
		}
	}
	return found
}

// VerifyWhole checks every entry of a ZIP that stays as it is, as the importer unpacks them all.
func (s *Set) VerifyWhole() (found rule.List) {
	if !s.isWholeZip() {
		return s.Verify()
	}
	for _, entry := range s.item.Archive.Files {
		found.Add(s.verify(entry))
	}
	return found
}

func (s *Set) verify(entry *archive.File) *rule.Violation {
	if over := s.admit(entry); over != nil {
		return over
	}
	return entry.Verify()
}
