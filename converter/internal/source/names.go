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
	if IsZipName(name) {
		return name[:len(name)-len(".zip")]
	}
	return name
}

// What editors, browsers and file managers make of a manifest's name.
var misnamedManifest = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:copy of )?(asset|wearable)(?: ?\(\d+\)| \d+| - [^.]+| copy[^.]*)?(?:\.jsonc?|\.json5|\.txt)(?:\.txt|\.json|\.rtf)?$`)
})

// nearMiss tells of a file that may well be a wearable's, in a form that is not read.
func nearMiss(name string) *rule.Violation {
	lower := strings.ToLower(name)
	for _, ending := range [...]string{".7z", ".rar", ".tar", ".tgz", ".tar.gz", ".tar.bz2", ".tar.xz"} {
		if strings.HasSuffix(lower, ending) {
			return rule.NearMiss.Errorf("%s is an archive, but not a ZIP, so it is not searched", name).
				FixBy("if it holds wearables, unpack it and convert the folder")
		}
	}
	if strings.Contains(lower, "asset") || strings.Contains(lower, "wearable") {
		if match := misnamedManifest().FindStringSubmatch(lower); match != nil {
			return rule.NearMiss.Errorf("%s is nearly a manifest's name, and is not read as one", name).
				FixBy("if it describes a wearable, name it " + match[1] + ".json, in a folder of its own with the item's files")
		}
	}
	return nil
}
