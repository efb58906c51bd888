package source

import (
	"path"
	"regexp"
	"strings"
	"sync"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// IsZipName reports whether a name ends in .zip, in any letter case.
func IsZipName(name string) bool { return strings.EqualFold(path.Ext(name), ".zip") }

// IsManifestName reports whether a file of this name makes its folder an item.
func IsManifestName(name string) bool { return manifest.IsName(name) }

// withoutZip turns an archive's name into the name of its output, or of its items' folder.
func withoutZip(name string) string {
	if !IsZipName(name) {
		return name
	}
	stem := name[:len(name)-len(".zip")]
	_, base := path.Split(stem)
	if base == "" || base == "." || base == ".." {
		return name // the items of "...zip" would land outside the output folder
	}
	return stem
}

// parentFolder returns "a/" for "a/b/" and for "a/b.txt", and "" at the top.
func parentFolder(name string) string {
	parent, _ := path.Split(strings.TrimSuffix(name, "/"))
	return parent
}

// misnamedManifest matches what editors, browsers and file managers make of a manifest's name.
var misnamedManifest = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:copy of )?(asset|wearable)` +
		`(?: ?\(\d+\)| \d+| - [^.]+| copy[^.]*)?` + // asset (1), asset 2, asset - Copy, asset copy 2
		`(?:\.jsonc?|\.json5|\.txt)(?:\.txt|\.json|\.rtf)?$`) // .json5, .json.txt
})

// nearMiss returns the finding for a file that may be a wearable's, in a form that is not read. Else it is nil.
func nearMiss(name string) *rule.Violation {
	lower := strings.ToLower(name)
	for _, ending := range [...]string{".7z", ".rar", ".tar", ".tgz", ".tar.gz", ".tar.bz2", ".tar.xz"} {
		if strings.HasSuffix(lower, ending) {
			return rule.NearMiss.Errorf("%s is an archive, but not a ZIP, so it is not searched", name).
				FixBy("if it holds wearables, unpack it and convert the folder")
		}
	}
	if !strings.Contains(lower, "asset") && !strings.Contains(lower, "wearable") {
		return nil // most runs then never compile the pattern
	}
	match := misnamedManifest().FindStringSubmatch(lower)
	if match == nil {
		return nil
	}
	return rule.NearMiss.Errorf("%s is nearly a manifest's name, and is not read as one", name).
		FixBy("if it describes a wearable, name it " + match[1] + ".json, " +
			"in a folder of its own with the item's files")
}
