package batch

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/wearable-migrate/wearable-migrate/converter"
)

func TestTheStoreKeepsEveryFieldInAnyOrder(t *testing.T) {
	aResult := rapid.Make[converter.Result]()
	rapid.Check(t, func(t *rapid.T) {
		all := newStore()
		want := rapid.SliceOfN(aResult, 1, 3).Draw(t, "results")
		for _, result := range want {
			all.add(result)
		}
		slices.Reverse(all.rows)
		slices.Reverse(want)
		if got := slices.Collect(all.results); fmt.Sprintf("%+v", got) != fmt.Sprintf("%+v", want) {
			t.Fatalf("got %+v", got)
		}
	})
}
