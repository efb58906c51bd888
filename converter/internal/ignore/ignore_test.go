package ignore

import (
	"strings"
	"testing"
)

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
