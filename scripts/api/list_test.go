package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"
)

const declarations = `
type Status string
const Failed Status = "failed"
type Counts struct { Triangles int }
type Result struct { Name string "json:\"name\""; Counts Counts }
func (r Result) Has(status Status) bool { return false }
type Plan struct { *Result }
func (p *Plan) Write(names ...string) error { return nil }
type Closer interface { Close() }
`

const aliases = `
import "engine"
type Status = engine.Status
const Failed = engine.Failed
type Counts = engine.Counts
type Result = engine.Result
type Plan = engine.Plan
type Closer = engine.Closer
`

// onlyPackage is an importer that knows one package.
type onlyPackage struct{ pkg *types.Package }

func (o onlyPackage) Import(string) (*types.Package, error) { return o.pkg, nil }

func compile(t *testing.T, name, source string, imported *types.Package) *types.Package {
	t.Helper()
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, name+".go", "package "+name+source, 0)
	if err != nil {
		t.Fatal(err)
	}
	config := types.Config{Importer: onlyPackage{imported}}
	pkg, err := config.Check(name, positions, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return pkg
}

// The release declares its types itself. The next one has aliases of them, and one change.
func TestOnlyABreakingChangeLosesALine(t *testing.T) {
	tests := []struct {
		name, old, new string
		lost           string // the names whose lines are lost
	}{
		{"no change", "", "", ""},
		{"a further field", "Triangles int", "Triangles, Textures int", ""},
		{"a renamed parameter", "status Status", "s Status", ""},
		{"a receiver that becomes a value", "(p *Plan)", "(p Plan)", ""},
		{"a removed field", "Triangles int", "", "Counts.Triangles"},
		{"a field of another type", "Name string", "Name Status", "Plan.Name Result.Name"},
		{"another JSON key", `\"name\"`, `\"title\"`, "Plan.Name Result.Name"},
		{
			"a field that is no longer embedded", "{ *Result }", "{ Result *Result }",
			"Plan.Counts Plan.Has Plan.Name Plan.Result",
		},
		{"a hidden field", "{ *Result }", "{ *Result; Name int }", "Plan.Name"},
		{"a struct that cannot be compared", "Triangles int", "Triangles int; s []int", "Counts Result"},
		{"a removed method", "Write(", "write(", "Plan.Write"},
		{"another parameter", "...string", "[]string", "Plan.Write"},
		{"a receiver that becomes a pointer", "(r Result)", "(r *Result)", "Result.Has"},
		{"another value", `"failed"`, `"broken"`, "Failed"},
		{"a larger interface", "Close()", "Close(); Open()", "Closer"},
	}
	released := list([]*types.Package{compile(t, "api", declarations, nil)})
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			engine := compile(t, "engine", strings.Replace(declarations, test.old, test.new, 1), nil)
			current := list([]*types.Package{compile(t, "api", aliases, engine)})

			var lost []string
			for _, line := range released {
				if !slices.Contains(current, line) {
					lost = append(lost, strings.TrimPrefix(strings.Fields(line)[0], "api."))
				}
			}
			got := strings.Join(slices.Compact(lost), " ")
			if got != test.lost {
				t.Errorf("the lines of %q are lost; want %q", got, test.lost)
			}
		})
	}
}
