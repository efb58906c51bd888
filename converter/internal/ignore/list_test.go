package ignore

import (
	"fmt"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

func TestMain(m *testing.M) { os.Exit(testenv.Seed(m)) }

func TestListHasGitignoresSyntax(t *testing.T) {
	for _, c := range []struct{ list, ignored, kept string }{
		{"*.ts", "a.ts src/b.ts", "a.tsx"},
		{"# a comment\r\n\r\nDockerfile  \r\n", "Dockerfile a/Dockerfile", "#"},
		{"/build", "build/a.js", "src/build/a.js"},
		{"art/*.psd", "art/a.psd", "art/old/a.psd x/art/a.psd"},
		{"cache/", "cache/a x/cache/a", "cache"},
		{"**/raw/**", "raw/a x/raw/y/a", "raw"},
		{"*.png\n!logo.png", "a.png", "logo.png x/logo.png"},
		{"art\n!art/logo.png", "art/logo.png", "logo.png"},
		{".*", ".env .vscode/a.json", "a.b"},
		{"{a,b}.txt\n\\#1", "{a,b}.txt #1", "a.txt"},
		{`\{a\}`, "{a}", "a"},
		{"[a\nb", "b", "[a a"},
		{"a[!x]b/c", "a-b/c", "a/b/c axb/c"},
		{"*.fbx\nART/\n[A-C].txt", "Hat.FBX art/a b.TXT", "d.txt"},
		{"cafe\u0301.*\nÑu\nΟΔΟΣ", "CAFÉ.png n\u0303u οδος", "cafe.png nu"},
		{"# nothing", "", "a"},
	} {
		for want, names := range map[bool]string{true: c.ignored, false: c.kept} {
			for name := range strings.FieldsSeq(names) {
				if Parse(c.list).Ignores(name) != want {
					t.Errorf("%q ignores %s: want %t", c.list, name, want)
				}
			}
		}
	}
}

func TestAListFromAboveMatchesWholePaths(t *testing.T) {
	list := Parse("hats\nhats/cap/raw\n/art\n*.psd").Inside("Hats/cap/")
	for name, want := range map[string]bool{"cap.glb": false, "raw/a": true, "art/a": false, "x/a.psd": true, "hats/a": true} {
		if list.Ignores(name) != want {
			t.Errorf("it ignores %s: want %t", name, want)
		}
	}
}

func TestOldPackerSawOnlyBareNames(t *testing.T) {
	for _, c := range []struct{ list, ignored, kept string }{
		{"sounds/*.wav\nraw/**", "", "sounds/a.wav a.wav raw/a"},
		{"*.WAV\n!intro.wav", "a.wav sounds/A.Wav x.wav/a", "intro.wav sounds/intro.wav"},
		{"*.wav\n!sounds/a.wav", "sounds/a.wav", "a.mp3"},
		{"art\n**/raw\ncache/", "art/a x/art/a", "x/raw/a x/cache/a x/a cache"},
		{"/build", "", "build/a src/a"},
		{"", "", "a"},
	} {
		for want, names := range map[bool]string{true: c.ignored, false: c.kept} {
			for name := range strings.FieldsSeq(names) {
				if Parse(c.list).OldPackerIgnores(name) != want {
					t.Errorf("with %q the old packer ignores %s: want %t", c.list, name, want)
				}
			}
		}
	}
}

func TestListAgreesWithAPlainMatcher(t *testing.T) {
	joined := func(part *rapid.Generator[string], most int, separator string) *rapid.Generator[string] {
		return rapid.Map(rapid.SliceOfN(part, 1, most), func(parts []string) string { return strings.Join(parts, separator) })
	}
	oneOf := func(choices ...string) *rapid.Generator[string] { return rapid.SampledFrom(choices) }
	segment := joined(oneOf("a", "b", "A", "é", ".x", "*", "?", "[ab]", "[!a]", `\*`, "{"), 3, "").
		Filter(func(s string) bool { return !strings.Contains(s, "**") })
	glob := joined(rapid.OneOf(segment, segment, oneOf("**", "*", "a")), 3, "/")
	line := rapid.Custom(func(t *rapid.T) string {
		return oneOf("", "", "!", "/", "!/").Draw(t, "start") + glob.Draw(t, "glob") + oneOf("", "", "/").Draw(t, "end")
	})
	file := joined(joined(oneOf("a", "b", "B", "É", ".x", "*", "{"), 3, ""), 4, "/")
	rapid.Check(t, func(t *rapid.T) {
		lines := rapid.SliceOfN(line, 1, 12).Draw(t, "lines")
		list := Parse(strings.Join(lines, "\n"))
		bare := slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return strings.Contains(line, "/") })
		for _, name := range rapid.SliceOfN(file, 30, 60).Draw(t, "files") {
			segments, byOldPacker := strings.Split(strings.ToLower(name), "/"), false
			ignored := false
			for i := range segments {
				ignored = ignored || plainVerdict(lines, segments[:i+1], i+1 < len(segments))
				byOldPacker = byOldPacker || plainVerdict(bare, segments[i:i+1], i+1 < len(segments))
			}
			if list.Ignores(name) != ignored || list.OldPackerIgnores(name) != byOldPacker {
				t.Fatalf("%q on %s: want %t, and %t for the old packer", lines, name, ignored, byOldPacker)
			}
		}
	})
}

func plainVerdict(lines, segments []string, folder bool) (ignored bool) {
	for _, line := range lines {
		glob, negated := strings.CutPrefix(strings.ToLower(line), "!")
		glob, folderOnly := strings.CutSuffix(strings.ReplaceAll(glob, "[!", "[^"), "/")
		if !strings.Contains(glob, "/") {
			glob = "**/" + glob
		}
		if (folder || !folderOnly) && plainMatch(strings.Split(strings.TrimPrefix(glob, "/"), "/"), segments) {
			ignored = !negated
		}
	}
	return ignored
}

func plainMatch(globs, segments []string) bool {
	if len(globs) == 0 || len(segments) == 0 {
		return len(globs) == len(segments)
	}
	if globs[0] == "**" {
		return len(globs) == 1 || plainMatch(globs[1:], segments) || plainMatch(globs, segments[1:])
	}
	ok, _ := path.Match(globs[0], segments[0])
	return ok && plainMatch(globs[1:], segments[1:])
}

func BenchmarkAThousandLinesOnTenThousandFiles(b *testing.B) {
	var files []string
	for i := range 10_000 {
		files = append(files, fmt.Sprintf("assets/sounds/level-%d/footstep-%d.wav", i/100, i))
	}
	shapes := []string{
		"footstep-%d.wav", "*.x%d", "footstep-%d*", "*step-%d*", "assets/sounds/level-%d0/**",
		"**/name%d", "assets/*/level-%d/*.ogg", "!footstep-%d?.wav", "assets/**/take%d/*.wav",
	}
	run := func(name string, shapes ...string) {
		var content strings.Builder
		for i := range 1000 {
			fmt.Fprintf(&content, shapes[i%len(shapes)]+"\n", i)
		}
		b.Run(strings.ReplaceAll(name, "/", "|"), func(b *testing.B) {
			for b.Loop() {
				list := Parse(content.String())
				for _, file := range files {
					list.Ignores(file)
				}
			}
		})
	}
	run("mixed", shapes...)
	for _, shape := range shapes {
		run(shape, shape)
	}
}
