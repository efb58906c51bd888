// Package converter turns one old Decentraland wearable into an archive that
// the Builder imports.
//
// [Open] finds the items in a ZIP or a folder. [Item.Plan] works out an item's
// whole migration and only reads; [Plan.WriteZip] is the last step. It promises:
//
//   - What it writes imports, with all its metadata and files. A plan that the
//     importer would refuse is [Failed] and cannot be written.
//   - Nothing is lost silently. Each old field and file goes somewhere, or the
//     [Result] says that it was dropped.
//   - The same item and options give the same Result and the same bytes.
//
// Bad input is never a Go error: it is a [Finding] with a code and a fix.
// Package batch runs whole trees, and package report renders the results.
package converter

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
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
	Allow        []string // codes of warnings and size limits that become notes
	Brief        bool     // leave Result.Fields empty, which saves time
	Preview      bool     // fill Result.Preview, which takes decoding the thumbnail

	// InPlace plans a folder for [Plan.Changes]: its other files keep their
	// names, and its script may be unbuilt. It changes nothing for a ZIP.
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
			return fmt.Errorf("%s is an error that cannot be allowed; only warnings and size limits can", code)
		}
	}
	return nil
}

func (o Options) severity(r *rule.Rule) Severity {
	if r.Allowable() && slices.Contains(o.Allow, r.Code) {
		return Note
	}
	return Severity(r.Severity)
}
