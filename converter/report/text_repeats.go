package report

import (
	"path/filepath"
	"regexp"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
)

// What tells the two body shapes apart in a message: male/hat.glb, or the 0 in main.0.model.
var bodyShapeWords = regexp.MustCompile(`(?i)\b(fe)?male\b|\b(main|representations)\.\d+\b`)

// mergeBodyShapes keeps one of the findings that say the same about each body shape.
func mergeBodyShapes(findings []converter.Finding) []converter.Finding {
	type likeness struct {
		severity           converter.Severity
		code, message, fix string
	}
	const both = " (the same for both body shapes)"
	var merged []converter.Finding
	place := map[likeness]int{} // in merged
	for _, f := range findings {
		key := likeness{f.Severity, f.Code, bodyShapeWords.ReplaceAllString(f.Message, "SHAPE"), f.Fix}
		i, seen := place[key]
		if !seen {
			place[key] = len(merged)
			merged = append(merged, f)
		} else if merged[i].Message != f.Message && !strings.HasSuffix(merged[i].Message, both) {
			merged[i].Message += both
		}
	}
	return merged
}

// skipExamples is how many skipped items the terminal lists for each reason.
const skipExamples = 3

// skipCounts counts the skipped items by reason, so that hundreds of scene assets do not bury the wearables.
type skipCounts struct {
	byReason map[string]*skipCount
	ordered  []*skipCount // as first seen
}

type skipCount struct {
	firstSource string
	items       int
}

// add counts an item, and reports whether it is one of its reason's examples.
func (s *skipCounts) add(r *converter.Result) (isExample bool) {
	reason := skipReason(r)
	count := s.byReason[reason]
	if count == nil {
		count = &skipCount{firstSource: r.Source}
		s.byReason[reason] = count
		s.ordered = append(s.ordered, count)
	}
	count.items++
	return count.items <= skipExamples
}

var quotedValue = regexp.MustCompile(`"[^"]*"`)

// skipReason is an item's messages without what is its own: its name, and any quoted values.
func skipReason(r *converter.Result) string {
	var reason strings.Builder
	for _, f := range r.Findings {
		message := strings.TrimPrefix(f.Message, filepath.Base(r.Source)+" ")
		reason.WriteString(f.Code + ": " + quotedValue.ReplaceAllString(message, "") + "\n")
	}
	return reason.String()
}
