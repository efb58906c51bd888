package wearable

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Limits on files.
const (
	maxItemSize      = 3 << 20
	maxSkinSize      = 8 << 20
	MaxThumbnailSize = 1 << 20
	MaxThumbnailSide = 1024
)

// Sizes holds the unpacked size of each file in an archive, by its exact name.
type Sizes map[string]int64

func (s Sizes) has(name string) bool {
	_, ok := s[name]
	return ok
}

// CheckListing requires every listed file, and the thumbnail in every list.
func (s Sizes) CheckListing(m *Manifest) []*rule.Violation {
	var found []*rule.Violation
	for _, r := range m.Data.Representations {
		for _, name := range r.Contents {
			if !s.has(name) {
				found = append(found, rule.ListedFileMissing.Errorf("%s lists %s, which is not in the archive", ManifestFile, text.Quote(name)))
			}
		}
		if s[ThumbnailFile] > 0 && !slices.Contains(r.Contents, ThumbnailFile) {
			found = append(found, rule.ThumbnailUnlisted.Errorf("%s does not list %s beside %s", ManifestFile, ThumbnailFile, text.Quote(r.MainFile)))
		}
	}
	return found
}

// CheckScript requires the script that scene.json names.
func (s Sizes) CheckScript(main string) []*rule.Violation {
	if main == "" || s.has(main) {
		return nil
	}
	return []*rule.Violation{rule.ScriptMissing.Errorf("%s: main is %s, which is missing", SceneFile, text.Quote(main))}
}

// CheckLimits adds up the files as the importer does.
func (s Sizes) CheckLimits(category string) []*rule.Violation {
	var found []*rule.Violation
	if size := s[ThumbnailFile]; size > MaxThumbnailSize {
		found = append(found, rule.ThumbnailTooLarge.Errorf("%s holds %d bytes, over %s", ThumbnailFile, size, text.Size(MaxThumbnailSize)))
	}
	limit := int64(maxItemSize)
	if category == "skin" && !s.has(EmoteFile) {
		limit = maxSkinSize
	}
	counts := func(name string) bool { return name != ThumbnailFile && Reaches(name) }
	if total := s.total(counts); total > limit {
		found = append(found, rule.TooLarge.Errorf("the files add up to %s (%d bytes), over %s; the largest are %s",
			text.Size(total), total, text.Size(limit), s.Largest(counts)))
	}
	return found
}

func (s Sizes) total(counts func(name string) bool) (total int64) {
	for name, size := range s {
		if counts(name) {
			total += size
		}
	}
	return total
}

// Largest names the three largest files that count, with their sizes.
func (s Sizes) Largest(counts func(name string) bool) string {
	var names []string
	for name := range s {
		if counts(name) {
			names = append(names, name)
		}
	}
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(cmp.Compare(s[b], s[a]), cmp.Compare(a, b)) })
	names = names[:min(3, len(names))]
	for i, name := range names {
		names[i] = name + " (" + text.Size(s[name]) + ")"
	}
	return strings.Join(names, ", ")
}
