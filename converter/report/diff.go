package report

import (
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// diff returns the lines of a unified diff from the old manifests to the new
// ones, safe to print. wearable.json is compared with the asset.json that it replaces.
func diff(r *converter.Result) []string {
	if len(r.After) == 0 {
		return nil
	}
	var out strings.Builder
	olds := slices.Clone(r.Before)
	// takeOld returns the old manifest of a name, and removes it from those that are left.
	takeOld := func(name string) (converter.Manifest, bool) {
		i := slices.IndexFunc(olds, func(m converter.Manifest) bool { return strings.EqualFold(m.Name, name) })
		if i < 0 {
			return converter.Manifest{}, false
		}
		old := olds[i]
		olds = slices.Delete(olds, i, i+1)
		return old, true
	}
	for _, after := range r.After {
		before, found := takeOld(after.Name)
		if !found && after.Name == wearable.ManifestFile {
			before, _ = takeOld(wearable.AssetFile)
		}
		out.WriteString(unified(before, after))
	}
	for _, before := range olds { // no new manifest replaces these
		out.WriteString(unified(before, converter.Manifest{}))
	}
	return printableLines(out.String())
}

func unified(before, after converter.Manifest) string {
	side := func(prefix string, m converter.Manifest) (name, content string) {
		if m.Name == "" {
			return "/dev/null", ""
		}
		return prefix + m.Name, strings.TrimSuffix(text.UnixLines(m.Text), "\n") + "\n"
	}
	oldName, oldText := side("old/", before)
	newName, newText := side("new/", after)
	return udiff.Unified(oldName, newName, oldText, newText)
}

// printableLines splits a text, keeping its tabs and spelling out other controls.
func printableLines(content string) []string {
	var lines []string
	for line := range strings.Lines(text.UnixLines(content)) {
		cells := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		for i := range cells {
			cells[i] = text.Printable(cells[i])
		}
		lines = append(lines, strings.Join(cells, "\t"))
	}
	return lines
}
