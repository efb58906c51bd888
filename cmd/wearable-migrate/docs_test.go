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

func TestTheWalkThroughIsTrue(t *testing.T) {
	for _, block := range codeBlocks(t, "docs/reviewing.md") {
		if block[1] == "sh" {
			if out, err := typed(t, block[2]); err != nil {
				t.Errorf("%s: %v\n%s", block[2], err, out)
			}
			continue
		}
		line, want, _ := strings.Cut(strings.TrimPrefix(block[2], "$ "), "\n")
		if strings.Contains(line, " --fixes ") {
			fillIn(t, "fixes.xlsx", readPage(t, "docs/reviewing.md"))
		}
		if got, _ := typed(t, line); got != want {
			t.Errorf("%s prints\n%s\nand the page shows\n%s", line, got, want)
		}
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
			}
		}
	}
}
