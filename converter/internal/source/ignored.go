package source

import (
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// parseIgnoreList tells of a code page only where it decides about a file, and
// so not for the sake of a comment.
func parseIgnoreList(f manifest.File) (ignore.List, *rule.Violation) {
	if len(f.Data) == 0 {
		return nil, f.Unread
	}
	content, _, err := text.Decode(f.Data)
	if err == nil && !text.MayBeCodePage(f.Data) {
		return ignore.Parse(content), f.Unread
	}
	lines := strings.Split(text.UnixLines(string(f.Data)), "\n")
	plain := ignore.Parse(strings.Join(slices.DeleteFunc(lines, func(line string) bool { return !codepage.IsASCII(line) }), "\n"))
	names := slices.DeleteFunc(f.Around.ListNames(), codepage.IsASCII)
	decided := func(decoded []string) (count int) {
		list := ignore.Parse(decoded[0])
		for _, name := range names {
			if list.Ignores(name) != plain.Ignores(name) {
				count++
			}
		}
		return count
	}
	content, choice, err := text.DecodePage(f.Data, codepage.Question{Told: f.Around.Told, Beside: f.Around.NamesRead, Evidence: decided})
	switch {
	case err != nil && len(names) > 0:
		return plain, rule.EncodingGuessed.Errorf("%s %v, so only its ASCII patterns hold", f.Name, err).FixBy("save it as UTF-8")
	case err != nil || decided([]string{content}) == 0:
		return plain, f.Unread
	}
	return ignore.Parse(content), manifest.Reading(f.Name, choice, rule.ManifestTidied)
}
