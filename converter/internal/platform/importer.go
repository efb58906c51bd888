package platform

import (
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// importer applies the rules of @dcl/builder-client 6.1.1, and the limits that the Builder's server adds.
func importer(u *upload) rule.List {
	return slices.Concat(
		checkEmoteFile(u),
		checkImporterSize(u),
		checkValues(u),
		checkScript(u),
		checkDroppedNames(u),
		checkThumbnail(u),
		checkMains(u),
		checkModels(u),
		checkCompanions(u),
		checkListing(u),
	)
}

// checkEmoteFile checks a stray emote.json. The importer parses one even beside a
// wearable.json, and refuses the archive if it cannot.
func checkEmoteFile(u *upload) rule.List {
	f := u.byName[wearable.EmoteFile]
	if f == nil {
		return nil
	}
	data, unread := f.Content()
	_, found := manifest.ReadStrictly(manifest.File{Name: f.Key(), Data: data, Unread: unread})
	return found
}

// importerLimit is the importer's size limit. With a stray emote.json, a skin loses its higher limit.
func (u *upload) importerLimit() int64 {
	if u.byName[wearable.EmoteFile] != nil {
		return wearable.SizeLimit("")
	}
	return wearable.SizeLimit(u.Manifest.Data.Category)
}

func checkImporterSize(u *upload) (found rule.List) {
	if u.isEntity() {
		return nil
	}
	thumbnail := u.byName[wearable.ThumbnailFile]
	if thumbnail != nil && thumbnail.Size() > wearable.MaxThumbnailSize {
		found.Add(rule.ThumbnailTooLarge.Errorf("%s holds %d bytes, over %s",
			wearable.ThumbnailFile, thumbnail.Size(), text.Size(wearable.MaxThumbnailSize)))
	}

	counted := u.sentExcept(wearable.ThumbnailFile)
	total := fileset.TotalSize(counted)
	limit := u.importerLimit()
	if total <= limit {
		return found
	}
	tooLarge := rule.TooLarge.Errorf("the files add up to %s (%d bytes), over %s; the largest are %s",
		text.Size(total), total, text.Size(limit), fileset.Largest(counted))
	tooLarge = explainSize(tooLarge, counted)
	// The source may have been small enough, so say where the extra size comes from.
	if u.hasShapeFolders && fileset.TotalSize(fileset.Distinct(counted)) <= limit {
		tooLarge.Message += ". The sites need a copy of what both body shapes load in each one's folder, " +
			"and the importer counts every copy"
	}
	return append(found, tooLarge)
}

// checkValues checks the manifests' values, and starts each message with where the value came from.
func checkValues(u *upload) (found rule.List) {
	violations := checkVocabulary(&u.Manifest)
	if !u.isEntity() {
		violations = append(violations, checkBuilderLimits(&u.Manifest, u.Builder)...)
	}
	for _, violation := range violations {
		if !slices.Contains(u.Unknown, violation.Field) {
			violation.Message = u.Origin(violation.Field) + " " + violation.Message
			found.Add(violation)
		}
	}
	return found
}

func checkScript(u *upload) rule.List {
	if u.Scene == "" {
		return nil
	}
	found := wearable.CheckScene(u.Scene)
	script := u.scriptName()
	if script != "" && u.byName[script] == nil {
		found.Add(rule.ScriptMissing.Errorf("%s: main is %s, which is missing", wearable.SceneFile, text.Quote(script)))
	}
	return found
}

// checkDroppedNames warns of a smart wearable's files that are named like a manifest, such as
// data/scene.json. The importer and both sites drop those in any folder, so the script cannot load them.
func checkDroppedNames(u *upload) rule.List {
	if !u.HasScript || u.isEntity() {
		return nil
	}
	var dropped []string
	for name, f := range u.byName {
		if strings.Contains(name, "/") && wearable.HasManifestName(name) && f.IsKept() {
			dropped = append(dropped, name)
		}
	}
	if len(dropped) == 0 {
		return nil
	}
	slices.Sort(dropped)
	return rule.List{rule.FileMissing.Errorf(
		"the upload drops any file that is named like a manifest, so the script cannot load %s",
		text.Enumerate(dropped)).
		FixBy("give the file another name, in the script too; or remove it if the script does not load it")}
}
