package converter_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/wearable-migrate/wearable-migrate/converter"
)

func Example() {
	for item := range converter.Open("../testdata/catalogue/hats/cap.zip", nil) {
		plan := item.Plan(converter.Options{})
		fmt.Println(plan.Name, "is", plan.Status)
		for _, finding := range plan.Findings {
			fmt.Println(finding.Severity, finding.Message)
		}
		var archive bytes.Buffer
		if err := plan.WriteZip(&archive); err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// Red Cap is converted
	// note asset.json: rarity: "Epic" is read as "epic"
}

// A finding's suggestion is a value for an Edit.
func ExampleEdit() {
	for item := range converter.Open("../testdata/flawed/crown.zip", nil) {
		plan := item.Plan(converter.Options{})
		finding := plan.Findings[0]
		fmt.Println(plan.Status, finding.Code, finding.Suggestion)

		edit := converter.Edit{Field: finding.Field, Value: finding.Suggestion}
		fmt.Println(item.Plan(converter.Options{Edits: []converter.Edit{edit}}).Status)
	}
	// Output:
	// failed rarity-unknown legendary
	// converted
}
