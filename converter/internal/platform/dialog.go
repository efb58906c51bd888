package platform

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// dialog applies the rules of the classic Builder's single-item dialog (decentraland/builder, August 2026).
func dialog(u *upload) (found rule.List) {
	found.Add(checkDialogSize(u))
	found.Add(checkShapes(u)...)
	found.Add(checkScriptPaths(u), checkDroppedVideo(u))
	return found
}

// checkDialogSize applies the dialog's size limit, which counts the thumbnail, but not a copy,
// image.png or video.mp4.
func checkDialogSize(u *upload) *rule.Violation {
	limit := wearable.SizeLimit(u.Manifest.Data.Category)
	if fileset.TotalSize(u.sent) < limit {
		return nil // and no file had to be read to find the copies
	}
	if fileset.TotalSize(u.sentExcept(wearable.ThumbnailFile)) > u.importerLimit() {
		return nil // checkImporterSize has reported it
	}
	counted := fileset.Distinct(u.sentExcept(wearable.ThumbnailFile, wearable.ImageFile, wearable.VideoFile))
	if thumbnail, ok := u.byName[wearable.ThumbnailFile]; ok {
		counted = append(counted, thumbnail)
	}
	total := fileset.TotalSize(counted)
	if total < limit {
		return nil
	}
	tooLarge := rule.TooLarge.Errorf("with the thumbnail, the files add up to %s (%d bytes), "+
		"and the classic Builder accepts less than %s; the largest are %s",
		text.Size(total), total, text.Size(limit), fileset.Largest(counted))
	return explainSize(tooLarge, counted)
}

// checkScriptPaths looks for files that a script asks for under male/ or female/. The dialog takes the
// files out of those folders, so male/a.mp3 is found only if both folders have a copy at that path.
func checkScriptPaths(u *upload) *rule.Violation {
	script := u.usable(u.scriptName())
	if !u.hasShapeFolders || script == nil {
		return nil
	}
	worn := map[*fileset.File]bool{}
	for _, main := range u.mains {
		worn[main] = true
		for _, f := range (outfit{main.Name(), u.byName}).loaded() {
			worn[f] = true
		}
	}
	isWorn := func(name string) bool { return worn[u.byName[name]] }
	code, _ := script.Content() // Verify reports a file that cannot be read
	asked := wearable.Code(code).InFolders(fileset.Names(u.sent), isWorn)
	// scene.json asks for the script itself by its path.
	if wearable.ShapeFolder(script.Name()) != "" && !slices.Contains(asked, script.Name()) {
		asked = append(asked, script.Name())
	}

	var lost []string
	for _, name := range asked {
		if !u.hasCopyIn(wearable.MaleFolder, name) || !u.hasCopyIn(wearable.FemaleFolder, name) {
			lost = append(lost, name)
		}
	}
	if len(lost) == 0 {
		return nil
	}
	return rule.ScriptPathLost.Errorf(
		"the classic Builder takes the files out of male/ and female/, so the script may not find %s",
		text.Enumerate(lost))
}

func (u *upload) hasCopyIn(folder, name string) bool {
	copied := u.byName[folder+name]
	return copied != nil && fileset.SameContent(copied, u.byName[name])
}

func checkDroppedVideo(u *upload) *rule.Violation {
	if !u.HasScript || !u.hasShapeFolders || u.usable(wearable.VideoFile) == nil {
		return nil
	}
	return rule.VideoLost.Errorf("the classic Builder drops %s from an archive that has both male/ and female/",
		wearable.VideoFile).
		FixBy("upload it on the Creators site, or add the video again in the classic Builder")
}
