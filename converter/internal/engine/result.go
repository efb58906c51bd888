package engine

import (
	"cmp"
	"encoding/json"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// A Status is what becomes of an item.
type Status string

// The statuses.
const (
	Converted Status = "converted" // migrated
	Current   Status = "current"   // already in the new layout, and it imports
	Skipped   Status = "skipped"   // not a wearable
	Failed    Status = "failed"    // it has an error, and nothing is written
)

// A Severity says what a finding asks of a person.
type Severity string

// The severities.
const (
	Error   Severity = "error"   // the importer or a site would refuse the item, or we cannot tell what was meant
	Warning Severity = "warning" // it uploads, but a person should look
	Note    Severity = "note"    // there was one safe reading, and it was applied; or no archive can help
)

// A Result tells what happens to one item. As JSON, it is an item of the report.
type Result struct {
	Source   string         `json:"source"`
	Output   string         `json:"output,omitempty"` // set by whoever writes the plan
	Status   Status         `json:"status"`
	Dialect  legacy.Dialect `json:"dialect,omitempty"`
	Name     string         `json:"name,omitempty"`
	Fields   []FieldChange  `json:"fields,omitzero"`
	Files    []FileChange   `json:"files,omitzero"`
	Findings []Finding      `json:"findings,omitzero"` // the gravest first
	Metrics  []Metrics      `json:"metrics,omitzero"`  // with Options.Publish: of each distinct main model

	ID, URN       string     `json:"-"` // what no other item may have
	Before, After []Manifest `json:"-"`
	Budget        Counts     `json:"-"` // with Options.Publish: what each of Metrics may reach
	Preview       []byte     `json:"-"` // a tiny PNG, with Options.Preview
}

// Metrics are what the curators' rule book counts in one model.
type Metrics struct {
	Model string `json:"model"`
	Counts
}

// Counts are a model's, or the budgets for them.
type Counts struct {
	Triangles int `json:"triangles"`
	Materials int `json:"materials"`
	Textures  int `json:"textures"`
}

// A Manifest is the text of one JSON file, in UTF-8.
type Manifest struct{ Name, Text string }

// A FieldChange tells where a value went. From and To are FILE:PATH. With no
// From the value is new, and with no To it is dropped.
type FieldChange struct {
	From string          `json:"from,omitempty"`
	To   string          `json:"to,omitempty"`
	Old  json.RawMessage `json:"old,omitempty"`
	New  json.RawMessage `json:"new,omitempty"`
	By   string          `json:"by,omitempty"` // the Origin of the Edit that set it
}

// An Action is what happens to a file.
type Action string

// The actions.
const (
	Added   Action = "added"   // with From, it is a copy
	Changed Action = "changed" // its name stays
	Renamed Action = "renamed"
	Dropped Action = "dropped" // a From that ends with a slash is a whole folder
)

// A FileChange tells what happens to a file that is not copied as it is.
type FileChange struct {
	Action Action `json:"action"`
	From   string `json:"from,omitempty"`
	To     string `json:"to,omitempty"`
	Reason string `json:"reason,omitempty"`
}

// A Finding is one thing to know about an item.
type Finding struct {
	Code     string   `json:"code"` // see Rules
	Severity Severity `json:"severity"`
	Field    string   `json:"field,omitempty"`
	Message  string   `json:"message"`
	Fix      string   `json:"fix"`

	Current    string `json:"current,omitempty"`    // the field's value, as an Edit would give it
	Suggestion string `json:"suggestion,omitempty"` // a value for an Edit, if there is a good one
	Repairable bool   `json:"repairable,omitempty"` // Options.Repair would remove it

	Sites rule.Sites `json:"sites,omitempty"` // for set-after-upload: where the value is not saved as written
}

// Has reports whether the result has a finding of a severity.
func (r *Result) Has(severity Severity) bool {
	return slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Severity == severity })
}

// Add records a finding that only a caller can make, such as an output that
// cannot be written. Its severity, and its fix if it has none, come from its
// code's rule; an unknown code is an error. The item fails if opts say so.
func (r *Result) Add(f Finding, opts options.Options) {
	f.Severity = Error
	known := rule.Find(f.Code)
	if known != nil {
		f.Severity = severityOf(opts, &rule.Violation{Rule: known})
		f.Fix = cmp.Or(f.Fix, known.Fix)
	}
	r.Findings = append(slices.Clip(r.Findings), f) // copies of the result may share the list
	r.sortAndSetStatus(opts)
}

// record sets the result's findings: each one once, the gravest first.
func (r *Result) record(violations rule.List, opts options.Options) {
	violations = slices.Clone(violations)
	slices.SortStableFunc(violations, func(a, b *rule.Violation) int {
		return byGravity(severityOf(opts, a), severityOf(opts, b))
	})
	hasError := len(violations) > 0 && severityOf(opts, violations[0]) == Error

	// Two body shapes often share a fault. Of two copies, the graver comes first and stays.
	type identity struct {
		rule    *rule.Rule
		message string
	}
	seen := make(map[identity]bool, len(violations))
	r.Findings = make([]Finding, 0, len(violations))
	for _, v := range violations {
		id := identity{v.Rule, v.Message}
		if seen[id] || (hasError && v.Rule.Has(rule.HiddenAfterError)) {
			continue
		}
		seen[id] = true
		r.Findings = append(r.Findings, Finding{
			Code:       v.Rule.Code,
			Severity:   severityOf(opts, v),
			Field:      v.Field,
			Message:    v.Message,
			Fix:        cmp.Or(v.Fix, v.Rule.Fix),
			Current:    v.Current,
			Suggestion: v.Suggestion,
			Sites:      v.Sites,
		})
	}
	r.sortAndSetStatus(opts)
}

// byGravity sorts errors before warnings, and those before notes.
func byGravity(a, b Severity) int {
	order := []Severity{Error, Warning, Note}
	return slices.Index(order, a) - slices.Index(order, b)
}

// sortAndSetStatus fails an item that has an error, or a warning under Strict.
func (r *Result) sortAndSetStatus(opts options.Options) {
	slices.SortStableFunc(r.Findings, func(a, b Finding) int { return byGravity(a.Severity, b.Severity) })
	failsByWarning := opts.Strict && r.Has(Warning) && r.Status != Skipped
	if r.Has(Error) || failsByWarning {
		r.Status = Failed
		r.Output = ""
	}
}
