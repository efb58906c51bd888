package archive

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
)

// Windows Explorer writes a ZIP's names in the machine's code page, and does not say
// which. They are decoded here, once, so that later steps see only Unicode.
//
// The unit is a segment, the part of a path between two slashes, as a folder and its
// files may have been named on different machines. Splitting first is safe: in no
// code page is a forward slash's byte part of another character.

// NamesRead says in which code page the names that may not be UTF-8 were read.
func (a *Archive) NamesRead() codepage.Choice { return a.namesRead }

// HasDecodedName reports whether NamesRead applies to a segment of the file's name.
// It leaves out the first skip folders, but never the last segment.
func (f *File) HasDecodedName(skip int) bool {
	if f.archive.decoded == nil || f.isMarkedUTF8() {
		return false
	}
	segments := strings.Split(strings.TrimSuffix(f.Name, "/"), "/")
	for _, segment := range segments[min(skip, len(segments)-1):] {
		if f.archive.wasDecoded[segment] {
			return true
		}
	}
	return false
}

// IsNameGarbled reports whether the importer, which reads every name as UTF-8,
// would misread a name for which HasDecodedName is true.
func (f *File) IsNameGarbled() bool {
	return f.archive.namesRead.Page != (codepage.Page{}) || !utf8.ValidString(f.Stored)
}

// CleanName is the File.Name of a path as it is stored.
func (a *Archive) CleanName(stored string) string {
	name, _ := CleanPath(a.decode(stored))
	return name
}

// decode returns a stored path in UTF-8.
func (a *Archive) decode(stored string) string {
	if a.decoded == nil {
		return stored
	}
	segments := strings.Split(stored, "/")
	for i, segment := range segments {
		if decoded, ok := a.decoded[segment]; ok {
			segments[i] = decoded
		}
	}
	return strings.Join(segments, "/")
}

// decodedName is the file's name in UTF-8, before it is cleaned.
func (f *File) decodedName() string {
	if f.isMarkedUTF8() {
		return f.Stored
	}
	return f.archive.decode(f.Stored)
}

// isMarkedUTF8 reports whether a ZIP says that the name is UTF-8, by a flag or by an extra field.
func (f *File) isMarkedUTF8() bool {
	if f.entry == nil || !utf8.ValidString(f.Stored) {
		return false
	}
	return f.entry.Flags&utf8Flag != 0 || storedName(f.entry) != f.entry.Name
}

// needsDecoding reports whether the name's meaning depends on its encoding, which nothing states.
func (f *File) needsDecoding() bool { return !codepage.IsASCII(f.Stored) && !f.isMarkedUTF8() }

// isFromWindows reports whether a Windows zipper wrote the entry. An unmarked name is
// then usually in a code page, while zippers for macOS and Linux write unmarked UTF-8.
func (f *File) isFromWindows() bool {
	if f.entry == nil {
		return false
	}
	const fat, ntfs, ntfsByInfoZip, vfat = 0, 10, 11, 14 // the ZIP format's numbers for a file system
	system := f.entry.CreatorVersion >> 8
	return system == fat || system == ntfs || system == ntfsByInfoZip || system == vfat
}

// doubtfulSegments returns the distinct segments that may not be UTF-8, sorted.
func doubtfulSegments(files []*File) []string {
	found := map[string]bool{}
	for _, f := range files {
		if !f.needsDecoding() {
			continue
		}
		for segment := range strings.SplitSeq(f.Stored, "/") {
			if codepage.IsASCII(segment) {
				continue
			}
			if !utf8.ValidString(segment) || f.isFromWindows() || codepage.IsOddUTF8([]byte(segment)) {
				found[segment] = true
			}
		}
	}
	if len(found) == 0 {
		return nil
	}
	segments := slices.Sorted(maps.Keys(found))
	if codepage.AreMixed(segments) { // the valid ones really are UTF-8
		return slices.DeleteFunc(segments, utf8.ValidString)
	}
	return segments
}

// decodeNames chooses the code page of the files' Stored names, and records what each
// doubtful segment reads as. requested is the user's --encoding, if any.
func (a *Archive) decodeNames(requested codepage.Page) {
	segments := doubtfulSegments(a.Files)
	if len(segments) == 0 {
		return
	}
	choice := a.chooseCodePage(segments, requested)
	if choice.Basis == 0 {
		return // they are UTF-8 beyond doubt
	}
	a.namesRead = choice
	a.decoded = map[string]string{}
	a.wasDecoded = map[string]bool{}
	for _, segment := range segments {
		decoded, ok := choice.Page.Decode(segment)
		if !ok {
			decoded = strings.ToValidUTF8(segment, "_")
		}
		a.decoded[segment] = decoded
		clean, _ := CleanPath(decoded) // which may turn backslashes into further segments
		for part := range strings.SplitSeq(clean, "/") {
			a.wasDecoded[part] = !codepage.IsASCII(part)
		}
	}
}

func (a *Archive) chooseCodePage(segments []string, requested codepage.Page) codepage.Choice {
	question := a.gatherEvidence().question(segments, requested)
	question.FromWindows = slices.ContainsFunc(a.Files, func(f *File) bool {
		return f.isFromWindows() && f.needsDecoding()
	})
	choice, err := codepage.Choose(question)
	if err == nil {
		return choice
	}

	// The requested page cannot read the names. Rather than fail the item, choose without
	// it. Anything short of evidence then counts as a guess, so that the user is warned.
	question.Requested = codepage.Page{}
	choice, _ = codepage.Choose(question)
	if choice.Basis != codepage.Evident && choice.Basis != codepage.Guessed {
		excerpt, _ := choice.Page.Decode(segments[0])
		choice.Basis = codepage.Guessed
		choice.Readings = []codepage.Reading{{Page: choice.Page, Excerpt: excerpt}}
	}
	return choice
}
