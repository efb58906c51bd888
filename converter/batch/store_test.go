package batch

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/wearable-migrate/wearable-migrate/converter"
)

// A field that is added to Result and not to the codec fails here.
func TestTheStoreKeepsEveryField(t *testing.T) {
	aResult := rapid.Make[converter.Result]()
	rapid.Check(t, func(t *rapid.T) {
		var all store
		for i, want := range rapid.SliceOfN(aResult, 1, 3).Draw(t, "results") {
			all.add(want)
			if got := all.result(all.rows[i]); fmt.Sprintf("%+v", got) != fmt.Sprintf("%+v", want) {
				t.Fatalf("got %+v", got)
			}
		}
	})
}
