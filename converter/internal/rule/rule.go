// Package rule is the one table of findings, with a file for each [Subject].
// The explain command, the reports and docs/findings.md are all made from it.
package rule

import (
	"cmp"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Rule is one row of the table.
type Rule struct {
	Code     string
	Subject  Subject
	Severity Severity
	Owner    Owner
	Meaning  string // whole sentences; the first one stands alone in the list of codes
	Fix      string
	traits   []Trait
}

// A Subject is a group of rules that are listed together.
type Subject int

// The subjects, in the order in which an item meets them.
const (
	Inputs Subject = iota
	Fields
	Files
	Scripts
	Uploading
	Publishing
	Outputs
)

var subjectTitles = map[Subject]string{
	Inputs:     "Reading inputs",
	Fields:     "Fields",
	Files:      "Files and models",
	Scripts:    "Smart wearables",
	Uploading:  "Uploading",
	Publishing: "Publishing",
	Outputs:    "Outputs and converting in place",
}

// String returns the subject as a heading.
func (s Subject) String() string { return subjectTitles[s] }

// A Severity says what a finding does to its item.
type Severity string

const (
	note    Severity = "note"
	warning Severity = "warning"
	fatal   Severity = "error" // "error" is taken in Go
)

// An Owner says whose rule it is.
type Owner string

// The owners.
const (
	Importer Owner = "the importer"
	Dialog   Owner = "the classic Builder"
	Creators Owner = "the Creators site"
	AnySite  Owner = "the upload sites"
	Builder  Owner = "the Builder's server or form"
	Curators Owner = "the curators"
	Server   Owner = "the content server"
	Client   Owner = "the desktop client"
	ADR      Owner = "ADR-68 and ADR-69"
	Tool     Owner = "wearable-migrate"
)

// A Trait is a way in which a rule's findings are treated.
type Trait int

const (
	// AllowableError marks an error that --allow accepts. It accepts every warning anyway.
	AllowableError Trait = iota
	// Fixable marks a finding that a conversion removes, so convert redoes an item in the new layout that has it.
	Fixable
	// NoAction marks a rule whose Fix asks for nothing, so short reports leave the fix out.
	NoAction
	// HiddenAfterError marks a finding that is left out for a failed item, where it may be wrong.
	HiddenAfterError
	// StopsPublishing marks a warning that makes an item not ready to publish.
	StopsPublishing
	// Repairable marks a finding that --repair may remove, so the repair is tried on an item that has it.
	Repairable
)

// NothingToDo starts a fix that asks for nothing.
const NothingToDo = "nothing to do"

var table []*Rule

// define adds a rule about the subject to the table.
func (s Subject) define(code string, severity Severity, owner Owner, meaning, fix string, traits ...Trait) *Rule {
	r := &Rule{Code: code, Subject: s, Severity: severity, Owner: owner, Meaning: meaning, Fix: fix, traits: traits}
	table = append(table, r)
	return r
}

// All returns the rules by subject, and within a subject in the order of its file.
func All() []*Rule {
	rules := slices.Clone(table)
	slices.SortStableFunc(rules, func(a, b *Rule) int { return cmp.Compare(a.Subject, b.Subject) })
	return rules
}

// Find returns the rule of a code, or nil.
func Find(code string) *Rule {
	for _, r := range table {
		if r.Code == code {
			return r
		}
	}
	return nil
}

// Lookup is Find for a code that a user typed. Its error suggests the nearest code.
func Lookup(code string) (*Rule, error) {
	found := Find(code)
	if found != nil {
		return found, nil
	}
	var codes []string
	for _, known := range table {
		codes = append(codes, known.Code)
	}
	return nil, text.Unknown("code", code, codes, "wearable-migrate explain lists them")
}

// IsError reports whether the rule's findings fail an item, unless they are allowed.
func (r *Rule) IsError() bool { return r.Severity == fatal }

// Has reports whether the rule has a trait.
func (r *Rule) Has(trait Trait) bool { return slices.Contains(r.traits, trait) }

// Allowable reports whether a user may turn the rule's findings into notes.
func (r *Rule) Allowable() bool { return !r.IsError() || r.Has(AllowableError) }
