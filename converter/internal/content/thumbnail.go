package content

import (
	"bytes"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// findThumbnail returns the picture that the manifest names, or else the one
// that has the usual name.
func findThumbnail(w workspace, field legacy.Field) *fileset.File {
	named := w.WellFormed(field, "thumbnail")
	if named.Text != "" {
		if f := w.namedFile(named, named.Text, rule.ThumbnailMissing, "thumbnail"); f != nil {
			w.Carry(named, wearable.ThumbnailFile, "")
			return f
		}
	}
	w.Drop(named)
	f := usualThumbnail(w)
	if f == nil && named.Text != "" {
		w.MarkUnknown("thumbnail")
	}
	return f
}

func usualThumbnail(w workspace) *fileset.File {
	for _, ext := range []string{".png", ".jpg", ".jpeg", ".webp", ".gif"} {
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
// where an icon, a model or a script may use it.
func placeThumbnail(w workspace, picture *fileset.File, s *script) *fileset.File {
	if picture == nil {
		return nil
	}
	w.files.Keep(picture)
	redrawn, how := redraw(w, picture)
	for _, other := range w.files.Kept(func(f *fileset.File) bool { return f != picture && isThumbnailName(f.Name()) }) {
		same := redrawn != nil && bytes.Equal(w.read(other), redrawn) || redrawn == nil && fileset.SameContent(picture, other)
		if same && picture.Name() != wearable.ThumbnailFile {
			picture, redrawn = other, nil // it is there already
		} else {
			w.displace(other, "the thumbnail is "+picture.Key())
		}
	}
	if !isThumbnailName(picture.Name()) && (picture.IsPinned() || s != nil || w.files.InOwnersFolder()) {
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
	tooHeavy := func(size int64) bool { return !w.isEntity() && size > wearable.MaxThumbnailSize }
	tooWide := !w.isEntity() && max(info.Width, info.Height) > wearable.MaxThumbnailSide
	fit := w.opts.FitThumbnail && !info.IsStandard() || tooWide || tooHeavy(picture.Size())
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
	if fit || tooHeavy(int64(len(data))) {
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
		w.Report(rule.EntityIncomplete.Errorf("the item has no thumbnail, which a standard entity needs").On("thumbnail", ""))
	}
	named := w.WellFormed(old.Image, "image")
	image := w.files.Find(named.Text).File
	if !image.IsUsable() {
		named, image = legacy.Field{}, w.files.Find(wearable.ImageFile).File
	}
	if own := w.files.Find(old.Slug.Text + ".png").File; !image.IsUsable() && own.IsUsable() && !own.IsPinned() && own != thumbnail {
		image = own // unless it is a texture or a main file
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
