package main

import (
	"github.com/urfave/cli/v2"

	"github.com/wearable-migrate/wearable-migrate/converter/batch"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "tell whether the Builder takes archives as they are",
		ArgsUsage: "PATH... [flags]",
		Description: `Tell whether the Builder takes each item as it is, and change nothing.
An item that imports is current. One that is refused, or still in an old layout, fails.

Example:
  wearable-migrate check migrated/ --strict`,
		Flags: sharedFlags(),
		Action: func(c *cli.Context) error {
			r, err := newRequest(c)
			if err != nil {
				return err
			}
			return r.run(batch.Check)
		},
	}
}
