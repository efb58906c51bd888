// Command api lists what some packages export, one fact a line:
//
//	go run ./scripts/api ./legacy ./converter
//
// A change that could break a program removes or changes a line. One that only
// adds to the API leaves every line as it is. .ci/api/check relies on that.
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
	"os/exec"
	"strings"
)

func main() {
	log.SetFlags(0)
	packages, err := load(os.Args[1:])
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range list(packages) {
		fmt.Println(line)
	}
}

// load compiles the packages, and reads their types from the compiler's export data.
func load(patterns []string) ([]*types.Package, error) {
	args := append([]string{"list", "-export", "-f", "{{.ImportPath}} {{.Export}}"}, patterns...)
	command := exec.Command("go", args...)
	command.Stderr = os.Stderr
	out, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}

	var paths []string
	exportFiles := map[string]string{}
	for line := range strings.Lines(string(out)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		paths = append(paths, path)
		exportFiles[path] = file
	}

	// One importer serves all the packages, so that a type which they share is one value.
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(exportFiles[path])
	})
	var packages []*types.Package
	for _, path := range paths {
		pkg, err := compiled.Import(path)
		if err != nil {
			return nil, err
		}
		packages = append(packages, pkg)
	}
	return packages, nil
}
