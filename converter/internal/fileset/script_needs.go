package fileset

import (
	"bytes"
	"io"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// NeededByScript returns those of the candidates that a script seems to load.
// The script is never run, so the names in its text are the only evidence.
func (s *Set) NeededByScript(code wearable.Code, candidates []*File) []*File {
	if len(candidates) == 0 {
		return nil
	}
	pieces := sync.OnceValue(code.PathPieces)
	isLoaded := func(f *File) bool {
		if f.IsVideoSegment() { // it only shares its ending with TypeScript
			return true
		}
		if isBuildInput(f.key) {
			return false
		}
		return code.Quotes(path.Base(f.key)) || canBuildPath(pieces(), f.key)
	}
	playlists := s.Where(func(f *File) bool {
		return extension(f.key) == ".m3u8" && f.IsUsable() && (f.IsKept() || isLoaded(f))
	})

	var needed []*File
	for _, f := range candidates {
		if !wearable.SurvivesUpload(f.key) { // the importer drops it, so no script can load it
			continue
		}
		listsIt := func(playlist *File) bool { return playlist.listsSegment(f) }
		if isLoaded(f) || slices.ContainsFunc(playlists, listsIt) {
			needed = append(needed, f)
		}
	}
	return needed
}

func extension(name string) string { return strings.ToLower(path.Ext(name)) }

// isBuildInput reports whether a file is one of a project's sources or settings. Bundlers and
// source maps write those names into a script, which never loads them.
func isBuildInput(name string) bool {
	switch extension(name) {
	case ".ts", ".tsx", ".js", ".jsx", ".mjs", ".cjs", ".map":
		return true
	}
	return slices.Contains([]string{"package.json", "package-lock.json", "tsconfig.json"}, path.Base(name))
}

// assetExtensions are those of the pictures, models, sounds and videos that a script can show or play.
var assetExtensions = []string{
	".png", ".jpg", ".jpeg", ".webp", ".gif", ".glb", ".gltf",
	".mp3", ".ogg", ".wav", ".aac", ".m4a", ".mp4", ".webm", ".m3u8",
}

// canBuildPath reports whether a script has the pieces to put a file's path together,
// as in "sounds/" + n + ".mp3". One piece must start the path, and cover its first folder.
// As a single piece can be chance, two of these must hold too: it has a slash,
// the script has the file's extension, the file is an asset.
func canBuildPath(pieces map[string]bool, name string) bool {
	hasExtension := pieces[path.Ext(name)]
	isAsset := slices.Contains(assetExtensions, extension(name))
	shortest := max(strings.Index(name, "/"), 1)
	for end := shortest; end < len(name); end++ {
		start := name[:end]
		if !pieces[start] {
			continue
		}
		hasSlash := strings.Contains(start, "/")
		if (hasSlash && (hasExtension || isAsset)) || (hasExtension && isAsset) {
			return true
		}
	}
	return false
}

// listsSegment reports whether a video's playlist names a file in or below its folder.
func (f *File) listsSegment(segment *File) bool {
	folder, _ := path.Split(f.key)
	relative, ok := strings.CutPrefix(segment.key, folder)
	if !ok {
		return false
	}
	if f.unpacked == nil { // it is searched once for each segment
		f.unpacked, _ = f.Content() // Verify reports a kept file that cannot be read
	}
	return wearable.Code(f.unpacked).Mentions(relative)
}

// IsVideoSegment reports whether a .ts file is binary, and so a piece of a video rather than TypeScript.
func (f *File) IsVideoSegment() bool {
	if extension(f.key) != ".ts" || f.entry == nil {
		return false
	}
	var start []byte
	_ = f.scan(func(r io.Reader) { // Verify reports a kept file that cannot be read
		start, _ = io.ReadAll(io.LimitReader(r, 512))
	})
	isUTF16 := bytes.HasPrefix(start, []byte("\xff\xfe")) || bytes.HasPrefix(start, []byte("\xfe\xff"))
	return !isUTF16 && slices.ContainsFunc(start, func(b byte) bool { return b < '\t' })
}
