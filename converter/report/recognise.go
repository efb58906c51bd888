package report

import (
	"bytes"
	"io"
	"os"
	"regexp"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/sheet"
)

// IsReport reports whether a file looks like a report or a fix sheet of any
// release, as opposed to someone's own file of that name.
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
	totals := regexp.MustCompile(`(?:^|\n\n)(?:\d+ (?:converted|current|failed|skipped)|no wearables found)(?:[ ,][^\n]*)?\n(?:\d+ [^\n]*\n)*$`)
	return totals.Match(tail) || sheet.IsSheet(path)
}
