package converter

import (
	"errors"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// findItems looks for wearables' manifests at any depth.
func findItems(a *archive.Archive) ([]*Item, *rule.Violation) {
	manifests, violation := findManifests(a)
	if violation != nil {
		return nil, violation
	}
	var items []*Item
	var other error
	byRoot := map[string]*Item{}
	for _, root := range slices.Sorted(maps.Keys(manifests)) { // a folder sorts before those in it
		file, outer := manifests[root], ownerOf(root, byRoot)
		if outer != nil && outer.ignores(file) {
			continue
		}
		item := newItem(a, root)
		item.parsed = parseManifest(file)
		switch {
		case errors.Is(item.parsed.err, legacy.ErrNotWearable):
			if other == nil {
				other = item.parsed.err
			}
			continue
		case outer != nil && item.parsed.asset == nil:
			continue // a broken file deep in an item is just one of its files
		case outer != nil:
			outer.nested = append(outer.nested, root[len(outer.root):])
		}
		items, byRoot[root] = append(items, item), item
	}
	if len(items) == 0 {
		return nil, whyNoWearable(a, other)
	}
	nameItems(items)
	for _, file := range a.Files {
		if ownerOf(file.Name, byRoot) == nil {
			items[0].outside = append(items[0].outside, file)
		}
	}
	return items, nil
}

// findManifests returns each folder's manifest, preferring wearable.json.
func findManifests(a *archive.Archive) (map[string]*archive.File, *rule.Violation) {
	const mostBytes = 32 << 20
	manifests := map[string]*archive.File{}
	var total int64
	for _, file := range a.Files {
		root, base := path.Split(file.Name)
		modern := strings.EqualFold(base, wearable.ManifestFile)
		if !modern && !strings.EqualFold(base, wearable.AssetFile) || ignore.ToolFolder(root) != "" || ignore.IsLitter(file.Name) {
			continue
		}
		if modern || manifests[root] == nil {
			manifests[root] = file
		}
		if total += min(file.Size, jsontext.MaxSize); total > mostBytes {
			return nil, rule.LimitExceeded.Errorf("its manifests add up to more than %s", text.Size(mostBytes)).
				FixBy("unpack it, and convert the folders that hold the items")
		}
	}
	return manifests, nil
}

// ownerOf returns the item in the nearest folder above name.
func ownerOf(name string, byRoot map[string]*Item) *Item {
	for name != "" {
		name, _ = path.Split(strings.TrimSuffix(name, "/"))
		if item := byRoot[name]; item != nil {
			return item
		}
	}
	return nil
}

// nameItems sets Within, without the folders that wrap all of a ZIP's items.
func nameItems(items []*Item) {
	wrapper := ""
	if !items[0].archive.IsFolder() {
		wrapper = items[0].root
		for !strings.HasPrefix(items[len(items)-1].root, wrapper) {
			wrapper, _ = path.Split(strings.TrimSuffix(wrapper, "/"))
		}
	}
	for _, item := range items {
		item.Within = strings.TrimSuffix(item.root[len(wrapper):], "/")
		if item.archive.IsFolder() && item.root != "" {
			item.Within = path.Dir(item.parsed.file.Stored)
		}
	}
}

func whyNoWearable(a *archive.Archive, other error) *rule.Violation {
	has := func(suffix string) bool {
		return slices.ContainsFunc(a.Files, func(f *archive.File) bool {
			return strings.HasSuffix(strings.ToLower(f.Name), suffix) && !ignore.IsLitter(f.Name)
		})
	}
	switch {
	case has(".zip"):
		return rule.NotAWearable.Errorf("it holds other ZIPs, and no wearable of its own; unpack it first").
			FixBy("unpack it, then convert the folder")
	case other != nil:
		return rule.NotAWearable.Errorf("%v", other)
	case has(wearable.EmoteFile):
		return rule.NotAWearable.Errorf("it has %s: it is an emote", wearable.EmoteFile)
	}
	return rule.NotAWearable.Errorf("it has no %s or %s", wearable.AssetFile, wearable.ManifestFile)
}
