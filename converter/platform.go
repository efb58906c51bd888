package converter

import (
	"slices"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// checkPlan holds what will be written against the platform's rules. An audit
// holds what is there against the same ones.
func (p *planner) checkPlan(sizes wearable.Sizes) {
	if _, packed := sizes[wearable.EmoteFile]; packed {
		p.readStrict(p.files.byKey[wearable.EmoteFile]) // the importer parses it, and throws if it cannot
	}
	values := p.manifest.CheckVocabulary()
	if p.opts.Target != TargetEntity {
		values = append(values, wearable.CheckBuilderLimits(&p.manifest, p.builder)...)
		p.report(sizes.CheckLimits(p.manifest.Data.Category)...)
	}
	for _, violation := range values {
		if !p.isMalformed(violation.Field) {
			violation.Message = p.origin(violation.Field) + " " + violation.Message
			p.report(violation)
		}
	}
	p.report(sizes.CheckListing(&p.manifest)...)
	if p.script != nil && p.script.scene != "" {
		p.report(wearable.CheckScene(p.script.scene)...)
		p.report(sizes.CheckScript(gjson.Get(p.script.scene, "main").Str)...)
	}
}

func (p *planner) isMalformed(field string) bool {
	return slices.ContainsFunc(p.findings, func(v *rule.Violation) bool { return v.Rule == rule.FieldMalformed && v.Field == field })
}
