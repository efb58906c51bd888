package converter

import (
	"github.com/wearable-migrate/wearable-migrate/converter/internal/engine"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// A Plan is an item's whole migration, short of writing it. It embeds its
// [Result], and has these methods:
//
//	WriteZip(w io.Writer) error // writes the archive, while the item's source is open
//	Changes() ([]Change, error) // what migrates a folder that was planned with InPlace
//
// Both refuse a plan that is Failed or Skipped.
type Plan = engine.Plan

// A Change is a file to write in a folder: its Name, with forward slashes, and
// its Data. A file with nil Data is to be removed.
type Change = engine.Change

// A Result tells what happens to one item. As JSON, it is an item of the report,
// which docs/report.schema.json describes. Its fields are:
//
//	Source, Output string
//	Status         Status
//	Dialect        legacy.Dialect
//	Name           string
//	Fields         []FieldChange
//	Files          []FileChange
//	Findings       []Finding  // the gravest first
//	Metrics        []Metrics  // with Options.Publish: of each distinct main model
//	ID, URN        string     // what no other item may have
//	Before, After  []Manifest
//	Budget         Counts     // with Options.Publish: what each of Metrics may reach
//	Preview        []byte     // a tiny PNG, with Options.Preview
//
// Its method Has(Severity) looks for a finding, and Add(Finding, Options) records
// one that only a caller can make.
type Result = engine.Result

// A Status is what becomes of an item.
type Status = engine.Status

// The statuses.
const (
	Converted = engine.Converted // migrated
	Current   = engine.Current   // already in the new layout, and it imports
	Skipped   = engine.Skipped   // not a wearable
	Failed    = engine.Failed    // it has an error, and nothing is written
)

// A Finding is one thing to know about an item: a Code (see [Rules]), a Severity,
// a Message and a Fix. One about a Field has its Current value, and may have a
// Suggestion for an [Edit]. One with the code set-after-upload has the [Sites] that
// do not save the value, and its Suggestion is what to hide in the item editor.
type Finding = engine.Finding

// Sites is a set of upload sites. Its method Has looks for one. In JSON it is a list of "builder" and "creators".
type Sites = rule.Sites

// The upload sites.
const (
	ClassicBuilder = rule.ClassicBuilder
	CreatorsSite   = rule.CreatorsSite
)

// A Severity says what a finding asks of a person.
type Severity = engine.Severity

// The severities.
const (
	Error   = engine.Error   // the importer or an upload site would refuse the item, or we cannot tell what was meant
	Warning = engine.Warning // it uploads, but a person should look
	Note    = engine.Note    // there was one safe reading, and it was applied; or no archive can help
)

// A FieldChange tells where a value went. From and To are FILE:PATH, Old and New
// are JSON, and By is the Origin of the [Edit] that set it. With no From the value
// is new, and with no To it is dropped.
type FieldChange = engine.FieldChange

// A FileChange tells what happens to a file that is not copied as it is: an
// Action, the names From and To, and a Reason.
type FileChange = engine.FileChange

// An Action is what happens to a file.
type Action = engine.Action

// The actions.
const (
	Added   = engine.Added   // with From, it is a copy
	Changed = engine.Changed // its name stays
	Renamed = engine.Renamed
	Dropped = engine.Dropped // a From that ends with a slash is a whole folder
)

// A Manifest is the Name and the Text of one JSON file, in UTF-8.
type Manifest = engine.Manifest

// Metrics are the [Counts] of one Model.
type Metrics = engine.Metrics

// Counts are a model's Triangles, Materials and Textures, or the budgets for them.
type Counts = engine.Counts
