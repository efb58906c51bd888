package source

import (
	"path"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// A Manifest is an old manifest as it was read: an Asset, or the error that
// stands in its way. Several plans may share it, so none changes it.
type Manifest struct {
	Name  string
	Data  []byte
	Asset *legacy.Asset
	Err   error
}

// ReadManifest parses one of an item's other manifests.
func ReadManifest(file *archive.File) *Manifest {
	data, violation := ReadSmall(file)
	return parseManifest(path.Base(file.Name), data, violation)
}

func parseManifest(name string, data []byte, violation *rule.Violation) *Manifest {
	if violation != nil {
		return &Manifest{Name: name, Err: violation}
	}
	asset, err := legacy.Parse(name, data)
	return &Manifest{name, data, asset, err}
}

// ReadSmall reads a manifest or a .dclignore, unless its header says that it is too large.
func ReadSmall(file *archive.File) ([]byte, *rule.Violation) {
	if file.Link {
		return nil, rule.ReadFailed.Errorf("%s is a link, and is not followed", file.Name).FixBy("put the file itself in the link's place")
	}
	if err := jsontext.CheckSize(file.Size); err != nil {
		return nil, rule.LimitExceeded.Errorf("%s %v", file.Name, err)
	}
	return file.Bytes()
}

func parseIgnoreList(data []byte) ignore.List {
	if len(data) == 0 {
		return nil
	}
	content, _, err := text.Decode(data)
	if err != nil {
		content = string(data) // its ASCII patterns still hold
	}
	return ignore.Parse(content)
}
