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
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// A workspace is what every part of this package works with.
type workspace struct {
	*fields.Record // what was found, and where each old field went
	opts           options.Options
	files          *fileset.Set
}

// isEntity reports whether the output is ADR-68's entity, to which no site's limits or layout apply.
func (w workspace) isEntity() bool { return w.opts.Target == options.TargetEntity }

// Placed is an item whose files have their final names.
type Placed struct {
	manifest        wearable.Manifest
	representations []resolvedRepresentation
	thumbnail       *fileset.File // nil if there is none
	script          *script       // nil for an item with none
	isEntity        bool
}

// Place gives every file its final name: the script, the models with all that they
// load, and the thumbnail. It also writes scene.json or sdk.json.
func Place(
	files *fileset.Set, old *fields.Old, values fields.Values, representations []fields.Representation,
	opts options.Options,
) (Placed, *fields.Record) {
	w := workspace{&fields.Record{}, opts, files}
	category := values.Manifest.Data.Category

	// The model is looked for last, so that a guess cannot take the icon or the thumbnail.
	script := findScript(w, old.RequiredPermissions)
	icon := findIcon(w, old, script)
	picture := findThumbnail(w, old.Thumbnail, representations)
	oldNames := newOldNames(files, script, icon.file, category)
	resolved := findMains(w, representations, category, script != nil, picture, icon.file)

	links := gather(w, resolved, oldNames)
	mergeStored(w, resolved, links)
	thumbnail := placeThumbnail(w, picture, script)
	manifest := values.Manifest
	if w.isEntity() {
		completeEntity(w, &manifest, old, thumbnail)
	} else {
		if script == nil {
			leaveOutStrays(w, resolved, category)
		}
		fixCompanions(w, resolved, oldNames)
		forgetLeftOut(resolved)
		resolved = separate(w, resolved, links)
	}
	links.followMoves()
	if !w.isEntity() {
		orderForLoading(files, mainsOf(resolved))
	}
	if script != nil {
		script.warnOfShipped()
	}
	writeSidecar(w, old, script, icon)
	return Placed{manifest, resolved, thumbnail, script, w.isEntity()}, w.Record
}

var shapeURNs = map[legacy.Shape]string{legacy.Male: wearable.Male, legacy.Female: wearable.Female}

// Assemble writes the new manifests, with a representation for each body shape,
// as the Builder keeps them.
func Assemble(files *fileset.Set, placed Placed, builder wearable.Builder) (wearable.Item, *fields.Record) {
	w := workspace{Record: &fields.Record{}, files: files}
	item := wearable.Item{Manifest: placed.manifest, Builder: builder}
	for _, resolved := range placed.representations {
		r := wearable.Representation{
			MainFile:         resolved.Old.Model.Text,
			Contents:         placed.contents(files, resolved),
			OverrideHides:    resolved.OverrideHides,
			OverrideReplaces: resolved.OverrideReplaces,
		}
		if resolved.main != nil {
			r.MainFile = resolved.main.Name()
		}
		for _, shape := range resolved.Shapes {
			r.BodyShapes = []string{shapeURNs[shape]}
			addRepresentation(w, &item.Manifest.Data, r, resolved.Old)
		}
		if len(resolved.Shapes) == 0 {
			w.DropAll(resolved.Old)
		}
	}
	if placed.script != nil {
		item.HasScript = true
		item.Scene = placed.script.scene
	}
	files.WriteManifest(wearable.ManifestFile, jsontext.Encode(&item.Manifest, "  "))
	if builder != (wearable.Builder{}) {
		files.WriteManifest(wearable.BuilderFile, jsontext.Encode(builder, "  "))
	}
	return item, w.Record
}

// addRepresentation adds r unless it is there already, and records where the old fields went.
func addRepresentation(w workspace, data *wearable.Data, r wearable.Representation, old legacy.Representation) {
	i := slices.IndexFunc(data.Representations, func(earlier wearable.Representation) bool {
		return earlier.BodyShapes[0] == r.BodyShapes[0] && reflect.DeepEqual(earlier, r)
	})
	if i < 0 {
		i = len(data.Representations)
		data.Representations = append(data.Representations, r)
	} else {
		w.Report(rule.ValueTidied.Errorf("%s gives one representation twice, and one is kept",
			w.files.MainManifest()))
	}
	at := "data.representations." + strconv.Itoa(i)
	w.Supply(old.BodyShapes, wearable.ManifestFile, at+".bodyShapes")
	w.Supply(old.Model, wearable.ManifestFile, at+".mainFile")
	w.Supply(old.Contents, wearable.ManifestFile, at+".contents")
	w.Carry(old.OverrideHides, wearable.ManifestFile, at+".overrideHides")
	w.Carry(old.OverrideReplaces, wearable.ManifestFile, at+".overrideReplaces")
}

// contents lists what a representation needs. For an item with a script that is every file, as it can load any.
func (p Placed) contents(files *fileset.Set, r resolvedRepresentation) []string {
	listed := slices.Concat(r.worn, r.listed)
	if p.script != nil {
		rest := files.Kept(func(f *fileset.File) bool { return f != p.thumbnail && wearable.SurvivesUpload(f.Name()) })
		slices.SortFunc(rest, func(a, b *fileset.File) int { return strings.Compare(a.Name(), b.Name()) })
		listed = slices.Concat(listed, rest)
	}
	names := fileset.Names(listed)
	if !p.isEntity {
		// The Creators site takes a video out of the files, and then refuses a list that names it.
		names = slices.DeleteFunc(names, wearable.IsVideo)
	}
	if p.thumbnail != nil {
		names = append(names, wearable.ThumbnailFile)
	}
	return text.Unique(names)
}
