package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

const findingsIntro = `# Findings

<!-- Generated from converter/internal/rule by: go test ./cmd/... -update -->

An error stops its item from converting. A warning means that the item converts, but that you should look at it. A note
tells of a safe change, or gives advice. ` + "`wearable-migrate explain CODE`" + ` prints the same as this page.
`

func TestTheFindingsPageIsFresh(t *testing.T) {
	var page strings.Builder
	page.WriteString(findingsIntro)
	for _, group := range ruleGroups() {
		fmt.Fprintf(&page, "\n## %s\n\n| Code | Severity | Meaning | Whose rule | Fix |\n|---|---|---|---|---|\n", group.title)
		for _, rule := range group.rules {
			fmt.Fprintf(&page, "| `%s` | %s | %s | %s | %s |\n", rule.Code, rule.Severity, rule.Meaning, rule.Owner, rule.Fix)
		}
	}
	testenv.Golden(t, testenv.Path("docs/findings.md"), page.String())
}

func readPage(t *testing.T, name string) string {
	page, err := os.ReadFile(testenv.Path(name))
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

func TestEveryFlagIsInTheManual(t *testing.T) {
	page := readPage(t, "docs/commands.md")
	for _, command := range newApp().Commands {
		for _, flag := range command.Flags {
			if !strings.Contains(page, "`--"+flag.Names()[0]) {
				t.Errorf("docs/commands.md lacks --%s", flag.Names()[0])
			}
		}
	}
}

// codeBlocks returns a page's blocks as whole, language and text, and enters a fresh clone.
func codeBlocks(t *testing.T, name string) [][]string {
	if filepath.Separator != '/' {
		t.Skip("the pages show paths with forward slashes")
	}
	t.Chdir(t.TempDir())
	if err := os.CopyFS("testdata", os.DirFS(testenv.Path("testdata"))); err != nil {
		t.Fatal(err)
	}
	return regexp.MustCompile("(?s)```(\\w+)\n(.*?)```").FindAllStringSubmatch(readPage(t, name), -1)
}

func typed(t *testing.T, line string) (string, error) {
	words := strings.Fields(line)
	out, err := exec.CommandContext(t.Context(), words[0], words[1:]...).CombinedOutput()
	return string(out), err
}

func TestTheManualsExamplesRun(t *testing.T) {
	for _, page := range []string{"docs/reviewing.md", "docs/publishing.md", "docs/repair.md"} {
		for _, block := range codeBlocks(t, page) {
			if out, err := typed(t, block[2]); err != nil {
				t.Errorf("%s: %s: %v\n%s", page, block[2], err, out)
			}
		}
	}
}

// The guide shows a command's whole output, or "..." and its last lines.
func TestTheGuideIsTrue(t *testing.T) {
	blocks := codeBlocks(t, "docs/guide.md")
	if err := os.CopyFS("old", os.DirFS("testdata/flawed")); err != nil {
		t.Fatal(err)
	}
	for _, block := range blocks {
		line, want, _ := strings.Cut(strings.TrimPrefix(block[2], "$ ./"), "\n")
		if strings.Contains(line, " --fixes ") {
			fillIn(t, "fixes.xlsx", readPage(t, "docs/guide.md"))
		}
		got, err := typed(t, line)
		ending, isCut := strings.CutPrefix(want, "...\n")
		if got != want && (!isCut || !strings.HasSuffix(got, ending)) || ending == "" && err != nil {
			t.Errorf("%s prints\n%s\nand the guide shows\n%s", line, got, want)
		}
	}
	if zips, _ := filepath.Glob("migrated/*.zip"); len(zips) != 4 {
		t.Errorf("the guide leads to %v, want 4 archives", zips)
	}
}

// fillIn types into a workbook the values that a page lists by cell, field and value.
func fillIn(t *testing.T, workbook, page string) {
	book, err := excelize.OpenFile(workbook)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	for _, row := range regexp.MustCompile(`(?m)^\| (E\d+) \| \w+ \| (.+) \|$`).FindAllStringSubmatch(page, -1) {
		if err := book.SetCellStr("Fixes", row[1], row[2]); err != nil {
			t.Fatal(err)
		}
	}
	if err := book.Save(); err != nil {
		t.Fatal(err)
	}
}

func TestTheREADMEWorksAsTyped(t *testing.T) {
	var printed string
	for _, block := range codeBlocks(t, "README.md") {
		if block[1] == "text" && block[2] != printed {
			t.Errorf("the demo prints\n%s\nand the README shows\n%s", printed, block[2])
		}
		for line := range strings.Lines(block[2]) {
			if line = strings.TrimPrefix(line, "go run ./cmd/"); strings.HasPrefix(line, program) {
				var err error
				if printed, err = typed(t, line); err != nil {
					t.Errorf("%s: %v\n%s", line, err, printed)
				}
				if strings.Count(printed, "  warn ") != strings.Count(printed, "  warn   scene-created") {
					t.Errorf("%s gives a warning that the README does not explain:\n%s", line, printed)
				}
			}
		}
	}
}
