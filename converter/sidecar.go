package converter

import (
	"cmp"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// iconField is the manifest's menuBarIcon, or else the one in scene.json.
func (p *planner) iconField() legacy.Field {
	if p.asset.MenuBarIcon.Present() || p.script == nil {
		return p.sound(p.asset.MenuBarIcon, "menuBarIcon")
	}
	return p.script.field("menuBarIcon")
}

func (p *planner) findIcon() *file {
	named := p.iconField()
	if named.Text == "" {
		return nil
	}
	icon := p.namedFile(named, named.Text, rule.FileMissing, "")
	if icon != nil {
		icon.use()
	}
	return icon
}

// writeSidecar moves assetType and menuBarIcon to where the SDK reads them.
func (p *planner) writeSidecar(icon *file) {
	switch {
	case p.script == nil:
		p.writeSDKFile()
	case p.script.scene != "":
		p.markPortable()
		p.setIcon(icon)
		p.writeManifest(wearable.SceneFile, p.script.scene)
	}
}

func (p *planner) markPortable() {
	const key = "isPortableExperience"
	if old := p.script.field(key); old.Present() && old.Raw != "true" {
		p.drop(old)
		p.report(rule.ManifestsDisagree.Errorf("%s is %s, and becomes true, as a wearable's script is one", place(old), brief(old.Raw)))
	}
	p.setScene(p.asset.AssetType, key, "true")
}

func (p *planner) setIcon(icon *file) {
	const key = "menuBarIcon"
	named, old := p.iconField(), p.script.field(key)
	if named.Text == "" {
		return
	}
	name := named.Text
	if icon != nil {
		name = icon.name
	}
	if old.Present() && old.Text != name && old.Text != named.Text {
		p.disagree(named, old)
	}
	p.setScene(named, key, jsontext.Encode(name, ""))
}

// writeSDKFile keeps the two fields of an item that can have no scene.json.
func (p *planner) writeSDKFile() {
	kind, icon := p.asset.AssetType, p.asset.MenuBarIcon
	if !kind.Present() && !icon.Present() {
		return
	}
	for _, other := range p.files.where(func(f *file) bool { return strings.EqualFold(f.name, wearable.SDKFile) }) {
		p.displace(other, "the sidecar needs that name")
	}
	p.carry(kind, wearable.SDKFile, "assetType")
	p.carry(icon, wearable.SDKFile, "menuBarIcon")
	p.writeManifest(wearable.SDKFile, jsontext.Encode(wearable.SDK{AssetType: []byte(kind.Raw), MenuBarIcon: []byte(icon.Raw)}, "  "))
	p.report(rule.SDKSidecar.Errorf("%s has assetType or menuBarIcon but the item has no script, so they go to %s",
		cmp.Or(kind.File, icon.File), wearable.SDKFile))
}
