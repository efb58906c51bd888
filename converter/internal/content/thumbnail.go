package content

import (
	"bytes"
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

var pictureExtensions = []string{".png", ".jpg", ".jpeg", ".webp", ".gif"}

// findThumbnail returns the picture that the manifest names, or else the one that
// has the usual name or nearly that name, or else nil.
func findThumbnail(w workspace, field legacy.Field, representations []fields.Representation) *fileset.File {
	named := w.WellFormed(field, "thumbnail")
	if named.Text != "" && w.files.Find(named.Text).File.IsUsable() {
		w.Carry(named, wearable.ThumbnailFile, "")
		return w.namedFile(named, named.Text, rule.ThumbnailMissing, "thumbnail")
	}
	w.Drop(named)
	usual := usualThumbnail(w)
	var misspelt *fileset.File
	if usual == nil {
		var mains []string
		for _, r := range representations {
			mains = append(mains, r.Old.Model.Text)
		}
		misspelt = misspeltThumbnail(w.files, mains)
	}
	onlyMisspelt := misspelt != nil && isThumbnailName(named.Text)
	if named.Text != "" && !onlyMisspelt {
		w.namedFile(named, named.Text, rule.ThumbnailMissing, "thumbnail") // reports why it is of no use
		if usual == nil && misspelt == nil {
			w.MarkUnknown("thumbnail") // so that the checks do not report it again
		}
	}
	if misspelt != nil {
		w.Report(rule.PathRespelled.Errorf("the item has no %s, so %s is used as its thumbnail",
			wearable.ThumbnailFile, misspelt.Key()))
	}
	return cmp.Or(usual, misspelt)
}

// misspeltThumbnail returns the one picture at the root with a name such as thumnail.png, or
// nil. A picture that is a main file or a texture is no thumbnail, whatever its name.
func misspeltThumbnail(files *fileset.Set, mains []string) *fileset.File {
	found := files.Kept(func(f *fileset.File) bool {
		ext := path.Ext(f.Key())
		stem := strings.TrimSuffix(f.Key(), ext)
		isPicture := slices.Contains(pictureExtensions, strings.ToLower(ext))
		return isPicture && path.Dir(f.Key()) == "." && text.Nearest(stem, []string{"thumbnail"}) != ""
	})
	if len(found) == 0 {
		return nil
	}
	hasRole := map[*fileset.File]bool{}
	for _, written := range mains {
		hasRole[namedModel(files, written)] = true
	}
	for _, f := range files.Where((*fileset.File).IsKept) {
		model, _ := f.Model()
		for _, ref := range model.References {
			hasRole[files.FindLoaded(f, ref).File] = true
		}
	}
	found = slices.DeleteFunc(found, func(f *fileset.File) bool {
		_, isCompanion := wearable.CompanionBase(f.Key())
		_, unreadable := f.Picture()
		return hasRole[f] || isCompanion || unreadable != nil
	})
	if len(found) != 1 {
		return nil
	}
	return found[0]
}

func usualThumbnail(w workspace) *fileset.File {
	for _, ext := range pictureExtensions {
		match := w.files.Find("thumbnail" + ext)
		if match.IsAmbiguous() {
			w.Report(rule.PathAmbiguous.Errorf("the thumbnail %s", match.Problem()).On("thumbnail", ""))
		}
		if match.File.IsUsable() {
			return match.File
		}
	}
	return nil
}

// placeThumbnail makes thumbnail.png of the picture. The old name stays too
// where an icon, a model, a script or the owner's project may use it.
func placeThumbnail(w workspace, picture *fileset.File, s *script) *fileset.File {
	if picture == nil {
		return nil
	}
	w.files.Keep(picture)
	redrawn, how := redraw(w, picture)
	isThumbnailAlready := func(f *fileset.File) bool {
		if redrawn != nil {
			return bytes.Equal(w.read(f), redrawn)
		}
		return fileset.SameContent(picture, f)
	}
	inTheWay := w.files.Kept(func(f *fileset.File) bool { return f != picture && isThumbnailName(f.Name()) })
	for _, other := range inTheWay {
		if isThumbnailAlready(other) && picture.Name() != wearable.ThumbnailFile {
			picture, redrawn = other, nil
		} else {
			w.displace(other, "the thumbnail is "+picture.Key())
		}
	}
	oldNameMayBeUsed := picture.IsPinned() || s != nil || w.files.InOwnersFolder()
	if oldNameMayBeUsed && !isThumbnailName(picture.Name()) {
		picture = w.files.Copy(picture, wearable.ThumbnailFile, "")
	}
	if redrawn != nil {
		w.files.Rewrite(picture, redrawn, how)
	}
	w.files.Rename(picture, wearable.ThumbnailFile, "")
	return picture
}

// redraw returns a new PNG if the picture must change, and says how it did.
func redraw(w workspace, picture *fileset.File) (data []byte, how string) {
	info, fault := picture.Picture()
	if w.Report(fault) {
		return nil, ""
	}
	tooManyBytes := func(size int64) bool { return !w.isEntity() && size > wearable.MaxThumbnailSize }
	tooWide := !w.isEntity() && max(info.Width, info.Height) > wearable.MaxThumbnailSide
	askedToFit := w.opts.FitThumbnail && !info.IsStandard()
	fit := askedToFit || tooWide || tooManyBytes(picture.Size())
	if !fit && info.IsPNG() {
		return nil, ""
	}
	old := w.read(picture)
	if old == nil {
		return nil, ""
	}
	var err error
	if !fit {
		how = "made a PNG"
		data, err = thumbnail.ToPNG(old)
	}
	if fit || tooManyBytes(int64(len(data))) { // a JPEG can outgrow the limit as a PNG
		how = "fitted to a 512×512 PNG"
		data, err = thumbnail.Fit(old)
	}
	if err != nil {
		w.Report(rule.ImageUnreadable.Errorf("%s cannot be parsed: %v", picture.Key(), err))
		return nil, ""
	}
	w.Report(rule.ThumbnailConverted.Errorf("%s is %v, and is %s", picture.Key(), info, how))
	return data, how
}

// completeEntity adds the pictures that the Builder would have made. The image is
// the one that the manifest names, else image.png, else the catalogue's NAME.png,
// else the thumbnail.
func completeEntity(w workspace, m *wearable.Manifest, old *fields.Old, thumbnail *fileset.File) {
	if thumbnail != nil {
		m.Thumbnail = wearable.ThumbnailFile
	} else if m.CollectionAddress != nil {
		w.Report(rule.EntityIncomplete.Errorf("the item has no thumbnail, which a standard entity needs").
			On("thumbnail", ""))
	}
	named := w.WellFormed(old.Image, "image")
	image := w.files.Find(named.Text).File
	if !image.IsUsable() {
		named, image = legacy.Field{}, w.files.Find(wearable.ImageFile).File
	}
	own := w.files.Find(old.Slug.Text + ".png").File
	ownIsFree := own.IsUsable() && !own.IsPinned() && own != thumbnail // a pinned one is a texture or a main file
	if !image.IsUsable() && ownIsFree {
		image = own
	}
	switch {
	case image.IsUsable():
		w.files.Pin(image)
	case thumbnail != nil:
		image = w.files.Copy(thumbnail, wearable.ImageFile, "")
		w.Report(rule.ImageCopied.Errorf("the item has no %s, so it is a copy of the thumbnail", wearable.ImageFile))
	default:
		return
	}
	m.Image = image.Name()
	w.Supply(named, wearable.ManifestFile, "image")
}
