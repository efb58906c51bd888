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
	head, _ := io.ReadAll(io.LimitReader(file, enough)) // what cannot be read is no report
	for _, start := range reportStarts {
		if bytes.HasPrefix(head, []byte(start)) {
			return true
		}
	}
	if bytes.Contains(head, []byte(" · wearable-migrate</title>")) {
		return true
	}
	size, _ := file.Seek(0, io.SeekEnd)
	tail, _ := io.ReadAll(io.NewSectionReader(file, max(0, size-enough), enough))
	return isTextReport(head, tail)
}

// reportStarts are the first bytes of the JSON, CSV and Markdown reports.
var reportStarts = []string{
	"{\n  \"version\": 1,\n  \"dryRun\": ",
	"\uFEFFsource,output,status,name,severity,",
	"# Migration report\n",
	"# Migration dry run\n",
	"# Import check\n",
}

// isTextReport reports whether a file is one of our text reports. It looks at both ends, as anyone's
// notes may hold a line such as "3 failed".
func isTextReport(head, tail []byte) bool {
	const (
		itemLine     = `^(failed   |warning  |skipped  |converted |current  )\S`
		count        = `\d+ (converted|current|failed|skipped)( \(\d+ with warnings\))?`
		totalsEnd    = `( → .+| \((dry run|interrupted): .+\))?\n`
		closingLines = `((\d+ (of \d+ )?(\w+ )?items?\b|next: ).*\n)*$`
	)
	if regexp.MustCompile(itemLine).Match(head) {
		return regexp.MustCompile(`\n\n` + count + `(, ` + count + `)*` + totalsEnd + closingLines).Match(tail)
	}
	// A report that lists no item has no failures, warnings or skips to count.
	const cleanTotals = `^(\d+ converted(, \d+ current)?|\d+ current|no wearables found)`
	return regexp.MustCompile(cleanTotals + totalsEnd + closingLines).Match(head)
}
