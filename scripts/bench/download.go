package main

import (
	"archive/zip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// packCatalogue puts a catalogue into one ZIP, as a download from Drive or GitHub
// has it. add puts in one of its archives.
func packCatalogue(dir, target string, add func(download *zip.Writer, archive string) error) error {
	archives, err := filepath.Glob(filepath.Join(dir, "*", "*.zip"))
	if err != nil {
		return err
	}
	file, err := os.Create(target)
	if err != nil {
		return err
	}
	download := zip.NewWriter(file)
	for _, archive := range archives {
		if err := add(download, archive); err != nil {
			return errors.Join(err, file.Close())
		}
	}
	return errors.Join(download.Close(), file.Close())
}

// addAsFolder copies an archive's entries, still compressed, into a folder named after it.
func addAsFolder(download *zip.Writer, archive string) error {
	item, err := zip.OpenReader(archive)
	if err != nil {
		return err
	}
	defer item.Close()
	folder := "catalogue/" + strings.TrimSuffix(filepath.Base(archive), ".zip") + "/"
	for _, entry := range item.File {
		entry.Name = folder + entry.Name
		if err := download.Copy(entry); err != nil {
			return err
		}
	}
	return nil
}

// addAsZip deflates the archive once more, as most zippers do.
func addAsZip(download *zip.Writer, archive string) error {
	item, err := os.Open(archive)
	if err != nil {
		return err
	}
	defer item.Close()
	entry, err := download.Create("catalogue/" + filepath.Base(archive))
	if err != nil {
		return err
	}
	_, err = io.Copy(entry, item)
	return err
}
