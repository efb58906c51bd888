package fileset

// A Place is where an item's files lie once it is migrated.
type Place int

// The places.
const (
	NewZip Place = iota
	OwnersFolder
)

// InOwnersFolder reports whether the files stay in the folder that they came from.
func (s *Set) InOwnersFolder() bool { return s.opts.InPlace }
