// Package rule is the one table of findings. The explain command, the reports
// and docs/findings.md are all made from it.
package rule

import (
	"fmt"
	"slices"
)

// A Severity says what a finding does to its item.
type Severity string

const (
	note    Severity = "note"
	warning Severity = "warning"
	fatal   Severity = "error"
)

// An Owner says whose rule it is.
type Owner string

// The owners.
const (
	Importer Owner = "the importer"
	Builder  Owner = "the Builder's server or form"
	ADR      Owner = "ADR-68 and ADR-69"
	Tool     Owner = "wearable-migrate"
)

// A Rule is one row of the table.
type Rule struct {
	Code     string
	Severity Severity
	Owner    Owner
	Meaning  string
	Fix      string
}

var table []*Rule

func define(code string, severity Severity, owner Owner, meaning, fix string) *Rule {
	r := &Rule{code, severity, owner, meaning, fix}
	table = append(table, r)
	return r
}

// All returns the table in its order.
func All() []*Rule { return slices.Clone(table) }

// IsError reports whether the rule's findings fail an item, unless they are allowed.
func (r *Rule) IsError() bool { return r.Severity == fatal }

// Allowable reports whether a user may turn the rule's findings into notes.
func (r *Rule) Allowable() bool {
	return r.Severity != fatal || r == TooLarge || r == ThumbnailTooLarge
}

// A Violation is one breach of a rule.
type Violation struct {
	Rule    *Rule
	Message string
	Fix     string // in place of the rule's, when there is a more exact one

	Field      string // the field that a person would change, if there is one
	Current    string // its value
	Suggestion string // a better value, if there is a good one
}

// Errorf makes a violation of r.
func (r *Rule) Errorf(format string, args ...any) *Violation {
	return &Violation{Rule: r, Message: fmt.Sprintf(format, args...)}
}

func (v *Violation) Error() string { return v.Message }

// On names the field at fault and its value.
func (v *Violation) On(field, current string) *Violation {
	v.Field, v.Current = field, current
	return v
}

// Suggest offers a value for the field.
func (v *Violation) Suggest(value string) *Violation {
	v.Suggestion = value
	return v
}

// FixBy replaces the rule's general fix.
func (v *Violation) FixBy(fix string) *Violation {
	v.Fix = fix
	return v
}
