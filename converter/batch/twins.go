package batch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// twins knows which sources have each id and each URN.
type twins struct{ sources map[identity][]string }

type identity struct{ field, value string }

func newTwins() *twins { return &twins{map[identity][]string{}} }

func identities(result *converter.Result) []identity {
	all := []identity{{"id", result.ID}, {"urn", result.URN}}
	return slices.DeleteFunc(all, func(id identity) bool { return id.value == "" })
}

func (id identity) folded() identity { return identity{id.field, strings.ToLower(id.value)} }

func (t *twins) add(result converter.Result) {
	for _, id := range identities(&result) {
		key := id.folded()
		key.value = strings.Clone(key.value) // or it holds on to its whole manifest
		t.sources[key] = append(t.sources[key], result.Source)
	}
}

// sort makes the messages the same whichever worker came first.
func (t *twins) sort() {
	for _, sources := range t.sources {
		slices.Sort(sources)
	}
}

// mark warns a result of the others that share its id or its URN.
func (t *twins) mark(result *converter.Result, opts converter.Options) {
	for _, id := range identities(result) {
		sources := t.sources[id.folded()]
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
		add(result, shared.Errorf("%s %s is shared with %s", id.field, text.Quote(id.value), others).On(id.field, id.value), opts)
	}
}
