package legacy_test

import (
	"fmt"
	"log"

	"github.com/wearable-migrate/wearable-migrate/legacy"
)

func ExampleParse() {
	asset, err := legacy.Parse("asset.json", []byte(`{
		"Name": "Red Cap", "category": "hat", "artist": "R",
		"model": "cap.glb", "bodyShape": "both", // as the old Builder took it
	}`))
	if err != nil {
		log.Fatal(err)
	}
	only := asset.Representations[0]
	shapes, _ := legacy.ParseShapes(only.BodyShapes.List...)
	fmt.Println(asset.Dialect, asset.Name.Text, only.Model.Text, shapes)
	for _, field := range asset.Unused {
		fmt.Println("unused:", field.Path, field.Raw)
	}
	for _, remark := range asset.Remarks {
		fmt.Println(remark.Message)
	}
	// Output:
	// flat Red Cap cap.glb [male female]
	// unused: artist "R"
	// asset.json: comments and trailing commas are ignored
	// asset.json: the key "Name" is read as "name"
}
