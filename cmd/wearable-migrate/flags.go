package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

// sharedFlags are those of convert and check.
func sharedFlags() []cli.Flag {
	reports := repeatable("report", "write a report to `FILE`: .txt, .json, .html, .md or .csv")
	reports.TakesFile = true
	return []cli.Flag{
		&cli.StringFlag{Name: "format", Value: "text", Usage: "print `text|json`"},
		reports,
		repeatable("exclude", "leave paths that match `GLOB` out of the search"),
		&cli.StringFlag{Name: "encoding", Usage: "read what is not Unicode in the code page `NAME`, such as windows-1251, shift_jis or cp850"},
		toggle("publish", "also judge what publishing asks for"),
		toggle("strict", "fail an item that has a warning"),
		repeatable("allow", "turn the warning, size limit or dialog's refusal `CODE` into a note"),
		&cli.IntFlag{Name: "jobs", Aliases: []string{"j"}, DefaultText: "all cores", Usage: "work on `N` items at a time"},
	}
}

// toggle makes a flag that has no value.
func toggle(name, usage string, aliases ...string) *cli.BoolFlag {
	return &cli.BoolFlag{Name: name, Aliases: aliases, Usage: usage, DisableDefaultText: true}
}

func repeatable(name, usage string) *cli.StringSliceFlag {
	return &cli.StringSliceFlag{Name: name, Usage: usage + "; repeatable", KeepSpace: true}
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

// describeFlag is a flag's line in the help.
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
	return fmt.Sprintf("%-28s %s", names+" "+placeholder, strings.TrimPrefix(sentence, placeholder+": "))
}
