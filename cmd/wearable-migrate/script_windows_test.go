package main

import (
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

// TestWindowsScripts runs the scripts in which another program has a file open.
func TestWindowsScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/windows",
		RequireExplicitExec: true,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"item":    item(fixture.Cap),
			"exits":   exits,
			"tree":    tree,
			"holding": holding,
		},
	})
}

// holding FILE CODE PROGRAM ARG... is exits, while a file is open as Excel opens it: others can only read it.
func holding(ts *testscript.TestScript, _ bool, args []string) {
	release, err := testenv.HoldOpen(ts.MkAbs(args[0]), true)
	ts.Check(err)
	defer release()
	if args[1] == "0" {
		ts.Check(ts.Exec(args[2], args[3:]...))
		return
	}
	exits(ts, false, args[1:])
}
