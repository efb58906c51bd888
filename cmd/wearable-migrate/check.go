package main

import (
	"github.com/urfave/cli/v2"

	"github.com/wearable-migrate/wearable-migrate/converter/batch"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "check whether ZIPs can be uploaded as they are",
		ArgsUsage: "PATH... [flags]",
		Description: `Check whether each item can be uploaded as it is. No item is changed.
An item that can is "current". One that a site would refuse, or an old one, fails.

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
