// Package content finds the files that an item's manifests and models name, gives
// each its place in the new layout, and lists them in the representations.
package content

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// Options adjust the layout.
type Options struct {
	Entity       bool // the Builder's limits do not apply
	FitThumbnail bool
	InPlace      bool // files keep their names where they can, and the script may be unbuilt
}

// A desk is what each part of the placing works with: the files, and the record
// of what it does. All else goes from part to part as values.
type desk struct {
	*fields.Record
	Options
	files *fileset.Set
}

// Placed is an item whose files have their final names.
type Placed struct {
	manifest        wearable.Manifest
	representations []resolvedRepresentation
	thumbnail       *fileset.File // nil if there is none
	script          *script       // nil for an item with none
}

// Place settles the script, the models with all that they load, the thumbnail and the sidecar.
func Place(files *fileset.Set, old *fields.Old, values fields.Values, representations []fields.Representation, opts Options) (Placed, *fields.Record) {
	d := desk{&fields.Record{}, opts, files}
	script := findScript(d)
	icon := findIcon(d, old, script)
	picture := findThumbnail(d, old.Thumbnail)
	category := values.Manifest.Data.Category
	users := &nameUsers{script, icon.file, wearable.SizeLimit(category) - fileset.TotalSize(files.Kept(func(*fileset.File) bool { return true }))}
	resolved := findMains(d, representations, category, script != nil, picture, icon.file)
	links := gather(d, resolved, users)
	placed := Placed{values.Manifest, resolved, placeThumbnail(d, picture, script), script}
	if opts.Entity {
		completeEntity(d, &placed.manifest, old, placed.thumbnail)
	} else {
		settleCompanions(d, resolved, users)
		placed.representations = separate(d, resolved, links)
	}
	links.followMoves()
	if script != nil {
		script.warnOfShipped()
	}
	writeSidecar(d, old, script, icon)
	return placed, d.Record
}

var shapeURNs = map[legacy.Shape]string{legacy.Male: wearable.Male, legacy.Female: wearable.Female}

// Assemble writes the new manifests, with a representation for each body shape,
// as the Builder keeps them.
func Assemble(files *fileset.Set, placed Placed, builder wearable.Builder) (wearable.Item, *fields.Record) {
	d := desk{Record: &fields.Record{}, files: files}
	item := wearable.Item{Manifest: placed.manifest, Builder: builder}
	for _, resolved := range placed.representations {
		r := wearable.Representation{
			MainFile: resolved.Old.Model.Text, Contents: placed.contents(files, resolved),
			OverrideHides: resolved.OverrideHides, OverrideReplaces: resolved.OverrideReplaces,
		}
		if resolved.main != nil {
			r.MainFile = resolved.main.Name()
		}
		for _, shape := range resolved.Shapes {
			r.BodyShapes = []string{shapeURNs[shape]}
			addRepresentation(d, &item.Manifest.Data, r, resolved.Old)
		}
		if len(resolved.Shapes) == 0 {
			d.DropAll(resolved.Old)
		}
	}
	if placed.script != nil {
		item.HasScript, item.Scene = true, placed.script.scene
	}
	files.WriteManifest(wearable.ManifestFile, jsontext.Encode(&item.Manifest, "  "))
	if builder != (wearable.Builder{}) {
		files.WriteManifest(wearable.BuilderFile, jsontext.Encode(builder, "  "))
	}
	return item, d.Record
}

func addRepresentation(d desk, data *wearable.Data, r wearable.Representation, old legacy.Representation) {
	i := slices.IndexFunc(data.Representations, func(earlier wearable.Representation) bool {
		return earlier.BodyShapes[0] == r.BodyShapes[0] && reflect.DeepEqual(earlier, r)
	})
	if i < 0 {
		i, data.Representations = len(data.Representations), append(data.Representations, r)
	} else {
		d.Report(rule.ValueTidied.Errorf("%s gives one representation twice, and one is kept", d.files.MainManifest()))
	}
	at := "data.representations." + strconv.Itoa(i)
	d.Supply(old.BodyShapes, wearable.ManifestFile, at+".bodyShapes")
	d.Supply(old.Model, wearable.ManifestFile, at+".mainFile")
	d.Supply(old.Contents, wearable.ManifestFile, at+".contents")
	d.Carry(old.OverrideHides, wearable.ManifestFile, at+".overrideHides")
	d.Carry(old.OverrideReplaces, wearable.ManifestFile, at+".overrideReplaces")
}

// contents lists every file for an item with a script, which can load any.
func (p Placed) contents(files *fileset.Set, r resolvedRepresentation) []string {
	listed := slices.Concat(r.worn, r.listed)
	if p.script != nil {
		rest := files.Kept(func(f *fileset.File) bool { return f != p.thumbnail && wearable.Reaches(f.Name()) })
		slices.SortFunc(rest, func(a, b *fileset.File) int { return strings.Compare(a.Name(), b.Name()) })
		listed = slices.Concat(listed, rest)
	}
	names := fileset.Names(listed)
	if p.thumbnail != nil {
		names = append(names, wearable.ThumbnailFile)
	}
	return text.Unique(names)
}
