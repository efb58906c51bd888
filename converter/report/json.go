package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// JSON writes the report that docs/report.schema.json describes, an item at a time.
func JSON(w io.Writer, o *batch.Outcome) error {
	out := bufio.NewWriterSize(w, 64<<10)
	fmt.Fprintf(out, "{\n  \"version\": 1,\n  \"dryRun\": %t,\n", o.DryRun)
	if o.Interrupted {
		out.WriteString("  \"interrupted\": true,\n")
	}
	out.WriteString(`  "items": [`)
	var item bytes.Buffer
	encoder := json.NewEncoder(&item)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("    ", "  ")
	separator := "\n    "
	for r := range o.Results {
		r.Fields, r.Files, r.Findings = neverNull(r.Fields), neverNull(r.Files), neverNull(r.Findings)
		item.Reset()
		if err := encoder.Encode(&r); err != nil {
			return err
		}
		out.WriteString(separator)
		writeEscaped(out, bytes.TrimSpace(item.Bytes()))
		separator = ",\n    "
	}
	summary, err := json.MarshalIndent(o.Summary, "  ", "  ")
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "\n  ],\n  \"summary\": %s\n}\n", summary)
	return out.Flush()
}

func neverNull[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

// writeEscaped escapes the controls that JSON lets a string hold as they are,
// as the report may go to a terminal.
func writeEscaped(out *bufio.Writer, doc []byte) {
	start := 0
	for i, b := range doc {
		if b < 0x7f {
			continue
		}
		if r, size := utf8.DecodeRune(doc[i:]); text.IsControl(r) {
			fmt.Fprintf(out, `%s\u%04x`, doc[start:i], r)
			start = i + size
		}
	}
	out.Write(doc[start:])
}
