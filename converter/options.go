package converter

import "github.com/wearable-migrate/wearable-migrate/converter/internal/options"

// Options adjust a plan. The zero value is the command's default. Its fields are:
//
//	Target       Target
//	URNPrefix    string   // gives an item that has no URN the one PREFIX:SLUG
//	FitThumbnail bool     // make every thumbnail 512×512
//	Edits        []Edit   // applied before the rules run; a later one for a field wins
//	Strict       bool     // a warning fails the item
//	Allow        []string // codes of problems to accept, which become notes
//	Publish      bool     // also check what publishing asks for, and fill Result.Metrics
//	Repair       bool     // also make the changes that publishing needs and that cannot be seen on the avatar
//	Brief        bool     // leave Result.Fields empty, which saves time
//	Preview      bool     // fill Result.Preview, which takes decoding the thumbnail
//	InPlace      bool     // plan a folder for Plan.Changes rather than for Plan.WriteZip
//
// Its method Validate reports an unknown target, field or code.
type Options = options.Options

// A Target is the form of wearable.json to write.
type Target = options.Target

// The targets.
const (
	TargetBuilder = options.TargetBuilder // what the Builder imports; the default
	TargetEntity  = options.TargetEntity  // ADR-68's full entity, which the Builder refuses
)

// An Edit gives a Field a new Value before the rules run. Its Origin says in the
// report who asked, as in "--set" or "fixes.csv:12".
//
// The fields are name, description, category, rarity, tags, hides, replaces,
// model, bodyShape, thumbnail, id, collectionId and urn, in any letter case.
// A list is separated by commas. The value "(none)" clears a field, and an
// empty one changes nothing.
//
// Where the body shapes have different models, a model replaces those that are
// missing, or else all; "male=a.glb, female=b.glb" names each.
type Edit = options.Edit
