package rule

import (
	"cmp"
	"fmt"
)

// A Violation is one breach of a rule.
type Violation struct {
	Rule    *Rule
	Message string
	Fix     string   // in place of the rule's, when there is a more exact one
	lowered Severity // in place of the rule's, where the breach does less harm

	Field      string // the field that a person would change, if there is one
	Current    string // its value
	Suggestion string // a better value, if there is a good one
	Sites      Sites  // for SetAfterUpload: where the value is not saved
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
	v.Field = field
	v.Current = current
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
