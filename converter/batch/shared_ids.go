package batch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// sharedIDs knows which sources have each id and each URN, in lower case.
type sharedIDs map[identity][]string

// An identity is an id or a URN, which no two items may share.
type identity struct{ field, value string }

func identities(result *converter.Result) []identity {
	all := []identity{{"id", result.ID}, {"urn", result.URN}}
	return slices.DeleteFunc(all, func(id identity) bool { return id.value == "" })
}

func (id identity) folded() identity { return identity{id.field, strings.ToLower(id.value)} }

// add records an item's id and URN. A message names one of the first two sources, so
// those two are kept in alphabetical order, whichever worker came first.
func (s sharedIDs) add(result converter.Result) {
	for _, id := range identities(&result) {
		key := id.folded()
		key.value = strings.Clone(key.value) // a substring would keep its whole manifest in memory
		sources := append(s[key], result.Source)
		last := len(sources) - 1
		if last > 1 && sources[last] < sources[1] {
			sources[1], sources[last] = sources[last], sources[1]
		}
		slices.Sort(sources[:min(2, len(sources))])
		s[key] = sources
	}
}

// withWarnings adds a warning to a result if other items share its id or its URN.
func (s sharedIDs) withWarnings(result converter.Result, opts converter.Options) converter.Result {
	for _, id := range identities(&result) {
		sources := s[id.folded()]
		if len(sources) < 2 {
			continue
		}
		others := sources[0]
		if others == result.Source {
			others = sources[1]
		}
		if len(sources) > 2 {
			others += fmt.Sprintf(" and %d more", len(sources)-2)
		}
		shared := rule.IDShared
		if id.field == "urn" {
			shared = rule.URNShared
		}
		warning := shared.Errorf("%s %s is shared with %s", id.field, text.Quote(id.value), others)
		addFinding(&result, warning.On(id.field, id.value), opts)
	}
	return result
}
