package platform

import (
	"slices"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// importer judges as @dcl/builder-client 6.1.1 does, with the limits that the
// Builder's server adds to it.
func importer(u *upload) rule.List {
	return slices.Concat(checkEmote(u), checkSize(u), checkValues(u), checkScript(u),
		checkThumbnail(u), checkMains(u), checkModels(u), checkCompanions(u), checkListing(u))
}

// checkEmote is for a stray emote.json, which the importer parses, and throws if it cannot.
func checkEmote(u *upload) rule.List {
	f := u.byName[wearable.EmoteFile]
	if f == nil {
		return nil
	}
	data, unread := f.Content()
	_, found := manifest.ReadStrictly(manifest.File{Name: f.Key(), Data: data, Unread: unread})
	return found
}

// importerLimit is an ordinary item's if there is an emote.json, whatever the category.
func (u *upload) importerLimit() int64 {
	if u.byName[wearable.EmoteFile] != nil {
		return wearable.SizeLimit("")
	}
	return wearable.SizeLimit(u.Manifest.Data.Category)
}

func checkSize(u *upload) (found rule.List) {
	if u.isEntity() {
		return nil
	}
	if f := u.byName[wearable.ThumbnailFile]; f != nil && f.Size() > wearable.MaxThumbnailSize {
		found.Add(rule.ThumbnailTooLarge.Errorf("%s holds %d bytes, over %s", wearable.ThumbnailFile, f.Size(), text.Size(wearable.MaxThumbnailSize)))
	}
	counted := u.sentExcept(wearable.ThumbnailFile)
	if total := fileset.TotalSize(counted); total > u.importerLimit() {
		violation := rule.TooLarge.Errorf("the files add up to %s (%d bytes), over %s; the largest are %s",
			text.Size(total), total, text.Size(u.importerLimit()), fileset.Largest(counted))
		if u.hasShapeFolders && fileset.TotalSize(fileset.Distinct(counted)) <= u.importerLimit() {
			violation.Message += ". The dialog needs a copy of what both body shapes load in each one's folder, and the importer counts every copy"
		}
		found.Add(violation)
	}
	return found
}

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
	if main := gjson.Get(u.Scene, "main").Str; main != "" && u.byName[main] == nil {
		found.Add(rule.ScriptMissing.Errorf("%s: main is %s, which is missing", wearable.SceneFile, text.Quote(main)))
	}
	return found
}
