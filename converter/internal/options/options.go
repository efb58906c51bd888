// Package options holds the one value that tells every step how to convert an item.
package options

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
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
	Allow        []string // codes of problems to accept, which become notes
	Publish      bool     // also check what publishing asks for, and fill Result.Metrics
	Repair       bool     // also make the changes that publishing needs and that cannot be seen on the avatar
	Brief        bool     // leave Result.Fields empty, which saves time
	Preview      bool     // fill Result.Preview, which takes decoding the thumbnail

	// InPlace plans a folder to be changed where it lies: its other files keep their names
	// where the upload sites allow, and its script may be unbuilt. It changes nothing for a ZIP.
	InPlace bool
}

// Validate reports an unknown target, field or code, and a code that cannot be allowed.
func (o Options) Validate() error {
	target := cmp.Or(o.Target, TargetBuilder)
	if target != TargetBuilder && target != TargetEntity {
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
		r, err := rule.Lookup(code)
		if err != nil {
			return err
		}
		if !r.Allowable() {
			return fmt.Errorf("%s is an error that cannot be allowed; "+
				"only warnings, size limits and an upload site's refusals can", code)
		}
	}
	return nil
}

// An Edit gives a field a new value before the rules run. converter.Edit describes the values.
type Edit struct {
	Field, Value string
	Origin       string // who asks, for the report: "--set", "fixes.csv:12"
}

// EditableFields are the fields that an Edit can set, in the order in which they are applied.
var EditableFields = []string{
	"name", "description", "category", "rarity", "tags", "hides", "replaces",
	"model", "bodyShape", "thumbnail", "id", "collectionId", "urn",
}

// Validate reports a field that cannot be edited.
func (e Edit) Validate() error {
	if _, ok := text.Match(e.Field, EditableFields); !ok {
		return text.Unknown("field", e.Field, EditableFields, "use one of "+strings.Join(EditableFields, ", "))
	}
	return nil
}
