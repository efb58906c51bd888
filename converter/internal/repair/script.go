package repair

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// A script is all the text of an item that can ask for a file by name: its .js files, the data
// that they read, and the manifest that names its icon. Searching it is the only way to tell what it uses.
type script struct {
	code      wearable.Code
	lowerCase wearable.Code // the clients find a file whatever the case of its name
	isUnknown bool          // a part is not built yet or cannot be read, so it may use anything
}

func isScript(f *fileset.File) bool { return wearable.IsScript(f.Name()) }

// isScriptData is true of a script's settings, and of the files in which SDK7 stores what its editor placed.
func isScriptData(f *fileset.File) bool {
	extension := strings.ToLower(path.Ext(f.Name()))
	return slices.Contains([]string{".json", ".composite", ".crdt"}, extension) && !wearable.HasManifestName(f.Name())
}

func (r *repairer) readScript() script {
	var s script
	parts := r.files.Kept(isScript)
	if len(parts) > 0 {
		parts = append(parts, r.files.Kept(isScriptData)...)
	}
	for _, f := range parts {
		code, _ := f.Content()
		s.isUnknown = s.isUnknown || code == nil
		s.code = append(s.code, code...)
		s.code = append(s.code, '\n')
	}
	for _, manifest := range r.files.After() {
		if manifest.Name == wearable.SceneFile || manifest.Name == wearable.SDKFile {
			s.code = append(s.code, manifest.Text...)
		}
	}
	s.lowerCase = bytes.ToLower(s.code)
	return s
}

// names reports whether the script may ask for a file by its whole name.
func (s script) names(f *fileset.File) bool {
	return s.isUnknown || s.lowerCase.Mentions(strings.ToLower(path.Base(f.Name())))
}

// mayLoad is like names, and also allows for a name that is put together: the script
// has the part before the extension, or it has the extension alone, as in "felt" + n + ".png".
func (s script) mayLoad(f *fileset.File) bool {
	name := path.Base(f.Name())
	extension := path.Ext(name)
	endsTemplate := bytes.Contains(s.code, []byte("}"+extension+"`")) // as in `felt${n}.png`
	return s.names(f) || s.hasString(strings.TrimSuffix(name, extension)) || s.hasString(extension) || endsTemplate
}

// hasString reports whether a word is a whole string in the script, or the last part of a path in one.
func (s script) hasString(word string) bool {
	const (
		before = "\"'`/"
		after  = "\"'`\\" // in code that is passed to eval, a backslash comes before the quote
	)
	rest := []byte(s.code)
	for word != "" {
		start := bytes.Index(rest, []byte(word))
		end := start + len(word)
		if start < 0 || end == len(rest) {
			break
		}
		if start > 0 && strings.IndexByte(before, rest[start-1]) >= 0 && strings.IndexByte(after, rest[end]) >= 0 {
			return true
		}
		rest = rest[end:]
	}
	return false
}
