package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

// sharedFlags are those of convert and check.
func sharedFlags() []cli.Flag {
	reports := repeatable("report", "write a report to `FILE`, which ends in .html, .md, .csv, .json or .txt")
	reports.TakesFile = true
	return []cli.Flag{
		&cli.StringFlag{
			Name: "format", Value: "text",
			Usage: "`text|json`: print the results for a person, or for a program",
		},
		reports,
		repeatable("exclude", "skip the files and folders that match the pattern `GLOB`, such as **/drafts"),
		&cli.StringFlag{
			Name:  "encoding",
			Usage: "if letters come out wrong, the `NAME` of their code page, such as windows-1251 or shift_jis",
		},
		toggle("publish", "also check that each item can be published"),
		toggle("strict", "treat warnings as errors"),
		repeatable("allow", "accept the problem `CODE` and go on; the site may still refuse the item"),
		&cli.IntFlag{
			Name: "jobs", Aliases: []string{"j"}, DefaultText: "all cores",
			Usage: "work on `N` items at a time",
		},
	}
}

// toggle makes a flag that has no value.
func toggle(name, usage string, aliases ...string) *cli.BoolFlag {
	return &cli.BoolFlag{Name: name, Aliases: aliases, Usage: usage, DisableDefaultText: true}
}

func repeatable(name, usage string) *cli.StringSliceFlag {
	return &cli.StringSliceFlag{Name: name, Usage: usage + " (can be repeated)", KeepSpace: true}
}

// flagUsage splits a flag's usage into its placeholder and its sentence.
func flagUsage(flag cli.Flag) (placeholder, sentence string) {
	usage := flag.(cli.DocGenerationFlag).GetUsage()
	parts := strings.Split(usage, "`") // urfave/cli marks the placeholder with backquotes
	if len(parts) == 3 {
		placeholder = parts[1]
	}
	return placeholder, strings.ReplaceAll(usage, "`", "")
}

// describeFlag is a flag's entry in the help.
func describeFlag(flag cli.Flag) string {
	names := "    --" + flag.Names()[0]
	if len(flag.Names()) > 1 {
		names = "-" + flag.Names()[1] + ", --" + flag.Names()[0]
	}
	placeholder, sentence := flagUsage(flag)
	preset := strings.Trim(flag.(cli.DocGenerationFlag).GetDefaultText(), `"`)
	if preset != "" && takesValue(flag) {
		sentence += " (default: " + preset + ")"
	}
	// A sentence with no natural place for its placeholder starts with it, and the help does not repeat that.
	sentence = strings.TrimPrefix(sentence, placeholder+": ")
	return wrap(fmt.Sprintf("  %-28s ", names+" "+placeholder), sentence)
}
