package archive

import (
	"bytes"
	"encoding/json"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// How much is read to choose the code page of an archive's names.
const (
	maxEvidenceText     = 32 << 20
	maxEvidenceModels   = MaxUnpacked
	maxEvidenceUnknown  = 256 << 10 // these bytes are decoded in every page
	maxEvidenceSegments = 2000
)

// evidence is the texts of an archive that may refer to its files. The code page
// under which the names match those references is the right one.
type evidence struct {
	unicode [][]byte // in UTF-8
	unknown [][]byte // as they are stored, as their own code page is not known yet
}

// gatherEvidence collects the texts and model URIs that may name the archive's files. It skips what it
// cannot read, which the item's plan reports.
func (a *Archive) gatherEvidence() evidence {
	var e evidence
	var textBytes, modelBytes, unknownBytes int64
	for _, f := range a.Files {
		if f.Link || isInToolFolder(f.Stored) {
			continue
		}
		if gltf.IsModel(f.Stored) && modelBytes+f.ReadCost() <= maxEvidenceModels {
			modelBytes += f.ReadCost()
			for _, uri := range f.modelURIs() {
				textBytes += int64(len(uri))
				if textBytes <= maxEvidenceText {
					e.unicode = append(e.unicode, []byte(uri))
				}
			}
			continue
		}

		ext := strings.ToLower(path.Ext(f.Stored))
		isScript := ext == ".js" || ext == ".ts"
		isText := isScript || ext == ".json" || ext == ".dclignore"
		if !isText || textBytes+f.ReadCost() > maxEvidenceText {
			continue
		}
		textBytes += f.ReadCost()
		data, _ := f.Bytes()
		decoded, _, err := text.Decode(data)
		isUnicode := err == nil
		fits := unknownBytes+int64(len(data)) <= maxEvidenceUnknown
		switch {
		case isUnicode && isScript: // a client runs it as Unicode, however odd that looks
			e.unicode = append(e.unicode, []byte(decoded))
		case fits && (text.MayBeCodePage(data) || text.IsAmbiguousUTF8(data)):
			unknownBytes += int64(len(data))
			e.unknown = append(e.unknown, data)
		case isUnicode:
			e.unicode = append(e.unicode, []byte(decoded))
		}
	}
	return e
}

func isInToolFolder(stored string) bool {
	segments := strings.FieldsFunc(stored, func(r rune) bool { return r == '/' || r == '\\' })
	return slices.ContainsFunc(segments, IsToolFolder)
}

// modelURIs returns the files that a model loads, or none if it cannot be read.
func (f *File) modelURIs() []string {
	var uris []string
	_ = f.Scan(func(r io.Reader) {
		model, _ := gltf.Read(r, f.Size, false)
		for _, ref := range model.References {
			uris = append(uris, ref.URI)
		}
	})
	return uris
}

// question asks for the code page under which the texts refer to most of the segments.
// Its samples are the segments, followed by any texts that must be in the same page.
func (e evidence) question(segments []string, requested codepage.Page) codepage.Question {
	q := codepage.Question{Kind: codepage.Names, Samples: slices.Clone(segments), Requested: requested}
	tried := segments[:min(len(segments), maxEvidenceSegments)]

	var readings [][]byte
	for _, raw := range e.unknown {
		readings = append(readings, codepage.AllReadings(string(raw), requested)...)
		// A text that holds the very bytes of a name is in the names' page,
		// and its words help to tell which page that is.
		sharesName := slices.ContainsFunc(tried, func(segment string) bool { return holdsName(raw, segment) })
		if sharesName && !codepage.IsMixed(string(raw)) {
			q.Kind = codepage.Text
			q.Samples = append(q.Samples, string(raw))
		}
	}

	q.Parses = func(decoded []string) bool {
		texts := decoded[len(segments):]
		return !slices.ContainsFunc(texts, isBrokenJSON)
	}
	inUnicode := codepage.Mentions(e.unicode...)
	inReadings := codepage.Mentions(readings...)
	q.Evidence = func(decoded []string) int {
		names := decoded[:len(tried)]
		return codepage.CountMentioned(names, inUnicode) + codepage.CountMentioned(names, inReadings)
	}
	return q
}

func isBrokenJSON(s string) bool { return strings.HasPrefix(s, "{") && !json.Valid([]byte(s)) }

// holdsName reports whether a text has a segment's bytes. A byte or two may be there
// by chance, so a name that short must come with its extension.
func holdsName(raw []byte, segment string) bool {
	stem := strings.TrimSuffix(segment, path.Ext(segment))
	if len(stem) > 2 && !codepage.IsASCII(stem) {
		return bytes.Contains(raw, []byte(stem))
	}
	return len(segment) > 1 && bytes.Contains(raw, []byte(segment))
}
