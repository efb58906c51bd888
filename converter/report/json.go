package report

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// JSON writes the report that docs/report.schema.json describes, with a line for
// each field, file, finding and measured model.
func JSON(w io.Writer, o *batch.Outcome) error {
	j := &jsonWriter{Writer: bufio.NewWriterSize(w, 64<<10)}
	fmt.Fprintf(j, "{\n  \"version\": 1,\n  \"dryRun\": %t,\n", o.DryRun)
	if o.Interrupted {
		j.WriteString("  \"interrupted\": true,\n")
	}
	j.WriteString(`  "items": [`)
	separator := "\n    "
	for r := range o.Results {
		j.WriteString(separator)
		j.item(r, o.ForPublishing)
		separator = ",\n    "
	}
	fmt.Fprintf(j, "\n  ],\n  \"summary\": %s\n}\n", encode(j, &o.Summary))
	return cmp.Or(j.err, j.Flush())
}

type jsonWriter struct {
	*bufio.Writer
	err error
}

func (j *jsonWriter) item(r converter.Result, forPublishing bool) {
	// Write the plain values on one line, and leave the object open for the lists.
	head := r
	head.Fields = nil
	head.Files = nil
	head.Findings = nil
	head.Metrics = nil
	writeEscaped(j.Writer, strings.TrimSuffix(encode(j, &head), "}"))
	writeList(j, "fields", r.Fields)
	writeList(j, "files", r.Files)
	writeList(j, "findings", r.Findings)
	if forPublishing || len(r.Metrics) > 0 {
		writeList(j, "metrics", r.Metrics)
	}
	j.WriteString("\n    }")
}

func writeList[T any](j *jsonWriter, key string, rows []T) {
	j.WriteString(",\n      \"" + key + "\": [")
	separator := "\n        "
	for i := range rows {
		j.WriteString(separator)
		writeEscaped(j.Writer, encode(j, &rows[i]))
		separator = ",\n        "
	}
	j.WriteString("]")
}

// encode returns a value on one line. It fails only if a library user's result holds broken JSON.
func encode[T any](j *jsonWriter, value *T) string {
	doc, err := jsontext.Marshal(value, "")
	j.err = cmp.Or(j.err, err)
	return doc
}

// writeEscaped also escapes the control characters that JSON allows in a string,
// as the report may go to a terminal.
func writeEscaped(out *bufio.Writer, doc string) {
	start := 0
	for i, r := range doc {
		if r >= 0x7f && text.IsControl(r) {
			fmt.Fprintf(out, `%s\u%04x`, doc[start:i], r)
			start = i + utf8.RuneLen(r)
		}
	}
	out.WriteString(doc[start:])
}
