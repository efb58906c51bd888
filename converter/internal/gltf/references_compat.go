package gltf

import "io"

// References returns the references that Read finds.
func References(model io.Reader, size int64) ([]Reference, error) {
	found, err := Read(model, size, false)
	return found.References, err
}
