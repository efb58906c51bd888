package source

import (
	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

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
