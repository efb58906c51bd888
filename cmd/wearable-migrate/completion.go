package main

import (
	"embed"
	"maps"
	"os"
	"slices"
	"strings"
	"text/template"

	"github.com/urfave/cli/v2"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

//go:embed completion
var completionScripts embed.FS

var shells = []string{"bash", "zsh", "fish"}

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "let the Tab key complete commands in bash, zsh or fish",
		ArgsUsage: "bash|zsh|fish",
		Description: `Print a script that completes commands, flags and codes.
Put its line in your shell's start-up file:

  source <(wearable-migrate completion bash)
  source <(wearable-migrate completion zsh)     # after compinit
  wearable-migrate completion fish | source`,
		Action: completion,
	}
}

// A completable is a command as the scripts see it.
type completable struct {
	Name, Usage string
	Words       string // its arguments; "" for paths
	Flags       []completableFlag
}

type completableFlag struct {
	Long, Short, Usage string
	TakesValue         bool
	Words              string // its values; "" for paths
}

func completion(c *cli.Context) error {
	shell := strings.Join(c.Args().Slice(), " ")
	if !slices.Contains(shells, shell) {
		return text.Unknown("shell", shell, shells, "use bash, zsh or fish")
	}
	script, err := template.ParseFS(completionScripts, "completion/"+shell+".tmpl")
	if err != nil {
		return err
	}
	return script.Execute(os.Stdout, completables(c.App))
}

// completables describes the commands for the templates of the completion scripts.
func completables(app *cli.App) []completable {
	// The words to offer after a command or a flag, by its name.
	words := map[string][]string{"completion": shells}
	for _, rule := range converter.Rules() {
		words["explain"] = append(words["explain"], rule.Code)
		if rule.Allowable && rule.Severity != converter.Note {
			words["allow"] = append(words["allow"], rule.Code)
		}
	}
	maps.Copy(words, choices)

	var commands []completable
	for _, command := range app.Commands {
		if command.Name == "help" {
			continue
		}
		entry := completable{
			Name:  command.Name,
			Usage: quotable(command.Usage),
			Words: strings.Join(words[command.Name], " "),
		}
		for _, flag := range command.Flags {
			if flag.Names()[0] != "help" {
				entry.Flags = append(entry.Flags, newCompletableFlag(flag, words))
			}
		}
		commands = append(commands, entry)
	}
	return commands
}

// quotable replaces apostrophes, as the scripts put each usage in single quotes.
func quotable(usage string) string {
	return strings.ReplaceAll(usage, "'", "’")
}

func newCompletableFlag(flag cli.Flag, words map[string][]string) completableFlag {
	names := flag.Names()
	_, usage := flagUsage(flag)
	entry := completableFlag{
		Long:       names[0],
		Usage:      quotable(usage),
		TakesValue: takesValue(flag),
		Words:      strings.Join(words[names[0]], " "),
	}
	if len(names) > 1 {
		entry.Short = names[1]
	}
	return entry
}
