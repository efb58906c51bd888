//go:build !unix

package batch

// mayWrite has no way to ask Windows, short of writing.
func mayWrite(string) error { return nil }
