package fileset

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Text is a manifest as a report shows it.
type Text struct{ Name, Text string }

// Manifest returns the file at the root that has a manifest's name in any letter case, or nil.
func (s *Set) Manifest(name string) *File { return s.manifests[strings.ToLower(name)] }

// MainManifest is the name of the source's file that makes this an item.
func (s *Set) MainManifest() string { return s.item.Manifest.Name }

func (f *File) readSmall() manifest.File {
	data, unread := source.ReadSmall(f.entry)
	return manifest.File{Name: f.key, Data: data, Unread: unread, Around: f.set.item.Around}
}

func (f *File) parse() *manifest.Parsed { return manifest.Parse(f.readSmall()) }

// TakeOldManifests parses the manifests that the new ones replace, the newest
// format first, and leaves them out of the output.
func (s *Set) TakeOldManifests() []*manifest.Parsed {
	var all []*manifest.Parsed
	for _, name := range []string{wearable.BuilderFile, wearable.ManifestFile, wearable.SDKFile, wearable.AssetFile} {
		f, parsed := s.manifests[name], s.item.Manifest // the search has parsed the main one
		if f == nil || f.omission == Empty && f.key != parsed.Name {
			continue
		}
		if f.key != parsed.Name {
			parsed = f.parse()
		}
		s.remember(f, parsed.File)
		f.omission, all = Replaced, append(all, parsed)
	}
	return all
}

// ReadManifest returns a manifest's bytes, and keeps them for Before.
func (s *Set) ReadManifest(f *File) manifest.File {
	read := s.item.Manifest.File
	if f.key != read.Name || len(read.Data) == 0 {
		read = f.readSmall()
	}
	if read.Unread == nil {
		s.remember(f, read)
	}
	return read
}

func (s *Set) remember(f *File, read manifest.File) {
	if len(read.Data) > 0 {
		f.original, s.read = read.Data, append(s.read, Text{f.key, read.Display()})
	}
}

// WriteManifest adds a manifest to the output. One that has not changed is copied.
func (s *Set) WriteManifest(name, content string) {
	f := s.manifests[name]
	if f == nil {
		f = &File{isManifest: true}
		s.all, s.manifests[name] = append(s.all, f), f
	}
	if f.name, f.omission = name, ""; string(f.original) != content {
		f.data = []byte(content)
	}
	s.written = append(s.written, Text{name, content})
}

// Before returns the manifests that were read.
func (s *Set) Before() []Text { return s.read }

// After returns the manifests that were written, with the sidecar last.
func (s *Set) After() []Text {
	isSidecar := func(t Text) bool { return t.Name == wearable.SceneFile || t.Name == wearable.SDKFile }
	if len(s.written) > 0 && isSidecar(s.written[0]) {
		return slices.Concat(s.written[1:], s.written[:1])
	}
	return s.written
}

// checkRereadable holds the output to the limits on an input, so that check and
// convert take whatever was written.
func (s *Set) checkRereadable() *rule.Violation {
	if len(s.written) == 0 {
		return nil
	}
	for _, t := range s.written {
		if len(t.Text) <= jsontext.MaxSize {
			continue
		}
		if err := cmp.Or(jsontext.CheckSize(int64(len(t.Text)), manifest.MaxSize(t.Name)), jsontext.CheckLimits([]byte(t.Text))); err != nil {
			return rule.LimitExceeded.Errorf("the new %s %v", t.Name, err)
		}
	}
	count, size := 0, int64(0)
	for _, f := range s.all {
		if f.IsKept() {
			count, size = count+1, size+f.Size()
		}
	}
	if s.budget.exceeded == nil && (count > archive.MaxEntries || size > archive.MaxUnpacked) {
		return rule.LimitExceeded.Errorf("the new archive would hold %d files of %s, and may hold %d of %s",
			count, text.Size(size), archive.MaxEntries, text.Size(archive.MaxUnpacked))
	}
	return nil
}

// BuilderFileTakenBy names the file that stays where builder.json would be written, or is "".
func (s *Set) BuilderFileTakenBy() string {
	if i := slices.IndexFunc(s.all, func(f *File) bool { return f.omission == EditorProject }); i >= 0 && s.InOwnersFolder() {
		return s.all[i].key
	}
	return ""
}
