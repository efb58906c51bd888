package platform

import (
	"path"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// mostFiles is how many files the Creators site accepts in one archive.
const mostFiles = 500

// creators applies the rules in which the Creators site differs from the classic Builder. They were
// read from decentraland/creators-website (itemFiles.ts and itemFactory.ts in src/lib), and not run.
//
// Its size limits need no check here, as they are no tighter than the importer's and the dialog's.
func creators(u *upload) (found rule.List) {
	found.Add(checkVideos(u)...)
	found.Add(checkNestedScene(u), checkLoneScript(u), checkScene(u))
	found.Add(checkFileCount(u), checkImageFile(u), checkModelBesideFace(u))
	return found
}

// checkVideos follows the site, which takes every .mp4 out of the files before it looks at
// contents. It saves a smart wearable's one video as video.mp4, and drops any other item's.
func checkVideos(u *upload) (found rule.List) {
	videos := fileset.Names(u.videos())
	var listed []string
	for _, r := range u.representations {
		for _, name := range r.Contents {
			if wearable.IsVideo(name) {
				listed = append(listed, name)
			}
		}
	}
	if len(listed) > 0 {
		found.Add(rule.LayoutRefused.Errorf("%s lists %s, and the Creators site refuses a video that is listed",
			wearable.ManifestFile, text.Enumerate(text.Unique(listed))))
	}

	switch {
	case len(videos) > 1:
		found.Add(rule.CreatorsRefused.Errorf("the item has %d videos (%s), and the Creators site accepts only one",
			len(videos), text.Enumerate(videos)).
			FixBy("keep only the video that shows the item, or upload it in the classic Builder"))
	case len(videos) == 0 && u.HasScript && !u.opts.Publish: // --publish has the warning video-missing
		found.Add(rule.VideoNeeded.Errorf("the item has a script and no video, so the Creators site asks for one"))
	}

	played := u.mentionedByScript(videos)
	if len(played) > 0 {
		found.Add(rule.VideoLost.Errorf(
			"the script names %s, but the Creators site keeps a video only as the item's preview",
			text.Enumerate(played)).
			FixBy("let the script play the video from a web address"))
	}
	return found
}

// mentionedByScript returns those of some files' names that the item's script has in it.
func (u *upload) mentionedByScript(names []string) (mentioned []string) {
	script := u.usable(u.scriptName())
	if script == nil || len(names) == 0 {
		return nil
	}
	code, _ := script.Content() // Verify reports a file that cannot be read
	for _, name := range names[:min(len(names), mostFiles)] {
		if wearable.Code(code).Mentions(path.Base(name)) {
			mentioned = append(mentioned, name)
		}
	}
	return mentioned
}

// checkNestedScene is for an item with no scene.json of its own. The site mistakes one in a folder for
// the item's, or a pair in male/ and female/, and then refuses it for being in the wrong place.
func checkNestedScene(u *upload) *rule.Violation {
	if u.byName[wearable.SceneFile] != nil {
		return nil
	}
	var nested []string
	for name := range u.byName {
		if path.Base(name) == wearable.SceneFile {
			nested = append(nested, name)
		}
	}
	slices.Sort(nested)
	isPair := len(nested) == 2 && strings.Replace(nested[0], "female/scene.json", "male/scene.json", 1) == nested[1]
	if len(nested) != 1 && !isPair {
		return nil
	}
	violation := rule.LayoutRefused.Errorf("the Creators site mistakes %s for the item's own %s, and refuses it",
		nested[0], wearable.SceneFile)
	if u.Unordered { // the file stays in its owner's folder, and only the ZIP must be without it
		return violation.AsWarning().FixBy("upload the archive that wearable-migrate convert FOLDER -o FILE.zip makes")
	}
	return violation
}

// checkLoneScript is for a file that ends in .JS, which only this site counts as a script, and then
// refuses without a scene.json. For a file that ends in .js, package content reports the lack of one.
func checkLoneScript(u *upload) *rule.Violation {
	if u.Scene != "" || u.isSmart() {
		return nil
	}
	for _, f := range u.sent {
		if wearable.IsScript(strings.ToLower(f.Name())) {
			return rule.CreatorsRefused.Errorf("the Creators site refuses the script %s without a %s",
				f.Name(), wearable.SceneFile).
				FixBy("remove the file, or add a " + wearable.SceneFile + " whose main names it")
		}
	}
	return nil
}

// checkScene applies the site's two rules for scene.json that the importer's schema lacks.
func checkScene(u *upload) *rule.Violation {
	script := u.scriptName()
	if script != "" && !wearable.IsScript(strings.ToLower(script)) {
		return rule.CreatorsRefused.Errorf("%s: main is %s, and the Creators site accepts only a .js file",
			wearable.SceneFile, text.Quote(script)).
			FixBy("give the script a name that ends in .js, and correct main in " + wearable.SceneFile)
	}
	for _, host := range gjson.Get(u.Scene, "allowedMediaHostnames").Array() {
		if strings.TrimSpace(host.String()) == "" {
			return rule.CreatorsRefused.Errorf("%s: allowedMediaHostnames has an empty entry", wearable.SceneFile).
				FixBy("remove the empty entry")
		}
	}
	return nil
}

func checkFileCount(u *upload) *rule.Violation {
	count := 0
	for name := range u.byName {
		if wearable.SurvivesUpload(name) { // an empty file counts
			count++
		}
	}
	if count <= mostFiles {
		return nil
	}
	return rule.CreatorsRefused.Errorf("the item has %d files, and the Creators site accepts %d", count, mostFiles).
		FixBy("remove the files that the item does not need, or upload it in the classic Builder")
}

// checkImageFile looks for a use of image.png, which the site replaces with a picture of its own.
func checkImageFile(u *upload) *rule.Violation {
	image := u.usable(wearable.ImageFile)
	if image == nil {
		return nil
	}
	const replaced = "the Creators site replaces it with a picture of its own"
	if slices.Contains(u.mains, image) {
		return rule.ModelLost.Errorf("the main file is %s, and %s", wearable.ImageFile, replaced)
	}
	for _, f := range u.listedModels() {
		model, _ := f.Model() // one that cannot be read has a finding already
		for _, ref := range model.References {
			if resolve(f.Name(), ref) == wearable.ImageFile {
				return rule.ModelLost.Errorf("%s loads %s, and %s", f.Key(), wearable.ImageFile, replaced)
			}
		}
	}
	if gjson.Get(u.Scene, "menuBarIcon").Str == wearable.ImageFile {
		return rule.FileMissing.Errorf("the menu bar icon is %s, and %s", wearable.ImageFile, replaced).
			FixBy("run wearable-migrate convert on it")
	}
	if len(u.mentionedByScript([]string{wearable.ImageFile})) > 0 {
		return rule.FileMissing.Errorf("the script names %s, and %s", wearable.ImageFile, replaced).
			FixBy("give the file another name, in the script too")
	}
	return nil
}

// checkModelBesideFace is for eyes, eyebrows and mouths. If the archive holds any model, the site drops
// such a category. With male/ and female/, it also prefers that model to the PNGs as the main file.
func checkModelBesideFace(u *upload) *rule.Violation {
	category := u.Manifest.Data.Category
	isModel := func(f *fileset.File) bool { return gltf.IsModel(f.Name()) }
	if !wearable.IsFacial(category) || slices.ContainsFunc(u.mains, isModel) { // checkMains reports such a main file
		return nil
	}
	at := slices.IndexFunc(u.sent, isModel)
	if at < 0 || len(u.mains) == 0 {
		return nil
	}
	violation := rule.ModelLost.Errorf("the archive holds the model %s, so the Creators site does not accept "+
		"the category %s, and may use the model in place of the PNG", u.sent[at].Name(), category)
	if u.HasScript { // the script may need the model, so a conversion keeps it
		return violation.FixBy("remove the model, or upload the item in the classic Builder")
	}
	return violation
}
