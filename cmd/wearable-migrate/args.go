package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// arrange moves a command's flags before its paths, where urfave/cli wants
// them, and suggests the command or flag that a mistyped one was meant to be.
func arrange(app *cli.App, args []string) ([]string, error) {
	switch {
	case len(args) == 0:
		app.Setup()
		cli.HelpPrinter(os.Stderr, appHelp, app)
		return nil, exitUsage
	case args[0] == "help" && len(args) > 1:
		return arrange(app, []string{args[1], "--help"})
	case slices.Contains([]string{"help", "-h", "-help", "--help", "-v", "-version", "--version"}, args[0]):
		return args[:1], nil
	}
	command := app.Command(args[0])
	if command == nil {
		return nil, unknownCommand(app, args[0])
	}
	var flags, paths []string
	for rest := args[1:]; len(rest) > 0; {
		arg := rest[0]
		rest = rest[1:]
		switch {
		case arg == "--":
			paths, rest = append(paths, rest...), nil
		case len(arg) < 2 || arg[0] != '-':
			paths = append(paths, arg)
		case arg == "-h" || arg == "--help" || arg == "-help":
			return []string{args[0], "--help"}, nil
		default:
			flag, used, err := readFlag(command, arg, rest)
			if err != nil {
				return nil, err
			}
			flags, rest = append(flags, flag), rest[used:]
		}
	}
	return slices.Concat(args[:1], flags, []string{"--"}, paths), nil
}

// readFlag returns a flag as one argument under its long name, since urfave/cli
// refuses two names of one flag. used is 1 if the value was the next argument.
func readFlag(command *cli.Command, arg string, rest []string) (flag string, used int, err error) {
	name, value, hasValue := strings.Cut(strings.TrimLeft(arg, "-"), "=")
	if digits, ok := strings.CutPrefix(arg, "-j"); ok && digits != "" && strings.Trim(digits, "0123456789") == "" {
		name, value, hasValue = "j", digits, true // as make takes it
	}
	i := slices.IndexFunc(command.Flags, func(f cli.Flag) bool { return slices.Contains(f.Names(), name) })
	if i < 0 {
		var known []string
		for _, f := range command.Flags {
			known = append(known, "--"+f.Names()[0])
		}
		written, _, _ := strings.Cut(arg, "=")
		return "", 0, text.Unknown("flag", written, append(known, "--help"), "see "+program+" "+command.Name+" --help")
	}
	flag = "--" + command.Flags[i].Names()[0]
	switch {
	case hasValue:
		return flag + "=" + value, 0, nil
	case !takesValue(command.Flags[i]):
		return flag, 0, nil
	case len(rest) == 0 || strings.HasPrefix(rest[0], "--"):
		return "", 0, fmt.Errorf("%s needs a value; see %s %s --help", arg, program, command.Name)
	}
	return flag + "=" + rest[0], 1, nil
}

func takesValue(flag cli.Flag) bool { return flag.(cli.DocGenerationFlag).TakesValue() }

func unknownCommand(app *cli.App, word string) error {
	var names []string
	for _, command := range app.Commands {
		names = append(names, command.Name)
	}
	if strings.HasPrefix(word, "-") {
		return text.Unknown("flag", word, []string{"--help", "--version"}, "a command comes first, as in "+program+" convert PATH "+word)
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
		if _, err := os.Lstat(arg); err != nil && strings.ContainsAny(arg, "*?") {
			if matches, _ := filepath.Glob(strings.ReplaceAll(arg, "[", "[[]")); len(matches) > 0 {
				all = append(all, matches...)
				continue
			}
		}
		all = append(all, arg)
	}
	return all
}

// choice returns a flag's value if it is one of the choices.
func choice(c *cli.Context, flag string) (string, error) {
	value := c.String(flag)
	if !slices.Contains(choices[flag], value) {
		return "", text.Unknown("--"+flag, value, choices[flag], "use "+strings.Join(choices[flag], " or "))
	}
	return value, nil
}

var choices = map[string][]string{
	"format":    {"text", "json"},
	"thumbnail": {"keep", "fit"},
	"target":    {"builder", "entity"},
}
