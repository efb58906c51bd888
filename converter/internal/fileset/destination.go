package fileset

// A Destination is where an item's files lie once it is migrated.
//
// A new ZIP holds only what is uploaded, under names and in an order that we
// choose. The owner's folder is still their project. So files that are left out
// stay in it, names change only where they must, the script may be built later,
// and the owner's own packer decides what goes into the ZIP.
type Destination int

// The destinations.
const (
	NewZip Destination = iota
	OwnersFolder
)

// InOwnersFolder reports whether the files stay in the folder that they came from.
func (s *Set) InOwnersFolder() bool { return s.destination == OwnersFolder }
