package converter

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/content"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Target is the form of wearable.json to write.
type Target string

// The targets.
const (
	TargetBuilder Target = "builder" // what the Builder imports; the default
	TargetEntity  Target = "entity"  // ADR-68's full entity, which the Builder refuses
)

// Options adjust a plan. The zero value is the command's default.
type Options struct {
	Target       Target
	URNPrefix    string   // gives an item that has no URN the one PREFIX:SLUG
	FitThumbnail bool     // make every thumbnail 512×512
	Edits        []Edit   // applied before the rules run; a later one for a field wins
	Strict       bool     // a warning fails the item
	Allow        []string // codes of warnings, size limits and the dialog's refusals that become notes
	Publish      bool     // also judge what publishing asks for, and fill Result.Metrics
	Brief        bool     // leave Result.Fields empty, which saves time
	Preview      bool     // fill Result.Preview, which takes decoding the thumbnail

	// InPlace plans a folder for [Plan.Changes]: its other files keep their
	// names where the upload dialog allows, and its script may be unbuilt. It changes nothing for a ZIP.
	InPlace bool
}

// Validate reports an unknown target, field or code, and a code that cannot be allowed.
func (o Options) Validate() error {
	if target := cmp.Or(o.Target, TargetBuilder); target != TargetBuilder && target != TargetEntity {
		return fmt.Errorf("the target is %q; use builder or entity", o.Target)
	}
	if o.URNPrefix != "" && !strings.HasPrefix(o.URNPrefix, "urn:decentraland:") {
		return fmt.Errorf("the URN prefix is %q; it must start with urn:decentraland and a colon", o.URNPrefix)
	}
	for _, edit := range o.Edits {
		if err := edit.Validate(); err != nil {
			return err
		}
	}
	for _, code := range o.Allow {
		r, err := findRule(code)
		if err != nil {
			return err
		}
		if !r.Allowable() {
			return fmt.Errorf("%s is an error that cannot be allowed; only warnings, size limits and the upload dialog's refusals can", code)
		}
	}
	return nil
}

func (o Options) severity(v *rule.Violation) Severity {
	if v.Rule.Allowable() && slices.Contains(o.Allow, v.Rule.Code) {
		return Note
	}
	return Severity(v.Severity())
}

// changesNothing reports whether an item that is in order may stay as it is.
func (o Options) changesNothing() bool {
	return o.Target != TargetEntity && o.URNPrefix == "" && len(o.Edits) == 0
}

// callsForMigration reports whether an audit's finding is one that a migration may mend.
func (o Options) callsForMigration(v *rule.Violation) bool {
	return v.Rule.Has(rule.Mendable) || v.Rule == rule.ThumbnailSize && o.FitThumbnail || o.severity(v) == Error
}

func (o Options) inPlace(it *source.Item) bool { return o.InPlace && it.Found().Archive.IsFolder() }

func (o Options) edits() []fields.Edit {
	return each(o.Edits, func(e Edit) fields.Edit { return fields.Edit(e) })
}

func (o Options) forFiles(it *source.Item, unchanged bool) fileset.Options {
	return fileset.Options{Unchanged: unchanged, InPlace: o.inPlace(it), Measure: o.Publish, Preview: o.Preview}
}

func (o Options) forFields(it *source.Item, files *fileset.Set) fields.Options {
	return fields.Options{
		Entity: o.Target == TargetEntity, URNPrefix: o.URNPrefix,
		BaseName: it.BaseName, ParentName: func() string { return source.ParentName(it) }, BuilderTakenBy: files.BuilderFileTakenBy(),
	}
}

func (o Options) forContent(it *source.Item) content.Options {
	return content.Options{Entity: o.Target == TargetEntity, FitThumbnail: o.FitThumbnail, InPlace: o.inPlace(it)}
}

// An Edit gives a field a new value before the rules run.
//
// The fields are name, description, category, rarity, tags, hides, replaces,
// model, bodyShape, thumbnail, id, collectionId and urn, in any letter case.
// A list is separated by commas. The value "(none)" clears a field, and an
// empty one changes nothing.
//
// Where the body shapes have different models, a model replaces those that are
// missing, or else all; "male=a.glb, female=b.glb" names each.
type Edit struct {
	Field, Value string
	Origin       string // who asks, for the report: "--set", "fixes.csv:12"
}

// Validate reports a field that cannot be edited.
func (e Edit) Validate() error {
	if _, ok := text.Match(e.Field, fields.Editable); !ok {
		return text.Unknown("field", e.Field, fields.Editable, "use one of "+strings.Join(fields.Editable, ", "))
	}
	return nil
}
