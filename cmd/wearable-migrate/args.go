package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// arrange moves a command's flags before its paths, where urfave/cli wants
// them, and suggests the command or flag that a mistyped one was meant to be.
func arrange(app *cli.App, args []string) ([]string, error) {
	if len(args) == 0 {
		app.Setup()
		cli.HelpPrinter(os.Stderr, appHelp, app)
		return nil, exitUsage
	}
	name := args[0]
	if name == "help" && len(args) > 1 {
		return arrange(app, []string{args[1], "--help"})
	}
	if name == "help" || slices.Contains(helpFlags, name) || slices.Contains(versionFlags, name) {
		return []string{name}, nil
	}
	command := app.Command(name)
	if command == nil {
		return nil, unknownCommand(app, name)
	}

	var flags, paths []string
	for i := 1; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			paths = append(paths, args[i+1:]...)
			break
		}
		if arg == "-" || !strings.HasPrefix(arg, "-") {
			paths = append(paths, arg)
			continue
		}
		if slices.Contains(helpFlags, arg) {
			return []string{name, "--help"}, nil
		}
		flag, usedNext, err := readFlag(command, arg, args[i+1:])
		if err != nil {
			return nil, err
		}
		if isFixes(flag) && slices.ContainsFunc(flags, isFixes) {
			// The last one would win, and the other sheet's decisions be lost without a word.
			return nil, errors.New("--fixes is given twice, and a run reads one sheet; copy all rows into one")
		}
		flags = append(flags, flag)
		if usedNext {
			i++
		}
	}
	return slices.Concat([]string{name}, flags, []string{"--"}, paths), nil
}

var (
	helpFlags    = []string{"-h", "-help", "--help"}
	versionFlags = []string{"-v", "-version", "--version"}
	jobsAsInMake = regexp.MustCompile(`^-j([0-9]+)$`)
)

// readFlag returns a flag as one argument under its long name, since urfave/cli
// refuses two names of one flag. usedNext says that its value was the next argument.
func readFlag(command *cli.Command, arg string, rest []string) (flag string, usedNext bool, err error) {
	arg = jobsAsInMake.ReplaceAllString(arg, "-j=$1")
	name, value, hasValue := strings.Cut(strings.TrimLeft(arg, "-"), "=")
	i := slices.IndexFunc(command.Flags, func(f cli.Flag) bool { return slices.Contains(f.Names(), name) })
	if i < 0 {
		return "", false, unknownFlag(command, arg)
	}

	flag = "--" + command.Flags[i].Names()[0]
	switch {
	case hasValue:
		return flag + "=" + value, false, nil
	case !takesValue(command.Flags[i]):
		return flag, false, nil
	case len(rest) == 0 || strings.HasPrefix(rest[0], "--"):
		return "", false, fmt.Errorf("%s needs a value; see %s %s --help", arg, program, command.Name)
	}
	return flag + "=" + rest[0], true, nil
}

func isFixes(flag string) bool { return strings.HasPrefix(flag, "--fixes=") }

func takesValue(flag cli.Flag) bool { return flag.(cli.DocGenerationFlag).TakesValue() }

func unknownFlag(command *cli.Command, arg string) error {
	var known []string
	for _, flag := range command.Flags {
		known = append(known, "--"+flag.Names()[0])
	}
	known = append(known, "--help")
	typed, _, _ := strings.Cut(arg, "=")
	return text.Unknown("flag", typed, known, "see "+program+" "+command.Name+" --help")
}

func unknownCommand(app *cli.App, word string) error {
	var names []string
	for _, command := range app.Commands {
		names = append(names, command.Name)
	}
	if strings.HasPrefix(word, "-") {
		hint := "a command comes first, as in " + program + " convert PATH " + word
		return text.Unknown("flag", word, []string{"--help", "--version"}, hint)
	}
	hint := "use one of " + strings.Join(names, ", ")
	if _, err := os.Stat(word); err == nil {
		hint = "did you mean " + program + " convert " + word + "?"
	}
	return text.Unknown("command", word, names, hint)
}

// pathArguments returns a command's arguments, with the wildcards that cmd.exe leaves
// to the program expanded. A path that exists is never taken for a pattern.
func pathArguments(c *cli.Context) []string {
	var all []string
	for _, arg := range c.Args().Slice() {
		all = append(all, expandWildcards(arg)...)
	}
	return all
}

// expandWildcards returns the argument itself if nothing matches, so that the error names it.
func expandWildcards(arg string) []string {
	_, err := os.Lstat(arg)
	if err == nil || !strings.ContainsAny(arg, "*?") {
		return []string{arg}
	}
	pattern := strings.ReplaceAll(arg, "[", "[[]") // on Windows, a bracket is an ordinary character
	matches, _ := filepath.Glob(pattern)           // a bad pattern matches nothing
	if len(matches) == 0 {
		return []string{arg}
	}
	return matches
}

// choice returns a flag's value if it is one of the choices.
func choice(c *cli.Context, flag string) (string, error) {
	value := c.String(flag)
	if !slices.Contains(choices[flag], value) {
		return "", text.Unknown("--"+flag, value, choices[flag], "use "+strings.Join(choices[flag], " or "))
	}
	return value, nil
}

// choices are the values of the flags that accept only a few words.
var choices = map[string][]string{
	"format":    {"text", "json"},
	"thumbnail": {"keep", "fit"},
	"target":    {"builder", "entity"},
}
