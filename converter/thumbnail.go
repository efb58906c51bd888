package converter

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

func isThumbnailName(name string) bool { return strings.EqualFold(name, wearable.ThumbnailFile) }

// findThumbnail returns the picture that the manifest names, or else the one
// that has the usual name.
func (p *planner) findThumbnail() *file {
	named := p.sound(p.asset.Thumbnail, "thumbnail")
	if named.Text != "" {
		if f := p.namedFile(named, named.Text, rule.ThumbnailMissing, "thumbnail"); f != nil {
			p.carry(named, wearable.ThumbnailFile, "")
			return f
		}
	}
	p.drop(named)
	f := p.usualThumbnail()
	if f == nil && named.Text == "" {
		p.reportNoThumbnail()
	}
	return f
}

func (p *planner) usualThumbnail() *file {
	for _, ext := range []string{".png", ".jpg", ".jpeg", ".webp", ".gif"} {
		found := p.files.find("thumbnail" + ext)
		if len(found.rivals) > 0 {
			p.report(rule.PathAmbiguous.Errorf("the thumbnail %s", found.problem()).On("thumbnail", ""))
		}
		if found.file.usable() {
			return found.file
		}
	}
	return nil
}

func (p *planner) reportNoThumbnail() {
	p.report(rule.ThumbnailMissing.Errorf("the item has no %s", wearable.ThumbnailFile).On("thumbnail", ""))
}

// placeThumbnail makes thumbnail.png of the picture. The old name stays too
// where an icon, a model or a script may use it.
func (p *planner) placeThumbnail(picture *file) {
	if picture == nil {
		return
	}
	picture.leftOut = ""
	data, how := p.redraw(picture)
	for _, other := range p.files.where(func(f *file) bool { return f != picture && isThumbnailName(f.name) }) {
		if data != nil && bytes.Equal(p.content(other), data) {
			picture, data = other, nil // an earlier run in place made it
		} else if picture.size() == other.size() && data == nil && bytes.Equal(p.content(other), p.content(picture)) {
			picture = other // the copy is there already
		} else {
			p.displace(other, "the thumbnail is "+picture.key)
		}
	}
	if !isThumbnailName(picture.name) && (picture.used || p.script != nil || p.inPlace) {
		picture = p.files.copyOf(picture, wearable.ThumbnailFile)
	}
	if data != nil {
		picture.data = data
	}
	picture.name, picture.reason = wearable.ThumbnailFile, how
	p.thumbnail = picture
}

// redraw returns a new PNG if the picture must change, and says how it did.
func (p *planner) redraw(picture *file) (data []byte, how string) {
	info, ok := p.inspectImage(picture)
	if !ok {
		return nil, ""
	}
	limited := p.opts.Target != TargetEntity
	tooHeavy := func(size int64) bool { return limited && size > wearable.MaxThumbnailSize }
	fit := p.opts.FitThumbnail && !info.IsStandard() || limited && isTooWide(info) || tooHeavy(picture.size())
	if !fit && info.IsPNG() {
		p.noteThumbnailSize(picture, info)
		return nil, ""
	}
	old := p.content(picture)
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
		p.reportUnreadable(picture, err)
		return nil, ""
	}
	p.report(rule.ThumbnailConverted.Errorf("%s is %v, and is %s", picture.key, info, how))
	return data, how
}

func isTooWide(info thumbnail.Info) bool {
	return max(info.Width, info.Height) > wearable.MaxThumbnailSide
}

func (p *planner) noteThumbnailSize(picture *file, info thumbnail.Info) {
	if !info.IsStandard() {
		p.report(rule.ThumbnailSize.Errorf("%s is %d×%d, not 512×512", picture.key, info.Width, info.Height))
	}
}

// inspectImage reads an image's header, and reports whether it can be decoded.
func (p *planner) inspectImage(f *file) (info thumbnail.Info, ok bool) {
	var err error
	switch sound := p.scan(f, func(r io.Reader) { info, err = thumbnail.Inspect(r) }); {
	case !sound:
		return info, false
	case errors.Is(err, thumbnail.ErrTooLarge):
		p.report(rule.LimitExceeded.Errorf("%s is %v, %v", f.key, info, err))
	case err != nil:
		p.reportUnreadable(f, err)
	}
	return info, err == nil
}

func (p *planner) reportUnreadable(f *file, err error) {
	p.report(rule.ImageUnreadable.Errorf("%s cannot be parsed: %v", f.key, err))
}
