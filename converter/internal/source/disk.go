package source

import (
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// A disk is the container of everything below a folder that the user gave.
// Its methods accept names below that folder, with forward slashes.
type disk struct {
	root     *Source
	onlyItem bool // the user gave the folder's manifest, so wants no search unless that is a wearable's
}

// sources yields the folder's sources, less those that --exclude leaves out.
func (d *disk) sources(yield func(*Source) bool) {
	tree := d.root.tree
	candidates := func(yield func(*candidate) bool) { d.walk("", false, yield) }
	var rootFolder *candidate // nil unless the folder itself has a manifest
	for c := range selectReported(d, candidates) {
		s := d.sourceOf(c)
		switch {
		case c.name == "":
			rootFolder = c
		case rootFolder != nil && rootFolder.isWearable():
			s.Stem = d.root.Stem + "/" + s.Stem // hat/red.zip, beside the outer item's hat.zip
		case d.onlyItem:
			return
		}
		if tree.excludesBelow(d.root, s.Below) || tree.excludesBelow(s, c.manifestName) {
			continue
		}
		if !yield(s) {
			return
		}
	}
}

func (d *disk) sourceOf(c *candidate) *Source {
	s := *d.root
	s.candidate = c
	if c.name != "" {
		s.Below = strings.TrimSuffix(c.name, "/")
		s.Path = filepath.Join(s.Path, s.Below)
		s.Real = filepath.Join(s.Real, s.Below)
		s.Stem = s.Below
	}
	if c.isZip() {
		s.Stem = withoutZip(s.Stem)
	}
	return &s
}

// walk yields the candidates in and below a folder, and reports whether to go on.
func (d *disk) walk(folder string, inItem bool, yield func(*candidate) bool) bool {
	entries, err := os.ReadDir(d.realPath(folder))
	if err != nil {
		problem := rule.ReadFailed.Errorf("the folder cannot be read: %v", safefile.Cause(err))
		return yield(&candidate{name: folder, problem: problem})
	}
	manifestName := d.manifestAmong(folder, entries)
	if manifestName != "" {
		inItem = true
		if !yield(folderCandidate(d, folder, manifestName)) {
			return false
		}
	}
	for _, entry := range entries {
		name := folder + entry.Name()
		if !entry.IsDir() {
			c := d.candidateOf(name, entry)
			if c != nil && !d.skips(name, entry) && !yield(c) {
				return false
			}
			continue
		}
		// Within an item, excluded folders are entered too: an item in one
		// must be found, or its files would be packed into the outer item.
		excluded := !inItem && d.root.tree.excludes(filepath.Join(d.root.Path, name), name)
		if excluded || d.skips(name, entry) {
			continue
		}
		if !d.walk(name+"/", inItem, yield) {
			return false
		}
	}
	return true
}

// skips is true of tools' folders, system files, and the run's own outputs and reports.
func (d *disk) skips(name string, entry fs.DirEntry) bool {
	return archive.IsToolFolder(entry.Name()) || ignore.IsSystemFile(entry.Name()) ||
		d.root.tree.spares(d.realPath(name))
}

func (d *disk) realPath(name string) string { return filepath.Join(d.root.Real, name) }

// candidateOf returns the candidate for a file or a link, or nil if it is of no interest.
func (d *disk) candidateOf(name string, entry fs.DirEntry) *candidate {
	isLink := entry.Type()&fs.ModeSymlink != 0
	if isLink {
		target, err := os.Stat(d.realPath(name))
		if err == nil && target.IsDir() {
			return linkCandidate(name)
		}
	}
	return fileCandidate(name, isLink)
}

// manifestAmong returns the name of a folder's manifest, or "" if it has none.
func (d *disk) manifestAmong(folder string, entries []fs.DirEntry) string {
	best := ""
	hasBackups := false
	for _, entry := range entries {
		if !entry.IsDir() {
			best = betterManifest(best, entry.Name())
		}
		if entry.Name() == archive.BackupFolder {
			hasBackups = true
		}
	}
	if best != "" || !hasBackups {
		return best
	}
	// A run that was killed may have moved the old manifest away, and not yet
	// written the new one. The folder is still an item.
	location := inplace.Location{Dir: d.realPath(folder)}
	if location.IsUnfinished() {
		return wearable.AssetFile
	}
	return ""
}

// readSmall reads a manifest or a .dclignore. It returns nothing if it cannot, and the item's plan
// reports that file.
func (d *disk) readSmall(name string) ([]byte, *rule.Violation) {
	info, err := os.Lstat(d.realPath(name))
	if err != nil || !info.Mode().IsRegular() || info.Size() > manifest.MaxSize(name) {
		return nil, nil
	}
	data, _ := os.ReadFile(d.realPath(name))
	return data, nil
}

// surroundings gives the names near a manifest, one folder deep, which is enough to tell whether it is
// a wearable's. One in a code page is read again, with all the names, when its item is opened.
func (d *disk) surroundings(folder string) manifest.Surroundings {
	return manifest.Surroundings{Encoding: d.root.tree.Encoding, Names: func() []string { return d.namesNear(folder) }}
}

// namesNear lists a folder and its direct subfolders. It ignores errors, which walk reports.
func (d *disk) namesNear(folder string) []string {
	var names []string
	entries, _ := os.ReadDir(d.realPath(folder))
	for _, entry := range entries {
		names = append(names, entry.Name())
		if !entry.IsDir() || archive.IsToolFolder(entry.Name()) {
			continue
		}
		below, _ := os.ReadDir(d.realPath(folder + entry.Name()))
		for _, file := range below {
			names = append(names, entry.Name()+"/"+file.Name())
		}
	}
	return slices.DeleteFunc(names, ignore.IsSystemFile)
}

func (d *disk) itemsOf(zip string) iter.Seq[*Item] { return Single(d.realPath(zip)).Items }

func (d *disk) isEmpty(file string) bool {
	info, err := os.Stat(d.realPath(file))
	return err == nil && info.Size() == 0
}
