package converter

import (
	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// A planner holds one item's migration, or its audit, while it is worked out.
type planner struct {
	item     *Item
	opts     Options
	inPlace  bool // a folder that is migrated where it lies
	result   Result
	findings []*rule.Violation

	files         *inventory
	budget        budget
	originals     map[*file]string      // the bytes of the manifests that were read
	loads         map[*file][]reference // what each model that was read refers to
	thumbnail     *file
	editorProject *file
	script        *script // nil for an item with none

	asset         *legacy.Asset
	fromCatalogue bool
	ledger        ledger

	manifest wearable.Manifest
	builder  wearable.Builder
}

func newPlanner(it *Item, opts Options) *planner {
	return &planner{
		item: it, opts: opts, inPlace: opts.InPlace && it.origin().Archive.IsFolder(), result: Result{Source: it.Source},
		ledger: ledger{moves: make([]move, 0, 16)},
		budget: budget{admitted: map[*archive.File]bool{}}, originals: map[*file]string{}, loads: map[*file][]reference{},
	}
}

// report records the violations that are not nil, and says whether there were any.
func (p *planner) report(violations ...*rule.Violation) bool {
	before := len(p.findings)
	for _, violation := range violations {
		if violation != nil {
			p.findings = append(p.findings, violation)
		}
	}
	return len(p.findings) > before
}

func (p *planner) isError(v *rule.Violation) bool { return p.opts.severity(v.Rule) == Error }

// migrate is the mapping, in the order in which its steps need each other.
func (p *planner) migrate() {
	p.takeInventory(p.inPlace)
	p.admitAll()
	if !p.readManifests() {
		return
	}
	p.applyEdits()
	p.mapMetadata()
	p.mapIdentity()

	p.findScript()
	icon := p.findIcon()
	picture := p.findThumbnail()
	outfits := p.findOutfits(picture, icon)
	p.placeThumbnail(picture)
	if p.opts.Target == TargetEntity {
		p.completeEntity()
	}
	p.writeSidecar(icon)
	p.mapRepresentations(outfits)

	p.writeManifests()
	p.checkPlan(p.files.sizes())
	p.verify()
	p.closeLedger()
}
