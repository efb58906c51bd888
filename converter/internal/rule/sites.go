package rule

import (
	"encoding/json"
	"slices"
)

// Sites is a set of upload sites. In JSON it is a list of "builder" and "creators".
// It is a bit set and not a slice, so that findings can be compared with ==.
type Sites uint8

// The upload sites.
const (
	ClassicBuilder Sites = 1 << iota
	CreatorsSite

	BothSites = ClassicBuilder | CreatorsSite
)

// Has reports whether a site is in the set.
func (s Sites) Has(site Sites) bool { return s&site != 0 }

// String names the sites for a sentence.
func (s Sites) String() string {
	switch s {
	case ClassicBuilder:
		return "the classic Builder"
	case CreatorsSite:
		return "the Creators site"
	case BothSites:
		return "both sites"
	}
	return "no site"
}

// MarshalJSON writes the list of names.
func (s Sites) MarshalJSON() ([]byte, error) {
	names := []string{}
	if s.Has(ClassicBuilder) {
		names = append(names, "builder")
	}
	if s.Has(CreatorsSite) {
		names = append(names, "creators")
	}
	return json.Marshal(names)
}

// UnmarshalJSON reads the list of names. It ignores a name that a later release may add.
func (s *Sites) UnmarshalJSON(data []byte) error {
	var names []string
	if err := json.Unmarshal(data, &names); err != nil {
		return err
	}
	*s = 0
	if slices.Contains(names, "builder") {
		*s |= ClassicBuilder
	}
	if slices.Contains(names, "creators") {
		*s |= CreatorsSite
	}
	return nil
}
