// Package legacy reads the manifests that described Decentraland wearables
// before today's layout.
//
// [Parse] turns the bytes of any of four dialects into one [Asset]. It does no
// I/O and does not check values: an unknown rarity is read as it stands. It
// promises that nothing is lost. Every value of the manifest is in a [Field]
// of the Asset, in Unused or in Overlaps, with the place where it was written.
package legacy

// A Dialect is one of the ways in which wearables were described.
type Dialect string

// The dialects.
const (
	Flat          Dialect = "flat"           // asset.json with one model and bodyShape
	Draft         Dialect = "draft"          // asset.json with representations
	Catalogue     Dialect = "catalogue"      // asset.json with a main array
	EarlyWearable Dialect = "early-wearable" // wearable.json, in any of its forms
)

// A Field is one value of a manifest. The zero Field is an absent one.
type Field struct {
	File string // the manifest's name
	Path string // the keys that lead to the value, as they were spelled: "main.0.model"
	Raw  string // the value as JSON

	Text      string   // the value, for a field that holds text
	List      []string // the value, for a field that holds a list; no entry is empty or repeated
	Malformed bool     // Raw is of a type that the field cannot hold
}

// Present reports whether the manifest has the field.
func (f Field) Present() bool { return f.Raw != "" }

// An Asset is what a manifest says of a wearable, whatever its dialect.
type Asset struct {
	Dialect Dialect

	ID, CollectionID, URN Field
	CollectionAddress     Field
	Slug                  Field // the catalogue dialect's name
	Name, Description     Field
	Translations          []Translation
	Category, Rarity      Field
	Tags, Hides, Replaces Field
	RemovesDefaultHiding  Field
	BlockVRMExport        Field // Raw is true or false
	Mapping               Field // of a linked wearable; only Raw is set
	Representations       []Representation
	Thumbnail, Image      Field
	AssetType             Field
	MenuBarIcon           Field
	RequiredPermissions   Field // a list of what a smart wearable's script may do
	OutlineCompatible     Field // Raw is true or false
	SpringBones           Field // the settings of bones that swing; only Raw is set

	Unused   []Field   // unknown keys, empty values, and those that a repeated key overrode
	Overlaps []Overlap // fields that two places gave
	Remarks  []Remark  // what was not written in the plain way
}

// A Translation is the wearable's name in one locale.
type Translation struct {
	Code string
	Name Field
}

// A Representation is a model and the body shapes that wear it.
type Representation struct {
	BodyShapes                      Field // a list of words for ParseShapes
	Model, Contents                 Field
	OverrideHides, OverrideReplaces Field
}

// An Overlap is a field that was given in two places. The Asset holds Kept.
type Overlap struct {
	Kept, Dropped Field
	Agree         bool // the two values mean the same
}

// A Remark tells how a part of the manifest was read.
type Remark struct {
	Kind    RemarkKind
	Message string // names the file and the field
}

// A RemarkKind says what was unusual.
type RemarkKind int

// The kinds of remark.
const (
	OtherEncoding   RemarkKind = iota + 1 // the file is not plain UTF-8
	RelaxedSyntax                         // it has comments, trailing commas, curly quotes or the like
	RespelledKey                          // a key is in another case or spacing
	RepeatedKey                           // a key is given twice, and the last wins
	TidiedValue                           // a value has an unusual form, but can mean only one thing
	GuessedEncoding                       // the file's code page is a guess, which a person should check
)
