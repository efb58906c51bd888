package sheet

// A Decision is a row to write: a field that a person must decide.
type Decision struct {
	Item, Field, Problem, Current, Value string
	Choices                              []string // for a workbook's drop-down list; the same for every row of a field
}

var titles = Decision{Item: "item", Field: "field", Problem: "problem", Current: "current", Value: "value"}

func (d Decision) cells() []string { return []string{d.Item, d.Field, d.Problem, d.Current, d.Value} }
