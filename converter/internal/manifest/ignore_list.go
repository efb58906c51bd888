package manifest

import (
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// ParseIgnoreList reads a .dclignore, however it was saved. The finding says why
// the file could not be read, or which code page it was read in.
func ParseIgnoreList(f File) (ignore.List, *rule.Violation) {
	if len(f.Data) == 0 {
		return nil, f.Unread
	}
	content, _, err := text.Decode(f.Data)
	if err == nil && !text.MayBeCodePage(f.Data) {
		return ignore.Parse(content), f.Unread
	}
	return parseIgnoreListInCodePage(f)
}

// parseIgnoreListInCodePage picks the code page under which the patterns match most
// of the item's files. It reports the page only if that changes which files are
// left out, so an accent in a comment causes no warning.
func parseIgnoreListInCodePage(f File) (ignore.List, *rule.Violation) {
	asciiList := ignore.Parse(asciiLines(f.Data))
	names := f.Around.nonASCIINames()
	filesAffected := func(content string) int {
		list := ignore.Parse(content)
		count := 0
		for _, name := range names {
			if list.Ignores(name) != asciiList.Ignores(name) {
				count++
			}
		}
		return count
	}
	content, choice, err := text.DecodePage(f.Data, codepage.Question{
		Requested: f.Around.Encoding,
		NamesRead: f.Around.NamesRead,
		Evidence:  func(decoded []string) int { return filesAffected(decoded[0]) },
	})
	if err != nil && len(names) > 0 {
		return asciiList, rule.EncodingGuessed.Errorf("%s %v, so only its ASCII patterns hold", f.Name, err).
			FixBy("save it as UTF-8")
	}
	if err != nil || filesAffected(content) == 0 {
		return asciiList, f.Unread
	}
	return ignore.Parse(content), Reading(f.Name, choice, rule.ManifestTidied)
}

// asciiLines returns the lines that read the same in every code page.
func asciiLines(data []byte) string {
	lines := strings.Split(text.UnixLines(string(data)), "\n")
	lines = slices.DeleteFunc(lines, func(line string) bool { return !codepage.IsASCII(line) })
	return strings.Join(lines, "\n")
}
