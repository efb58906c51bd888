package content

import (
	"cmp"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// An icon is the menuBarIcon of the manifest, or else of scene.json.
type icon struct {
	named legacy.Field
	file  *fileset.File // nil if it is missing
}

func findIcon(w workspace, old *fields.Old, s *script) icon {
	found := icon{named: w.WellFormed(old.MenuBarIcon, "menuBarIcon")}
	if !old.MenuBarIcon.Present() && s != nil {
		found.named = s.field("menuBarIcon")
	}
	written := found.named.Text
	if written == "" {
		return found
	}
	if s.isStored() && w.files.Find(written).IsAbsent() {
		found.file = w.files.Find(s.storedIn[0] + written).File
	}
	if !found.file.IsUsable() {
		found.file = w.namedFile(found.named, written, rule.FileMissing, "")
	}
	if found.file == nil {
		return found
	}
	w.files.Pin(found.file)
	if s != nil && !w.isEntity() && found.file.Name() == wearable.ImageFile {
		// It is copied and not moved, as the script may use the old name.
		const reason = "the Creators site replaces " + wearable.ImageFile + " with a picture of its own"
		found.file = w.files.Copy(found.file, w.files.FreeName(wearable.ImageFile), reason)
		w.Report(rule.PathRespelled.Errorf("the menu bar icon is copied to %s, as %s", found.file.Name(), reason))
	}
	return found
}

// writeSidecar moves assetType and menuBarIcon to scene.json, where the SDK reads them, or else to sdk.json.
func writeSidecar(w workspace, old *fields.Old, s *script, icon icon) {
	switch {
	case s == nil:
		writeSDKFile(w, old.AssetType, old.MenuBarIcon)
	case s.scene != "":
		s.markPortable(old.AssetType)
		s.setIcon(icon)
		w.files.WriteManifest(wearable.SceneFile, s.scene)
	}
}

func (s *script) markPortable(assetType legacy.Field) {
	const key = "isPortableExperience"
	old := s.field(key)
	if old.Present() && old.Raw != "true" {
		s.Drop(old)
		s.Report(rule.ManifestsDisagree.Errorf("%s is %s, and becomes true, as a wearable's script is one",
			fields.Locate(old), fields.Shorten(old.Raw)))
	}
	s.set(assetType, key, "true")
}

func (s *script) setIcon(icon icon) {
	const key = "menuBarIcon"
	name := icon.named.Text
	if name == "" {
		return
	}
	if icon.file != nil {
		name = icon.file.Name()
	}
	old := s.field(key)
	if old.Present() && old.Text != name && old.Text != icon.named.Text {
		s.Disagree(icon.named, old)
	}
	s.set(icon.named, key, jsontext.Encode(name, ""))
}

// writeSDKFile keeps the two fields of an item that can have no scene.json.
func writeSDKFile(w workspace, kind, icon legacy.Field) {
	if !kind.Present() && !icon.Present() {
		return
	}
	hasItsName := func(f *fileset.File) bool { return strings.EqualFold(f.Name(), wearable.SDKFile) }
	for _, other := range w.files.Kept(hasItsName) {
		w.displace(other, "the sidecar needs that name")
	}
	w.Carry(kind, wearable.SDKFile, "assetType")
	w.Carry(icon, wearable.SDKFile, "menuBarIcon")
	sdk := wearable.SDK{AssetType: []byte(kind.Raw), MenuBarIcon: []byte(icon.Raw)}
	w.files.WriteManifest(wearable.SDKFile, jsontext.Encode(sdk, "  "))
	w.Report(rule.SDKSidecar.Errorf("%s has assetType or menuBarIcon but the item has no script, so they go to %s",
		cmp.Or(kind.File, icon.File), wearable.SDKFile))
}
