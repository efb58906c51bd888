package fileset

import (
	"bytes"
	"crypto/sha256"
	"io"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A file that cannot be read gives the same violation each time. So any step may
// report it, and the result drops the repeats.

// A budget limits how much of an item is unpacked. Each entry is charged once.
type budget struct {
	spent    int64
	charged  map[*archive.File]bool
	exceeded *rule.Violation
}

// charge counts an entry against the budget before it is read. It returns an error once the budget is spent.
func (s *Set) charge(entry *archive.File) *rule.Violation {
	b := &s.budget
	if b.exceeded != nil || b.charged[entry] {
		return b.exceeded
	}
	b.charged[entry] = true
	b.spent += entry.ReadCost()
	if b.spent > archive.MaxUnpacked {
		b.exceeded = rule.LimitExceeded.Errorf("the files unpack to more than %s; the largest are %s",
			text.Size(archive.MaxUnpacked), Largest(s.keptInOrder()))
	}
	return b.exceeded
}

// chargeKept charges the kept files before any is read, so that an item that is
// too large by its headers fails at once.
func (s *Set) chargeKept() *rule.Violation {
	s.budget.charged = make(map[*archive.File]bool, len(s.all))
	for _, f := range s.all {
		if f.IsKept() && s.charge(f.entry) != nil {
			break
		}
	}
	return s.budget.exceeded
}

// inMemory returns the file's content if it need not be unpacked, or else nil.
func (f *File) inMemory() []byte {
	if f.data != nil {
		return f.data
	}
	return f.unpacked
}

// scan lets look read the start of a file as the output will have it, and verifies the rest.
func (f *File) scan(look func(io.Reader)) *rule.Violation {
	data := f.inMemory()
	if data != nil {
		look(bytes.NewReader(data))
		return nil
	}
	if err := f.set.charge(f.entry); err != nil {
		return err
	}
	return f.entry.Scan(look)
}

// Content returns a file's bytes as the output will have them, or nil and why not.
func (f *File) Content() ([]byte, *rule.Violation) {
	data := f.inMemory()
	if data != nil || f.unbuilt {
		return data, nil
	}
	if err := f.set.charge(f.entry); err != nil {
		return nil, err
	}
	data, violation := f.entry.Bytes()
	if violation != nil {
		return nil, violation
	}
	// Several steps search a script, and it is often megabytes long.
	if wearable.IsScript(f.name) {
		f.unpacked = data
	}
	return data, nil
}

// SameContent compares two files as the output will have them. It is false for a
// file that cannot be read, which Verify reports.
func SameContent(a, b *File) bool {
	unchanged := a.data == nil && b.data == nil
	if a == b || (unchanged && a.entry == b.entry) {
		return true
	}
	if a.Size() != b.Size() {
		return false
	}
	// A ZIP's checksums often tell without unpacking.
	if unchanged && a.entry != nil && b.entry != nil && a.entry.DiffersFrom(b.entry) {
		return false
	}
	first, _ := a.Content()
	second, _ := b.Content()
	return first != nil && bytes.Equal(first, second)
}

// Distinct leaves out the files that repeat an earlier one. It reads only those that share a size.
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
		isRepeat := data != nil && seen[sum]
		seen[sum] = true
		return isRepeat
	})
}

// Verify checks the kept files that nothing has read yet. An empty one counts,
// as its header may hide content that would be dropped.
func (s *Set) Verify() (found rule.List) {
	found.Add(s.checkInputLimits())
	for _, f := range s.all {
		if f.entry != nil && (f.IsKept() || (f.omission == Empty && !s.isIgnored(f))) {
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
	if err := s.charge(entry); err != nil {
		return err
	}
	return entry.Verify()
}
