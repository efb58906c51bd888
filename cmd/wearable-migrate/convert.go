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
		Usage:     "convert old wearables: one, or a whole folder of them",
		ArgsUsage: "PATH... [flags]",
		Description: `Convert each wearable in PATH to a ZIP that you can upload.
PATH is a ZIP, an item's folder, an asset.json, or a folder of any of these.

Examples:
  wearable-migrate convert old/ -o migrated/
  wearable-migrate convert old/ --dry-run --report report.html --write-fixes fixes.xlsx
  wearable-migrate convert old/ --fixes fixes.xlsx
  wearable-migrate convert hat.zip -o hat-new.zip --diff`,
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{
				Name: "out", Aliases: []string{"o"}, DefaultText: "migrated", TakesFile: true,
				Usage: "put the new ZIPs in the folder `DIR`; for one item, you can name a FILE.zip",
			},
			toggle("dry-run", "show what would happen, and write only the reports and the fix sheet", "n"),
			toggle("diff", "show every change to every item, line by line"),
			toggle("force", "replace a different output or fix sheet that is already there"),
			toggle("in-place", "replace the originals, and keep backups for the restore command"),
			toggle("repair", "also fix what would stop publishing, if that does not change the look"),
			&cli.StringFlag{
				Name: "thumbnail", Value: "keep",
				Usage: "`keep|fit`: keep the thumbnails as they are, or fit them to 512×512",
			},
			repeatable("set", "`FIELD=VALUE`: give every item this value, as in rarity=common"),
			&cli.StringFlag{
				Name: "write-fixes", TakesFile: true,
				Usage: "list the values that you must decide in the spreadsheet `FILE.xlsx` or FILE.csv",
			},
			&cli.StringFlag{
				Name: "fixes", TakesFile: true,
				Usage: "use the values that you filled in, from the spreadsheet `FILE`",
			},
			&cli.StringFlag{
				Name: "target", Value: "builder",
				Usage: "`builder|entity`: builder is for uploading; entity is the full form of ADR-68, for programs",
			},
			&cli.StringFlag{
				Name:  "urn-prefix",
				Usage: "`URN`: for items with no URN, make one from this prefix and the item's short name",
			},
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
	opts.FitThumbnail = thumbnail == "fit"

	// A default must not replace what an earlier run in place chose.
	opts.KeepThumbnail = c.IsSet("thumbnail") && thumbnail == "keep"
	if c.IsSet("target") {
		opts.Target = converter.Target(target)
	}
	for _, setting := range c.StringSlice("set") {
		field, value, _ := strings.Cut(setting, "=")
		if strings.TrimSpace(value) == "" {
			return fmt.Errorf("--set %s has no value; write FIELD=VALUE, or FIELD=(none) to clear the field", setting)
		}
		opts.Edits = append(opts.Edits, converter.Edit{Field: field, Value: value, Origin: "--set"})
	}
	return errors.Join(thumbnailErr, targetErr)
}
