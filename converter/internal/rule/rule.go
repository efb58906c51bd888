// Package rule is the one table of findings. The explain command, the reports
// and docs/findings.md are all made from it.
package rule

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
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
	Dialog   Owner = "the Builder's upload dialog"
	Builder  Owner = "the Builder's server or form"
	Curators Owner = "the Builder and its curators"
	Server   Owner = "the content server"
	Client   Owner = "the desktop client"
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
	traits   []Trait
}

// A Trait is a way in which a rule's findings are treated.
type Trait int

// The traits.
const (
	Waivable        Trait = iota // an error that a user may allow
	Mendable                     // convert does not leave an item as it is that has such a finding
	NoAction                     // its Fix asks for nothing, so a report that is read in a hurry leaves it out
	MootAfterError               // it is not told after an error, when what the item needs is unknown
	StopsPublishing              // an item with such a warning is not ready to publish
)

var table []*Rule

func define(code string, severity Severity, owner Owner, meaning, fix string, traits ...Trait) *Rule {
	r := &Rule{code, severity, owner, meaning, fix, traits}
	table = append(table, r)
	return r
}

// Find returns the rule of a code, or nil.
func Find(code string) *Rule {
	if i := slices.IndexFunc(table, func(r *Rule) bool { return r.Code == code }); i >= 0 {
		return table[i]
	}
	return nil
}

// Lookup returns the rule of a code. Its error suggests the nearest code.
func Lookup(code string) (*Rule, error) {
	if found := Find(code); found != nil {
		return found, nil
	}
	var codes []string
	for _, known := range table {
		codes = append(codes, known.Code)
	}
	return nil, text.Unknown("code", code, codes, "wearable-migrate explain lists them")
}

// All returns the table in its order.
func All() []*Rule { return slices.Clone(table) }

// IsError reports whether the rule's findings fail an item, unless they are allowed.
func (r *Rule) IsError() bool { return r.Severity == fatal }

// Has reports whether the rule has a trait.
func (r *Rule) Has(trait Trait) bool { return slices.Contains(r.traits, trait) }

// Allowable reports whether a user may turn the rule's findings into notes.
func (r *Rule) Allowable() bool { return r.Severity != fatal || r.Has(Waivable) }

// A Violation is one breach of a rule.
type Violation struct {
	Rule    *Rule
	Message string
	Fix     string   // in place of the rule's, when there is a more exact one
	lowered Severity // in place of the rule's, where the breach does less harm

	Field      string // the field that a person would change, if there is one
	Current    string // its value
	Suggestion string // a better value, if there is a good one
}

// Errorf makes a violation of r.
func (r *Rule) Errorf(format string, args ...any) *Violation {
	return &Violation{Rule: r, Message: fmt.Sprintf(format, args...)}
}

func (v *Violation) Error() string { return v.Message }

// Severity is the rule's, unless it was lowered.
func (v *Violation) Severity() Severity { return cmp.Or(v.lowered, v.Rule.Severity) }

// AsWarning returns the violation as a warning. The rule's meaning says when it is one.
func (v Violation) AsWarning() *Violation {
	v.lowered = warning
	return &v
}

// AsNote returns the violation as a note.
func (v Violation) AsNote() *Violation {
	v.lowered = note
	return &v
}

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

// A List is what a step found, in order.
type List []*Violation

// Add appends the violations that are not nil, and says whether there were any.
func (l *List) Add(violations ...*Violation) bool {
	before := len(*l)
	for _, violation := range violations {
		if violation != nil {
			*l = append(*l, violation)
		}
	}
	return len(*l) > before
}
