package converter

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// A Rule is what a finding's code stands for.
type Rule struct {
	Code      string
	Severity  Severity
	Owner     string // whose rule it is, as a phrase: "the importer"
	Meaning   string
	Fix       string
	Allowable bool   // Options.Allow takes its code
	Subject   string // a heading to list it under: "Smart wearables"
	Common    bool   // most people meet it
}

// Rules returns every rule, grouped by subject.
func Rules() []Rule {
	var rules []Rule
	for _, r := range rule.All() {
		rules = append(rules, describe(r))
	}
	return rules
}

// Explain returns the rule of a code. Its error suggests the nearest code.
func Explain(code string) (Rule, error) {
	r, err := rule.Lookup(code)
	if err != nil {
		return Rule{}, err
	}
	return describe(r), nil
}

func describe(r *rule.Rule) Rule {
	return Rule{
		Code:      r.Code,
		Severity:  Severity(r.Severity),
		Owner:     string(r.Owner),
		Meaning:   r.Meaning,
		Fix:       r.Fix,
		Allowable: r.Allowable(),
		Subject:   r.Subject.String(),
		Common:    slices.Contains(rule.Common, r),
	}
}
