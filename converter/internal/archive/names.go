package archive

import (
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// NamesRead tells how the names that may not be UTF-8 are read.
func (a *Archive) NamesRead() codepage.Choice { return a.namesRead }

// HasDecodedName reports whether NamesRead applies to a part of the file's name
// below so many folders.
func (f *File) HasDecodedName(depth int) bool {
	if f.archive.readings == nil || f.isMarkedUTF8() {
		return false
	}
	segments, _ := strings.CutSuffix(f.Name, "/")
	return slices.ContainsFunc(strings.Split(segments, "/")[min(depth, strings.Count(segments, "/")):], func(segment string) bool {
		return f.archive.doubtful[segment]
	})
}

// CleanName is the File.Name of a path as it is stored.
func (a *Archive) CleanName(stored string) string {
	name, _ := CleanPath(a.decode(stored))
	return name
}

// decode goes by segments, as a folder and its files may have been named on
// different machines. In no page is a forward slash's byte part of a character.
func (a *Archive) decode(stored string) string {
	if a.readings == nil {
		return stored
	}
	segments := strings.Split(stored, "/")
	for i, segment := range segments {
		if read, ok := a.readings[segment]; ok {
			segments[i] = read
		}
	}
	return strings.Join(segments, "/")
}

// decoded is the file's name in UTF-8, before it is cleaned.
func (f *File) decoded() string {
	if f.archive.readings == nil || f.isMarkedUTF8() {
		return f.Stored
	}
	return f.archive.decode(f.Stored)
}

func (f *File) isMarkedUTF8() bool {
	return f.entry != nil && utf8.ValidString(f.Stored) && (f.entry.Flags&utf8Flag != 0 || storedName(f.entry) != f.entry.Name)
}

// isFromWindows holds where a name with no mark is in a code page as a rule.
// Zippers for macOS and Linux write UTF-8 without the mark.
func (f *File) isFromWindows() bool {
	const fat, ntfs, ntfsByInfoZip, vfat = 0, 10, 11, 14
	return f.entry != nil && slices.Contains([]uint16{fat, ntfs, ntfsByInfoZip, vfat}, f.entry.CreatorVersion>>8)
}

// doubtfulSegments returns the distinct parts of names that may not be UTF-8.
func doubtfulSegments(files []*File) []string {
	var found map[string]bool
	for _, f := range files {
		if codepage.IsASCII(f.Stored) || f.isMarkedUTF8() {
			continue
		}
		for segment := range strings.SplitSeq(f.Stored, "/") {
			if !codepage.IsASCII(segment) && (!utf8.ValidString(segment) || f.isFromWindows() || codepage.IsChance([]byte(segment))) {
				if found == nil {
					found = map[string]bool{}
				}
				found[segment] = true
			}
		}
	}
	if found == nil {
		return nil
	}
	segments := slices.Sorted(maps.Keys(found))
	if codepage.AreMixed(segments) {
		return slices.DeleteFunc(segments, utf8.ValidString)
	}
	return segments
}

// chooseNames settles the page of the names of files that have only Stored as yet.
func (a *Archive) chooseNames(told codepage.Page) {
	segments := doubtfulSegments(a.Files)
	if segments == nil {
		return
	}
	q := a.gatherEvidence().question(segments, told)
	q.FromWindows = slices.ContainsFunc(a.Files, func(f *File) bool {
		return f.isFromWindows() && !codepage.IsASCII(f.Stored) && !f.isMarkedUTF8()
	})
	choice, err := codepage.Choose(q)
	if err != nil { // the told page cannot read them, which is worth a warning but not the item
		q.Told = codepage.Page{}
		if choice, _ = codepage.Choose(q); choice.Basis != codepage.Evident && choice.Basis != codepage.Guessed {
			excerpt, _ := choice.Page.Decode(segments[0])
			choice.Basis, choice.Readings = codepage.Guessed, []codepage.Reading{{Page: choice.Page, Excerpt: excerpt}}
		}
	}
	if choice.Basis == 0 {
		return
	}
	a.namesRead, a.readings, a.doubtful = choice, map[string]string{}, map[string]bool{}
	for _, segment := range segments {
		read, ok := choice.Page.Decode(segment)
		if !ok {
			read = strings.ToValidUTF8(segment, "_")
		}
		a.readings[segment] = read
		clean, _ := CleanPath(read)
		for part := range strings.SplitSeq(clean, "/") {
			a.doubtful[part] = !codepage.IsASCII(part)
		}
	}
}

// evidence is the texts of an archive that may refer to its files.
type evidence struct {
	unicode [][]byte
	inPages [][]byte // manifests whose own page is open
}

// gatherEvidence passes over what it cannot read, which the item's plan reports.
func (a *Archive) gatherEvidence() (e evidence) {
	const mostInPages = 256 << 10 // they are decoded in every page
	textsLeft, modelsLeft, inPagesLeft := int64(32<<20), int64(MaxUnpacked), mostInPages
	for _, f := range a.Files {
		ext := strings.ToLower(path.Ext(f.Stored))
		switch {
		case f.Link || slices.ContainsFunc(strings.FieldsFunc(f.Stored, func(r rune) bool { return r == '/' || r == '\\' }), IsToolFolder):
		case gltf.IsModel(f.Stored) && f.Weight() <= modelsLeft:
			modelsLeft -= f.Weight()
			_ = f.Scan(func(r io.Reader) {
				model, _ := gltf.Read(r, f.Size, false)
				for _, ref := range model.References {
					if textsLeft -= int64(len(ref.URI)); textsLeft >= 0 {
						e.unicode = append(e.unicode, []byte(ref.URI))
					}
				}
			})
		case slices.Contains([]string{".json", ".js", ".ts", ".dclignore"}, ext) && f.Weight() <= textsLeft:
			textsLeft -= f.Weight()
			data, _ := f.Bytes()
			decoded, _, err := text.Decode(data)
			runsAsUnicode := err == nil && (ext == ".js" || ext == ".ts") // a client tries no other page
			if !runsAsUnicode && len(data) <= inPagesLeft && (text.MayBeCodePage(data) || text.IsSlight(data)) {
				e.inPages, inPagesLeft = append(e.inPages, data), inPagesLeft-len(data)
			} else if err == nil {
				e.unicode = append(e.unicode, []byte(decoded))
			}
		}
	}
	return e
}

// question asks for the page under which most names are referred to. A text that
// holds a name's very bytes is in the names' page, and helps to tell which that is.
func (e evidence) question(segments []string, told codepage.Page) codepage.Question {
	const enough = 2000
	tried := segments[:min(len(segments), enough)]
	q := codepage.Question{Kind: codepage.Names, Samples: slices.Clone(segments), Told: told}
	var readings [][]byte
	for _, raw := range e.inPages {
		readings = append(readings, codepage.AllReadings(string(raw), told)...)
		if !codepage.IsMixed(string(raw)) && slices.ContainsFunc(tried, func(segment string) bool { return holdsName(raw, segment) }) {
			q.Kind, q.Samples = codepage.Text, append(q.Samples, string(raw))
		}
	}
	q.Parses = func(decoded []string) bool {
		return !slices.ContainsFunc(decoded[len(segments):], func(text string) bool {
			return strings.HasPrefix(text, "{") && !json.Valid([]byte(text))
		})
	}
	inUnicode, inPages := codepage.Mentions(e.unicode...), codepage.Mentions(readings...)
	q.Evidence = func(decoded []string) int {
		return codepage.CountMentioned(decoded[:len(tried)], inUnicode) + codepage.CountMentioned(decoded[:len(tried)], inPages)
	}
	return q
}

// holdsName needs more than one byte, which any text may hold by chance.
func holdsName(raw []byte, segment string) bool {
	if stem := strings.TrimSuffix(segment, path.Ext(segment)); len(stem) > 2 && !codepage.IsASCII(stem) {
		segment = stem
	}
	return len(segment) > 1 && bytes.Contains(raw, []byte(segment))
}

// IsNameGarbled reports whether the importer, which reads every name as UTF-8,
// would misread a name for which HasDecodedName holds.
func (f *File) IsNameGarbled() bool {
	return f.archive.namesRead.Page != (codepage.Page{}) || !utf8.ValidString(f.Stored)
}
