package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wearable-migrate/wearable-migrate/converter"
)

func explainCommand() *cli.Command {
	return &cli.Command{
		Name:      "explain",
		Usage:     "say what a finding's code means, or list the codes",
		ArgsUsage: "[CODE]",
		Description: `Say what a finding means and how to fix it. With no CODE, list all the codes.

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
		listRules()
		return nil
	}
	rule, err := converter.Explain(c.Args().First())
	if err != nil {
		return err
	}
	fmt.Printf("%s (%s)\n\n", rule.Code, rule.Severity)
	fmt.Printf("%s\n\n", wrap("", rule.Meaning))
	fmt.Println(wrap("Whose rule: ", rule.Owner))
	fmt.Println(wrap("Fix: ", rule.Fix))
	if rule.Allowable && rule.Severity != converter.Note {
		fmt.Println("To accept it: --allow", rule.Code)
	}
	return nil
}

func listRules() {
	codeWidth := 0
	for _, rule := range converter.Rules() {
		codeWidth = max(codeWidth, len(rule.Code))
	}
	for _, group := range ruleGroups() {
		fmt.Printf("%s:\n", group.title)
		for _, rule := range group.rules {
			columns := fmt.Sprintf("%-*s %-8s", codeWidth, rule.Code, rule.Severity)
			firstSentence, _, _ := strings.Cut(rule.Meaning, ". ")
			fmt.Println(wrap(columns, strings.TrimSuffix(firstSentence, ".")))
		}
		fmt.Println()
	}
	fmt.Println(wrap("", `Run "wearable-migrate explain CODE" for more about one of them.`))
}

// A ruleGroup is a section of the list of codes, and of docs/findings.md.
type ruleGroup struct {
	title string
	rules []converter.Rule
}

// ruleGroups returns the common rules, and then the others by subject.
func ruleGroups() []ruleGroup {
	const common = "The most common"
	groups := []ruleGroup{{title: common}}
	for _, rule := range converter.Rules() {
		title := rule.Subject
		if rule.Common {
			title = common
		}
		i := slices.IndexFunc(groups, func(g ruleGroup) bool { return g.title == title })
		if i < 0 {
			i = len(groups)
			groups = append(groups, ruleGroup{title: title})
		}
		groups[i].rules = append(groups[i].rules, rule)
	}
	return groups
}
