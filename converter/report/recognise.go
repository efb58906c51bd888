package report

import (
	"bytes"
	"io"
	"os"
	"regexp"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/sheet"
)

// IsFixSheet reports whether a file is a fix sheet, as it was written or after anyone's edits.
func IsFixSheet(path string) bool { return sheet.IsSheet(path) }

// IsReport reports whether a file looks like a report of any release, as opposed
// to someone's own file of that name. A fix sheet is no report.
func IsReport(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	const enough = 4 << 10
	head, _ := io.ReadAll(io.LimitReader(file, enough))
	for _, start := range []string{"{\n  \"version\": 1,\n  \"dryRun\": ", "\uFEFFsource,output,status,name,severity,", "# Migration report\n", "# Migration dry run\n", "# Import check\n"} {
		if bytes.HasPrefix(head, []byte(start)) {
			return true
		}
	}
	if bytes.Contains(head, []byte(" · wearable-migrate</title>")) {
		return true
	}
	size, _ := file.Seek(0, io.SeekEnd)
	tail, _ := io.ReadAll(io.NewSectionReader(file, max(0, size-enough), enough))
	return isText(head, tail)
}

// isText goes by both ends of a text report, as a line such as "3 failed" can be anyone's.
func isText(head, tail []byte) bool {
	const (
		count   = `\d+ (?:converted|current|failed|skipped)(?: \(\d+ with warnings\))?`
		clean   = `(?:\d+ converted(?:, \d+ current)?|\d+ current|no wearables found)` // any other item is listed
		ending  = `(?: → [^\n]+| \((?:dry run|interrupted): [^\n]+\))?\n`
		anItem  = `^(?:failed   |warning  |skipped  |converted |current  )\S`
		closing = `(?:\d+ [^\n]*\n)*$`
	)
	if regexp.MustCompile(anItem).Match(head) {
		return regexp.MustCompile(`\n\n` + count + `(?:, ` + count + `)*` + ending + closing).Match(tail)
	}
	return regexp.MustCompile(`^` + clean + ending + `(?:\d+ (?:of \d+ )?items? [^\n]*\n)*$`).Match(head)
}
