package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

func TestMain(m *testing.M) {
	os.Setenv("GORACE", "atexit_sleep_ms=0") // or each run of the command takes a second
	testscript.Main(m, map[string]func(){program: main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		UpdateScripts:       *testenv.Update,
		RequireExplicitExec: true,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"item":    item(fixture.Cap),
			"smart":   item(fixture.SmartCap),
			"pack":    pack,
			"unpack":  unpack,
			"exits":   exits,
			"tree":    tree,
			"json":    jsonIs,
			"replace": replace,
			"recode":  recode,
		},
	})
}

// item PATH [KEY JSON]... makes a sound old ZIP or folder, and edits its asset.json.
func item(build func(...string) fixture.Files) func(*testscript.TestScript, bool, []string) {
	return func(ts *testscript.TestScript, _ bool, args []string) {
		if files := build(args[1:]...); strings.EqualFold(filepath.Ext(args[0]), ".zip") {
			ts.Check(fixture.Files{args[0]: files.Zip()}.Write(ts.MkAbs(".")))
		} else {
			ts.Check(files.Write(ts.MkAbs(args[0])))
		}
	}
}

// pack DIR ZIP [CODEPAGE]
func pack(ts *testscript.TestScript, _ bool, args []string) {
	files, err := fixture.ReadDir(ts.MkAbs(args[0]))
	ts.Check(err)
	if len(args) > 2 {
		files = files.NamedIn(args[2])
	}
	ts.Check(fixture.Files{args[1]: files.Zip()}.Write(ts.MkAbs(".")))
}

// unpack ZIP DIR
func unpack(ts *testscript.TestScript, _ bool, args []string) {
	files, err := fixture.Unzip(ts.ReadFile(args[0]))
	ts.Check(err)
	ts.Check(files.Write(ts.MkAbs(args[1])))
}

// exits CODE PROGRAM ARG... is exec for a run that must end with that code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
		ts.Fatalf("the run ended with %v, want exit status %s", err, args[0])
	}
}

// tree DIR prints the name and hash of all that is in a folder.
func tree(ts *testscript.TestScript, _ bool, args []string) {
	files, err := fixture.ReadDir(ts.MkAbs(args[0]))
	ts.Check(err)
	for _, name := range files.Names() {
		fmt.Fprintf(ts.Stdout(), "%s %x\n", name, sha256.Sum256([]byte(files[name])))
	}
}

// json FILE PATH WANT compares the value at a gjson path.
func jsonIs(ts *testscript.TestScript, _ bool, args []string) {
	if got := gjson.Get(gjson.Get(ts.ReadFile(args[0]), "@ugly").Raw, args[1]).String(); got != args[2] {
		ts.Fatalf("%s is %s, want %s", args[1], got, args[2])
	}
}

// recode FILE CODEPAGE
func recode(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(fixture.Files{args[0]: fixture.Encode(args[1], ts.ReadFile(args[0]))}.Write(ts.MkAbs(".")))
}

// replace FILE OLD NEW
func replace(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(fixture.Files{args[0]: strings.Replace(ts.ReadFile(args[0]), args[1], args[2], 1)}.Write(ts.MkAbs(".")))
}
