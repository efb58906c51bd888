package source

import (
	"path"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// ReadSmall reads a manifest or a .dclignore, unless its header says that it is too large.
func ReadSmall(file *archive.File) ([]byte, *rule.Violation) {
	if file.Link {
		return nil, rule.ReadFailed.Errorf("%s is a link, and is not followed", file.Name).
			FixBy("put the file itself in the link's place")
	}
	if err := jsontext.CheckSize(file.Size, manifest.MaxSize(file.Name)); err != nil {
		return nil, rule.LimitExceeded.Errorf("%s %v", file.Name, err)
	}
	return file.Bytes()
}

// A reader gives the small files of a container.
type reader interface {
	// readSmall returns nothing for a file that is not there.
	readSmall(name string) ([]byte, *rule.Violation)
	surroundings(folder string) manifest.Surroundings
}

// readIn reads a manifest or a .dclignore, with what is needed to decode it.
func readIn(r reader, folder, name string) manifest.File {
	data, unread := r.readSmall(folder + name)
	return manifest.File{Name: name, Data: data, Unread: unread, Around: r.surroundings(folder)}
}

// entries reads the files of an open archive.
type entries struct {
	*archive.Archive
	encoding text.CodePage
	name     string // the archive's own, without .zip
}

func (e entries) readSmall(name string) ([]byte, *rule.Violation) {
	file := e.File(name)
	if file == nil {
		return nil, nil
	}
	if file.Link && path.Base(name) == ignore.FileName {
		return nil, nil // it is reported like any other link, and does not fail the item
	}
	return ReadSmall(file)
}

func (e entries) surroundings(folder string) manifest.Surroundings {
	return manifest.Surroundings{Encoding: e.encoding, NamesRead: e.NamesRead(), Names: func() []string {
		folderName := path.Base("/" + e.name + "/" + folder) // the archive's name, at its root
		names := []string{strings.ToValidUTF8(folderName, "_") + "/"}
		for _, file := range e.Under(folder) {
			name := file.Name[len(folder):]
			if !ignore.IsSystemFile(file.Name) && ignore.ToolFolder(name) == "" {
				names = append(names, name)
			}
		}
		return names
	}}
}
