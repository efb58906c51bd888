package converter

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// A ledger accounts for every old field. What the mapping does not move is
// reported as dropped, so a field cannot be lost by being forgotten.
type ledger struct {
	moves []move
	edits []edited
}

// A move takes a field to a path of a new manifest, or to a file when path is "".
type move struct {
	from       legacy.Field // absent for a value that we supply
	file, path string       // no file: dropped
}

// An edited field stands in the asset in place of an old one.
type edited struct{ by, old legacy.Field }

func samePlace(a, b legacy.Field) bool { return a.Present() && a.File == b.File && a.Path == b.Path }

// carry records where a field goes, if the manifest has it.
func (p *planner) carry(from legacy.Field, file, path string) {
	if from.Present() {
		p.ledger.moves = append(p.ledger.moves, move{from, file, path})
	}
}

// supply records where a field goes, or that we supply its value.
func (p *planner) supply(from legacy.Field, file, path string) {
	p.ledger.moves = append(p.ledger.moves, move{from, file, path})
}

// drop records a field that a finding has already explained.
func (p *planner) drop(from legacy.Field) { p.carry(from, "", "") }

// place names a field in a message.
func place(f legacy.Field) string { return f.File + ": " + text.Excerpt(f.Path) }

// closeLedger settles the fields that the mapping left.
func (p *planner) closeLedger() {
	a := p.asset
	mapped := p.ledger.moves
	moveOf := func(f legacy.Field) int {
		return slices.IndexFunc(mapped, func(m move) bool { return samePlace(m.from, f) })
	}
	eachField(a, func(f legacy.Field) {
		if f.Present() && moveOf(f) < 0 {
			p.dropUnmapped(f)
			mapped = p.ledger.moves
		}
	})
	for _, f := range a.Unused {
		p.dropUnmapped(f)
	}
	for _, overlap := range a.Overlaps {
		kept, dropped := overlap.Kept, overlap.Dropped
		if i := moveOf(kept); overlap.Agree && i >= 0 {
			p.carry(dropped, mapped[i].file, mapped[i].path)
		} else if overlap.Agree || p.ledger.wasEdited(kept) {
			p.drop(dropped)
		} else {
			p.disagree(kept, dropped)
		}
	}
}

func (l *ledger) wasEdited(old legacy.Field) bool {
	return slices.ContainsFunc(l.edits, func(e edited) bool { return samePlace(e.old, old) })
}

func (p *planner) dropUnmapped(f legacy.Field) {
	p.drop(f)
	if !f.Malformed {
		p.report(rule.FieldDropped.Errorf("%s is dropped; it was %s", place(f), brief(f.Raw)))
	}
}

func (p *planner) disagree(kept, dropped legacy.Field) {
	p.drop(dropped)
	field, _ := text.Match(kept.Path[strings.LastIndexByte(kept.Path, '.')+1:], editable)
	p.report(rule.ManifestsDisagree.Errorf("%s is %s, which wins over %s, %s",
		place(kept), brief(kept.Raw), place(dropped), brief(dropped.Raw)).On(field, valueOf(kept)))
}

// brief shows raw JSON in a message.
func brief(raw string) string {
	if strings.ContainsAny(raw, "\n\r\t") {
		raw = gjson.Get(raw, "@ugly").Raw
	}
	return text.Excerpt(raw)
}

// valueOf gives a field's value as an Edit would.
func valueOf(f legacy.Field) string { return f.Text + strings.Join(f.List, ", ") }

// eachField visits all the fields of an asset, present or not.
func eachField(a *legacy.Asset, visit func(legacy.Field)) {
	for _, f := range []*legacy.Field{
		&a.ID, &a.CollectionID, &a.URN, &a.CollectionAddress, &a.Slug, &a.Name, &a.Description, &a.Category, &a.Rarity,
		&a.Tags, &a.Hides, &a.Replaces, &a.RemovesDefaultHiding, &a.BlockVRMExport, &a.Mapping,
		&a.Thumbnail, &a.Image, &a.AssetType, &a.MenuBarIcon,
	} {
		visit(*f)
	}
	for _, t := range a.Translations {
		visit(t.Name)
	}
	for _, r := range a.Representations {
		for _, f := range partsOf(r) {
			visit(f)
		}
	}
}

func partsOf(r legacy.Representation) []legacy.Field {
	return []legacy.Field{r.BodyShapes, r.Model, r.Contents, r.OverrideHides, r.OverrideReplaces}
}

// replacedBy returns the old fields that an edited one stands for.
func (l *ledger) replacedBy(f legacy.Field) []legacy.Field {
	var olds []legacy.Field
	for _, e := range l.edits {
		if samePlace(e.by, f) {
			olds = append(olds, e.old)
		}
	}
	return olds
}

// origin names where the value at a path of wearable.json or builder.json came from.
func (p *planner) origin(key string) string {
	for _, m := range p.ledger.moves {
		if m.from.Present() && m.file != wearable.SceneFile && (m.path == key || strings.HasSuffix(m.path, "."+key)) {
			return place(m.from)
		}
	}
	if key == "id" || key == "collectionId" {
		return wearable.BuilderFile + ": " + key
	}
	return p.mainManifest().key + ": " + key
}
