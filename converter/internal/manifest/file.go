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

// A File is a manifest or a .dclignore as it was read, before it is decoded.
type File struct {
	Name   string
	Data   []byte
	Unread *rule.Violation // why there is no Data
	Around Surroundings
}

// Surroundings help to tell a manifest's code page, and whether it is a wearable's.
// The zero value gives no help.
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

func (s Surroundings) names() []string {
	if s.Names == nil {
		return nil
	}
	return s.Names()
}

// hasModel reports whether a model lies beside the manifest or one folder down. Another item's does not count.
func (s Surroundings) hasModel() bool {
	names := s.names()
	isOtherItem := map[string]bool{}
	for _, name := range names {
		folder, base := path.Split(name)
		if folder != "" && IsName(base) {
			isOtherItem[folder] = true
		}
	}
	return slices.ContainsFunc(names, func(name string) bool {
		folder, base := path.Split(name)
		return gltf.IsModel(base) && !isOtherItem[folder] && strings.Count(folder, "/") <= 1
	})
}

// IsName reports whether a file of this name makes its folder an item.
func IsName(name string) bool {
	return strings.EqualFold(name, wearable.AssetFile) || strings.EqualFold(name, wearable.ManifestFile)
}

// inUnicode returns the file's bytes, as UTF-8 if they are in a code page. That
// comes before any parsing, as a Shift-JIS character can hold a backslash's byte.
func (f File) inUnicode() ([]byte, codepage.Choice, error) {
	if !f.mayBeInCodePage() {
		return f.Data, codepage.Choice{}, nil
	}
	// It is about to be decoded in every page, so even a wearable.json gets the smaller limit.
	if err := jsontext.CheckSize(int64(len(f.Data)), jsontext.MaxSize); err != nil {
		return nil, codepage.Choice{}, err
	}
	names := f.Around.nonASCIINames()
	decoded, choice, err := text.DecodePage(f.Data, codepage.Question{
		Requested: f.Around.Encoding,
		NamesRead: f.Around.NamesRead,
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

// mayBeInCodePage reports whether the file may need decoding. Ambiguous UTF-8 may too, if the user or
// the file names point to a code page.
func (f File) mayBeInCodePage() bool {
	if text.MayBeCodePage(f.Data) {
		return true
	}
	var none codepage.Page
	hasHint := f.Around.Encoding != none || f.Around.NamesRead.Page != none
	return hasHint && text.IsAmbiguousUTF8(f.Data)
}

// Display returns the file as a report shows it, however it was saved.
func (f File) Display() string {
	if data, _, err := f.inUnicode(); err == nil {
		if decoded, _, err := text.Decode(data); err == nil {
			return decoded
		}
	}
	return string([]rune(string(f.Data))) // each invalid byte becomes U+FFFD
}

// Reading says in which code page something was read: a warning for a guess,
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
	return slices.DeleteFunc(s.names(), codepage.IsASCII)
}
