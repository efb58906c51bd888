package paths

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
)

// deviceName matches the names that Windows keeps for devices, with any extension.
var deviceName = regexp.MustCompile(`(?i)^(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|COM[0-9¹²³]|LPT[0-9¹²³])( *(?:\..*)?)$`)

// Portable returns a relative path, with forward slashes, that Windows, macOS and
// exFAT all accept. A path that they accept already stays as it is.
func Portable(path string) string {
	names := strings.Split(path, "/")
	for i, name := range names {
		names[i] = portableName(name)
	}
	return strings.Join(names, "/")
}

func portableName(name string) string {
	var out strings.Builder
	for rest := name; rest != ""; {
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case r == utf8.RuneError && size == 1:
			// A name in a code page may be all such bytes. Spelling them out keeps two names apart.
			fmt.Fprintf(&out, "%%%02X", rest[0])
		case r < ' ' || strings.ContainsRune(`<>:"\|?*`, r):
			out.WriteByte('_')
		default:
			out.WriteRune(r)
		}
		rest = rest[size:]
	}

	// Windows drops the dots and spaces that end a name.
	trimmed := strings.TrimRight(out.String(), ". ")
	name = trimmed + strings.Repeat("_", out.Len()-len(trimmed))
	return deviceName.ReplaceAllString(name, "${1}_${2}")
}
