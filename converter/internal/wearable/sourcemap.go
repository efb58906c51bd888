package wearable

import (
	"bytes"
	"regexp"
)

// sourceMapStart matches a comment that holds a source map, up to where its base64 starts.
var sourceMapStart = regexp.MustCompile(
	`^(//|/\*)[#@] sourceMappingURL=data:application/json;(charset[=:][\w-]+;)?base64,`)

// WithoutSourceMaps returns a script less its inline source maps, which only a debugger reads.
// SDK6 wraps each library in a string that it passes to eval, so a map can also be inside a string.
func (c Code) WithoutSourceMaps() Code {
	const (
		mark      = "URL=data:"
		opening   = len("//# sourceMapping") // what comes before the mark
		maxHeader = 128                      // the most that sourceMapStart needs to see
	)
	if !bytes.Contains(c, []byte(mark)) {
		return c // which saves copying megabytes
	}
	var out Code
	rest := []byte(c)
	for {
		at := bytes.Index(rest, []byte(mark))
		if at < 0 {
			return append(out, rest...)
		}
		start := max(at-opening, 0)
		header := sourceMapStart.Find(rest[start:min(start+maxHeader, len(rest))])
		afterHeader := rest[start+len(header):]
		afterMap := bytes.TrimLeft(afterHeader, base64Letters)
		if header == nil || len(afterMap) == len(afterHeader) {
			// No map is here. This may be code that makes one.
			out = append(out, rest[:at+len(mark)]...)
			rest = rest[at+len(mark):]
			continue
		}
		out = append(out, rest[:start]...)
		endsLine := len(afterMap) == 0 || afterMap[0] == '\n' || afterMap[0] == '\r'
		opener := header[:2]
		if !endsLine || string(opener) == "/*" {
			out = append(out, opener...) // whatever follows must stay inside the comment
		}
		rest = afterMap
	}
}

const base64Letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/="
