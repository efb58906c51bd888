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
		f := s.manifests[name]
		if f == nil {
			continue
		}
		parsed := s.item.Manifest // the search has parsed the main one
		if f.key != parsed.Name {
			if f.omission == Empty {
				continue
			}
			parsed = f.parse()
		}
		s.remember(f, parsed.File)
		f.omission = Replaced
		all = append(all, parsed)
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
		f.original = read.Data
		s.before = append(s.before, Text{f.key, read.Display()})
	}
}

// WriteManifest adds a manifest to the output. One that has not changed is copied.
func (s *Set) WriteManifest(name, content string) {
	f := s.manifests[name]
	if f == nil {
		f = &File{isManifest: true}
		s.all = append(s.all, f)
		s.manifests[name] = f
	}
	f.name = name
	s.Keep(f)
	if string(f.original) != content {
		f.data = []byte(content)
	}
	s.after = append(s.after, Text{name, content})
}

// Before returns the manifests that were read.
func (s *Set) Before() []Text { return s.before }

// After returns the manifests that were written, with scene.json or sdk.json last.
func (s *Set) After() []Text {
	isSidecar := func(t Text) bool { return t.Name == wearable.SceneFile || t.Name == wearable.SDKFile }
	if len(s.after) > 0 && isSidecar(s.after[0]) {
		return slices.Concat(s.after[1:], s.after[:1])
	}
	return s.after
}

// checkInputLimits applies the limits on an input to the output, so that check and
// convert can open whatever is written.
func (s *Set) checkInputLimits() *rule.Violation {
	if len(s.after) == 0 {
		return nil
	}
	for _, t := range s.after {
		if len(t.Text) <= jsontext.MaxSize { // every manifest may be this long
			continue
		}
		tooLong := jsontext.CheckSize(int64(len(t.Text)), manifest.MaxSize(t.Name))
		if err := cmp.Or(tooLong, jsontext.CheckLimits([]byte(t.Text))); err != nil {
			return rule.LimitExceeded.Errorf("the new %s %v", t.Name, err)
		}
	}
	var count int
	var size int64
	for _, f := range s.all {
		if f.IsKept() {
			count++
			size += f.Size()
		}
	}
	if s.budget.exceeded == nil && (count > archive.MaxEntries || size > archive.MaxUnpacked) {
		return rule.LimitExceeded.Errorf("the new archive would hold %d files of %s, and may hold %d of %s",
			count, text.Size(size), archive.MaxEntries, text.Size(archive.MaxUnpacked))
	}
	return nil
}

// BuilderFileTakenBy names the scene editor's project file, if that stays where
// builder.json would be written. Otherwise it returns "".
func (s *Set) BuilderFileTakenBy() string {
	for _, f := range s.all {
		if f.omission == EditorProject && s.InOwnersFolder() {
			return f.key
		}
	}
	return ""
}
