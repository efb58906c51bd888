package manifest

import (
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A File is the outcome of reading a manifest.
type File struct {
	Name   string
	Data   []byte
	Unread *rule.Violation
	Around Surroundings
}

// Surroundings settle what a manifest's bytes leave open. The zero value tells nothing.
type Surroundings struct {
	Encoding  text.CodePage   // the one that the user gave
	Names     func() []string // of the files in and below its folder, and of that folder with a slash
	NamesRead codepage.Choice // how those names were read
}

// MaxSize is the most bytes that a file of this name may hold. Only wearable.json lists every file.
func MaxSize(name string) int64 {
	if strings.EqualFold(path.Base(name), wearable.ManifestFile) {
		return jsontext.MaxSizeWithLists
	}
	return jsontext.MaxSize
}

// ListNames returns what Names does, if it is set.
func (s Surroundings) ListNames() []string {
	if s.Names == nil {
		return nil
	}
	return s.Names()
}

// hasModel looks beside the manifest and one folder down, but not into another item.
func (s Surroundings) hasModel() bool {
	names, taken := s.ListNames(), map[string]bool{}
	for _, name := range names {
		if folder, base := path.Split(name); folder != "" && IsName(base) {
			taken[folder] = true
		}
	}
	return slices.ContainsFunc(names, func(name string) bool {
		folder, base := path.Split(name)
		return gltf.IsModel(base) && !taken[folder] && strings.Count(folder, "/") <= 1
	})
}

// IsName reports whether a file of this name makes its folder an item.
func IsName(name string) bool {
	return strings.EqualFold(name, wearable.AssetFile) || strings.EqualFold(name, wearable.ManifestFile)
}

// inUnicode returns the file's bytes, as UTF-8 if they are in a code page. That
// comes before any parsing, as a Shift-JIS character can hold a backslash's byte.
func (f File) inUnicode() ([]byte, codepage.Choice, error) {
	hasPageAround := f.Around.Encoding != codepage.Page{} || f.Around.NamesRead.Page != codepage.Page{}
	if !text.MayBeCodePage(f.Data) && (!hasPageAround || !text.IsSlight(f.Data)) {
		return f.Data, codepage.Choice{}, nil
	}
	if err := jsontext.CheckSize(int64(len(f.Data)), jsontext.MaxSize); err != nil { // it is decoded in every page
		return nil, codepage.Choice{}, err
	}
	names := f.Around.nonASCIINames()
	decoded, choice, err := text.DecodePage(f.Data, codepage.Question{
		Told: f.Around.Encoding, Beside: f.Around.NamesRead,
		Parses: func(decoded []string) bool {
			_, err := jsontext.Read([]byte(decoded[0]))
			return err == nil
		},
		Evidence: func(decoded []string) int {
			return codepage.CountMentioned(names, codepage.Mentions([]byte(decoded[0])))
		},
	})
	return []byte(decoded), choice, err
}

// Display returns the file as a report shows it, however it was saved.
func (f File) Display() string {
	if data, _, err := f.inUnicode(); err == nil {
		if decoded, _, err := text.Decode(data); err == nil {
			return decoded
		}
	}
	return string([]rune(string(f.Data)))
}

// Reading tells in which code page something is read: a warning for a guess,
// else a finding of the given rule. It is nil for Unicode.
func Reading(subject string, choice codepage.Choice, note *rule.Rule) *rule.Violation {
	switch choice.Basis {
	case 0:
		return nil
	case codepage.Guessed:
		return rule.EncodingGuessed.Errorf("%s: %s", subject, choice.Describe()).FixBy(choice.Advice())
	}
	return note.Errorf("%s: %s", subject, choice.Describe())
}

// nonASCIINames returns the names that can tell one code page from another.
func (s Surroundings) nonASCIINames() []string {
	return slices.DeleteFunc(s.ListNames(), codepage.IsASCII)
}
