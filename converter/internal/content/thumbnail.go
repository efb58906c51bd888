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
func findThumbnail(d desk, field legacy.Field) *fileset.File {
	named := d.WellFormed(field, "thumbnail")
	if named.Text != "" {
		if f := d.namedFile(named, named.Text, rule.ThumbnailMissing, "thumbnail"); f != nil {
			d.Carry(named, wearable.ThumbnailFile, "")
			return f
		}
	}
	d.Drop(named)
	f := usualThumbnail(d)
	if f == nil && named.Text != "" {
		d.Explain("thumbnail")
	}
	return f
}

func usualThumbnail(d desk) *fileset.File {
	for _, ext := range []string{".png", ".jpg", ".jpeg", ".webp", ".gif"} {
		match := d.files.Find("thumbnail" + ext)
		if match.IsAmbiguous() {
			d.Report(rule.PathAmbiguous.Errorf("the thumbnail %s", match.Problem()).On("thumbnail", ""))
		}
		if match.File.IsUsable() {
			return match.File
		}
	}
	return nil
}

// placeThumbnail makes thumbnail.png of the picture. The old name stays too
// where an icon, a model or a script may use it.
func placeThumbnail(d desk, picture *fileset.File, s *script) *fileset.File {
	if picture == nil {
		return nil
	}
	d.files.Keep(picture)
	redrawn, how := redraw(d, picture)
	for _, other := range d.files.Kept(func(f *fileset.File) bool { return f != picture && isThumbnailName(f.Name()) }) {
		if redrawn != nil && bytes.Equal(d.read(other), redrawn) || redrawn == nil && d.files.SameContent(picture, other) {
			picture, redrawn = other, nil // it is there already
		} else {
			d.displace(other, "the thumbnail is "+picture.Key())
		}
	}
	if !isThumbnailName(picture.Name()) && (picture.IsPinned() || s != nil || d.InPlace) {
		picture = d.files.Copy(picture, wearable.ThumbnailFile, "")
	}
	if redrawn != nil {
		d.files.Rewrite(picture, redrawn, how)
	}
	d.files.Rename(picture, wearable.ThumbnailFile, "")
	return picture
}

// redraw returns a new PNG if the picture must change, and says how it did.
func redraw(d desk, picture *fileset.File) (data []byte, how string) {
	info, fault := d.files.Picture(picture)
	if d.Report(fault) {
		return nil, ""
	}
	tooHeavy := func(size int64) bool { return !d.Entity && size > wearable.MaxThumbnailSize }
	tooWide := !d.Entity && max(info.Width, info.Height) > wearable.MaxThumbnailSide
	fit := d.FitThumbnail && !info.IsStandard() || tooWide || tooHeavy(picture.Size())
	if !fit && info.IsPNG() {
		return nil, ""
	}
	old := d.read(picture)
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
		d.Report(rule.ImageUnreadable.Errorf("%s cannot be parsed: %v", picture.Key(), err))
		return nil, ""
	}
	d.Report(rule.ThumbnailConverted.Errorf("%s is %v, and is %s", picture.Key(), info, how))
	return data, how
}

// completeEntity adds the pictures that the Builder would have made. The image is
// the one that the manifest names, else image.png, else the catalogue's NAME.png,
// else the thumbnail.
func completeEntity(d desk, m *wearable.Manifest, old *fields.Old, thumbnail *fileset.File) {
	if thumbnail != nil {
		m.Thumbnail = wearable.ThumbnailFile
	} else if m.CollectionAddress != nil {
		d.Report(rule.EntityIncomplete.Errorf("the item has no thumbnail, which a standard entity needs").On("thumbnail", ""))
	}
	named := d.WellFormed(old.Image, "image")
	image := d.files.Find(named.Text).File
	if !image.IsUsable() {
		named, image = legacy.Field{}, d.files.Find(wearable.ImageFile).File
	}
	if own := d.files.Find(old.Slug.Text + ".png").File; !image.IsUsable() && own.IsUsable() && !own.IsPinned() && own != thumbnail {
		image = own // unless it is a texture or a main file
	}
	switch {
	case image.IsUsable():
		d.files.Pin(image)
	case thumbnail != nil:
		image = d.files.Copy(thumbnail, wearable.ImageFile, "")
		d.Report(rule.ImageCopied.Errorf("the item has no %s, so it is a copy of the thumbnail", wearable.ImageFile))
	default:
		return
	}
	m.Image = image.Name()
	d.Supply(named, wearable.ManifestFile, "image")
}
