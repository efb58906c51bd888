package platform

import (
	"cmp"
	"slices"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// checkPrivateFiles warns of the owner's sources and settings that are in the archive, though
// nothing needs them. Being listed in contents is no need, as a smart wearable lists every file.
func checkPrivateFiles(u *upload) rule.List {
	files := u.withoutNeeded(u.privateFiles())
	if len(files) == 0 {
		return nil
	}
	var names []string
	for _, f := range files {
		names = append(names, cmp.Or(ignore.ToolFolder(f.Key()), f.Key()))
	}
	slices.Sort(names)
	warning := rule.PrivateFiles.Errorf("these look private and nothing needs them, but they are in the upload: %s",
		text.Enumerate(slices.Compact(names)))
	if slices.ContainsFunc(files, (*fileset.File).StaysIfIgnored) {
		warning = warning.FixBy("if wearable-migrate made this item, convert the original again " +
			"(with --force, or after wearable-migrate restore if it was converted in place); " +
			"otherwise delete them, and their names in the manifest's contents")
	}
	return rule.List{warning}
}

// privateFiles returns the archive's files that look private by their names.
func (u *upload) privateFiles() (files []*fileset.File) {
	private := ignore.Private()
	for _, f := range u.Files.Packed() {
		if f.Size() > 0 && private.Ignores(f.Key()) && !ignore.IsSystemFile(f.Key()) && !f.IsVideoSegment() {
			files = append(files, f)
		}
	}
	return files
}

// withoutNeeded leaves out the files that a manifest's field, a model or the script uses.
func (u *upload) withoutNeeded(files []*fileset.File) []*fileset.File {
	if len(files) == 0 {
		return nil
	}
	needed := map[*fileset.File]bool{}
	for _, name := range []string{u.Manifest.Image, u.scriptName(), gjson.Get(u.Scene, "menuBarIcon").Str} {
		needed[u.byName[name]] = true
	}
	for _, main := range u.mains {
		needed[main] = true
	}
	for _, f := range u.listedModels() {
		model, _ := f.Model() // checkModels reports an unreadable model
		for _, ref := range model.References {
			needed[u.byName[resolve(f.Name(), ref)]] = true
		}
	}
	script := u.usable(u.scriptName())
	if script != nil {
		code, _ := script.Content() // verifying the item reports an unreadable file
		for _, f := range u.Files.NeededByScript(code, files) {
			needed[f] = true
		}
	}
	return slices.DeleteFunc(files, func(f *fileset.File) bool { return needed[f] })
}
