package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

func restoreCommand() *cli.Command {
	return &cli.Command{
		Name:      "restore",
		Usage:     "undo convert --in-place",
		ArgsUsage: "PATH... [flags]",
		Description: `Put back the originals that convert --in-place replaced, and remove their backups.

Example:
  wearable-migrate restore old/`,
		Flags:  []cli.Flag{toggle("force", "restore even if that loses edits made since converting")},
		Action: restore,
	}
}

func restore(c *cli.Context) error {
	done, err := batch.Restore(c.Context, pathArguments(c), c.Bool("force"))
	if err != nil {
		return err
	}
	var restored, failed, skipped int
	for _, r := range done {
		switch {
		case r.Restored:
			restored++
		case r.Failed:
			failed++
			printUnrestored("failed", r)
		default:
			skipped++
			printUnrestored("skipped", r)
		}
	}

	totals := fmt.Sprintf("%d restored", restored)
	if failed > 0 {
		totals += fmt.Sprintf(", %d failed", failed)
	}
	if skipped > 0 {
		totals += fmt.Sprintf(", %d skipped", skipped)
	}
	interrupted := c.Err() != nil
	if interrupted {
		totals += " (interrupted: run the command again to do the rest)"
	} else if len(done) == 0 {
		totals += ": there is no in-place migration to undo"
	}
	if failed+skipped > 0 {
		fmt.Println()
	}
	fmt.Println(totals)
	return exitCodeFor(interrupted, failed > 0)
}

func printUnrestored(status string, r batch.Restoration) {
	fmt.Printf("%-8s %s\n  %s\n  fix: %s\n", status, text.Printable(r.Path), text.Printable(r.Reason), r.Fix)
}
