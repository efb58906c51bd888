// Command wearable-migrate turns old Decentraland wearable archives into ones
// that can be uploaded today. Run it with --help for examples.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

const program = "wearable-migrate"

// An exitCode ends the program. Any other error is a usage error.
type exitCode int

const (
	exitFailed      exitCode = 1
	exitUsage       exitCode = 2
	exitInterrupted exitCode = 130
)

func (c exitCode) Error() string { return fmt.Sprintf("exit status %d", int(c)) }

func main() {
	os.Exit(run(os.Args[1:]))
}

func run(args []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C does not wait

	app := newApp()
	args, err := arrange(app, args)
	if err == nil {
		err = app.RunContext(ctx, append([]string{program}, args...))
	}
	if err == nil {
		return 0
	}
	if code, ok := errors.AsType[exitCode](err); ok {
		return int(code)
	}
	complain(err)
	return int(exitUsage)
}

// complain prints each of a joined error's parts on a line of its own.
func complain(err error) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, part := range joined.Unwrap() {
			complain(part)
		}
		return
	}
	fmt.Fprintf(os.Stderr, "%s: %s\n", program, text.Printable(err.Error()))
}

func newApp() *cli.App {
	cli.FlagStringer = describeFlag
	commands := []*cli.Command{
		convertCommand(), checkCommand(), restoreCommand(), explainCommand(), completionCommand(),
	}
	app := &cli.App{
		Name:                      program,
		Version:                   version(),
		Commands:                  commands,
		CustomAppHelpTemplate:     appHelp,
		DisableSliceFlagSeparator: true,                         // a value may hold commas
		ExitErrHandler:            func(*cli.Context, error) {}, // run chooses the exit code
		OnUsageError:              usageError,
	}
	for _, command := range app.Commands {
		command.HideHelpCommand = true // "help" may be a path
		command.CustomHelpTemplate = commandHelp
		command.OnUsageError = usageError
	}
	return app
}

func usageError(c *cli.Context, err error, _ bool) error {
	return fmt.Errorf("%w; see %s --help", err, c.Command.HelpName)
}

// version is the module's, which the Go toolchain takes from the git tag or commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return strings.Trim(info.Main.Version, "()")
	}
	return "devel"
}
