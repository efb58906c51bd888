package batch_test

import (
	"context"
	"log"
	"os"

	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/report"
)

func ExampleConvert() {
	outcome, err := batch.Convert(context.Background(), []string{"../../testdata/catalogue/hats"}, batch.Options{DryRun: true})
	if err != nil {
		log.Fatal(err)
	}
	if err := report.Text(report.TextOptions{})(os.Stdout, outcome); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 2 converted → migrated (dry run: no item was written)
	// 0 items have something to set after upload to the Creators site
	// 1 item has something to set after upload to the classic Builder
}
