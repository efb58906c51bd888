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
	return slices.Concat(checkEmote(u), checkSize(u), checkValues(u), checkListing(u), checkScript(u))
}

// checkEmote is for a stray emote.json, which the importer parses, and throws if it cannot.
func checkEmote(u *upload) rule.List {
	f := u.byName[wearable.EmoteFile]
	if f == nil {
		return nil
	}
	data, unread := u.Files.Content(f)
	_, found := manifest.ReadStrictly(f.Key(), data, unread)
	return found
}

// sizeLimit is the importer's, and the dialog's too.
func (u *upload) sizeLimit() int64 {
	if u.Manifest.Data.Category == "skin" && u.byName[wearable.EmoteFile] == nil {
		return 8 << 20
	}
	return 3 << 20
}

func checkSize(u *upload) (found rule.List) {
	if u.Entity {
		return nil
	}
	if f := u.byName[wearable.ThumbnailFile]; f != nil && f.Size() > wearable.MaxThumbnailSize {
		found.Add(rule.ThumbnailTooLarge.Errorf("%s holds %d bytes, over %s", wearable.ThumbnailFile, f.Size(), text.Size(wearable.MaxThumbnailSize)))
	}
	counted := slices.DeleteFunc(slices.Clone(u.packed), func(f *fileset.File) bool {
		return f.Name() == wearable.ThumbnailFile || !wearable.Reaches(f.Name())
	})
	if total := totalSize(counted); total > u.sizeLimit() {
		found.Add(rule.TooLarge.Errorf("the files add up to %s (%d bytes), over %s; the largest are %s",
			text.Size(total), total, text.Size(u.sizeLimit()), fileset.Largest(counted)))
	}
	return found
}

func checkValues(u *upload) (found rule.List) {
	violations := checkVocabulary(&u.Manifest)
	if !u.Entity {
		violations = append(violations, checkBuilderLimits(&u.Manifest, u.Builder)...)
	}
	for _, violation := range violations {
		if origin := u.Origin(violation.Field); origin != "" {
			violation.Message = origin + " " + violation.Message
			found.Add(violation)
		}
	}
	return found
}

// checkListing requires every listed file, and the thumbnail in every list.
func checkListing(u *upload) (found rule.List) {
	thumbnail := u.byName[wearable.ThumbnailFile]
	for _, r := range u.Manifest.Data.Representations {
		for _, name := range r.Contents {
			if u.byName[name] == nil {
				found.Add(rule.ListedFileMissing.Errorf("%s lists %s, which is not in the archive", wearable.ManifestFile, text.Quote(name)))
			}
		}
		if thumbnail != nil && thumbnail.Size() > 0 && !slices.Contains(r.Contents, wearable.ThumbnailFile) {
			found.Add(rule.ThumbnailUnlisted.Errorf("%s does not list %s beside %s", wearable.ManifestFile, wearable.ThumbnailFile, text.Quote(r.MainFile)))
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
