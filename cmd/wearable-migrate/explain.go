package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wearable-migrate/wearable-migrate/converter"
)

func explainCommand() *cli.Command {
	return &cli.Command{
		Name:      "explain",
		Usage:     "list the finding codes, or explain one",
		ArgsUsage: "[CODE]",
		Description: `List the codes of all findings, or tell of one: what it means, whose rule it is, and how to fix it.

Example:
  wearable-migrate explain scene-created`,
		Action: explain,
	}
}

func explain(c *cli.Context) error {
	if c.NArg() > 1 {
		return errors.New("explain takes one code, or none to list them all")
	}
	if c.NArg() == 0 {
		for _, rule := range converter.Rules() {
			firstSentence, _, _ := strings.Cut(rule.Meaning, ". ")
			fmt.Printf("%-21s %-8s %s\n", rule.Code, rule.Severity, strings.TrimSuffix(firstSentence, "."))
		}
		return nil
	}
	rule, err := converter.Explain(c.Args().First())
	if err != nil {
		return err
	}
	fmt.Printf("%s (%s)\n\n%s\n\nWhose rule: %s\nFix: %s\n", rule.Code, rule.Severity, rule.Meaning, rule.Owner, rule.Fix)
	if rule.Allowable && rule.Severity != converter.Note {
		fmt.Printf("To accept it: --allow %s\n", rule.Code)
	}
	return nil
}
