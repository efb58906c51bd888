package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
)

func convertCommand() *cli.Command {
	return &cli.Command{
		Name:      "convert",
		Usage:     "migrate ZIPs, item folders or whole trees",
		ArgsUsage: "PATH... [flags]",
		Description: `Migrate a ZIP, an item's folder, a bare asset.json, or a tree that holds any of them.

Examples:
  wearable-migrate convert old/ -o migrated/
  wearable-migrate convert old/ --dry-run --report report.html --write-fixes fixes.csv
  wearable-migrate convert hat.zip -o hat-new.zip --diff`,
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "out", Aliases: []string{"o"}, DefaultText: "migrated", TakesFile: true, Usage: "write to this `DIR`, or FILE.zip for one item"},
			toggle("dry-run", "write nothing but the reports", "n"),
			toggle("diff", "show every item in full, with a diff of its manifests"),
			toggle("force", "replace an output or a fix sheet that exists and differs"),
			toggle("in-place", "replace the originals, keeping backups"),
			toggle("repair", "also make the changes that publishing needs and that cannot be seen on the avatar"),
			&cli.StringFlag{Name: "thumbnail", Value: "keep", Usage: "`keep|fit`: fit makes every thumbnail 512×512"},
			repeatable("set", "set `FIELD=VALUE` for every item"),
			&cli.StringFlag{Name: "write-fixes", TakesFile: true, Usage: "write the fields that need a decision to a workbook, `FILE.xlsx`, or to FILE.csv"},
			&cli.StringFlag{Name: "fixes", TakesFile: true, Usage: "apply the decisions in a workbook or CSV `FILE`"},
			&cli.StringFlag{Name: "target", Value: "builder", Usage: "`builder|entity`: entity writes ADR-68's full form"},
			&cli.StringFlag{Name: "urn-prefix", Usage: "give an item with no URN the one `URN`:SLUG"},
		}, sharedFlags()),
		Action: convert,
	}
}

func convert(c *cli.Context) error {
	r, err := newRequest(c)
	if err != nil {
		return err
	}
	if err := readConvertFlags(c, &r.opts); err != nil {
		return err
	}
	sheet := c.String("write-fixes")
	if sheet != "" {
		if err := r.addFixSheet(sheet); err != nil {
			return err
		}
	}
	return r.run(batch.Convert)
}

func readConvertFlags(c *cli.Context, opts *batch.Options) error {
	thumbnail, thumbnailErr := choice(c, "thumbnail")
	target, targetErr := choice(c, "target")
	opts.Out = c.String("out")
	opts.DryRun = c.Bool("dry-run")
	opts.Force = c.Bool("force")
	opts.InPlace = c.Bool("in-place")
	opts.Repair = c.Bool("repair")
	opts.URNPrefix = c.String("urn-prefix")
	opts.Target = converter.Target(target)
	opts.FitThumbnail = thumbnail == "fit"
	for _, setting := range c.StringSlice("set") {
		field, value, _ := strings.Cut(setting, "=")
		if strings.TrimSpace(value) == "" {
			return fmt.Errorf("--set %s has no value; write FIELD=VALUE, or FIELD=(none) to clear the field", setting)
		}
		opts.Edits = append(opts.Edits, converter.Edit{Field: field, Value: value, Origin: "--set"})
	}
	return errors.Join(thumbnailErr, targetErr)
}
