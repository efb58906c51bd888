package fileset

import (
	"errors"
	"io"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// Facts are the outcome of looking into a file, which is done once.
type facts[T any] struct {
	value T
	fault *rule.Violation
}

// Model reads a model's JSON. Any other file has nothing in it.
func (f *File) Model() (gltf.Model, *rule.Violation) {
	if !gltf.IsModel(f.key) {
		return gltf.Model{}, nil
	}
	if f.model == nil {
		var err error
		m := &facts[gltf.Model]{}
		if m.fault = f.scan(func(r io.Reader) { m.value, err = gltf.Read(r, f.Size(), f.set.opts.Publish) }); m.fault == nil && err != nil {
			m.fault = rule.ModelUnreadable.Errorf("%s cannot be parsed: %v", f.key, err)
		}
		f.model = m
	}
	return f.model.value, f.model.fault
}

// Picture reads an image's header. With a violation, it must not be decoded.
func (f *File) Picture() (thumbnail.Info, *rule.Violation) {
	if f.picture == nil {
		if (f.set.opts.Publish || f.set.opts.Preview) && f.Size() <= wearable.MaxThumbnailSize {
			f.held, _ = f.Content() // a View is to follow; scan meets the same fault
		}
		var err error
		p := &facts[thumbnail.Info]{}
		switch p.fault = f.scan(func(r io.Reader) { p.value, err = thumbnail.Inspect(r) }); {
		case p.fault != nil:
		case errors.Is(err, thumbnail.ErrTooLarge):
			p.fault = rule.LimitExceeded.Errorf("%s is %v, %v", f.key, p.value, err)
		case err != nil:
			p.fault = rule.ImageUnreadable.Errorf("%s cannot be parsed: %v", f.key, err)
		}
		f.picture = p
	}
	return f.picture.value, f.picture.fault
}

// View decodes an image, for a judge and for the report alike.
func (f *File) View() (thumbnail.View, *rule.Violation) {
	if f.view == nil {
		v := &facts[thumbnail.View]{}
		var data []byte
		if _, v.fault = f.Picture(); v.fault == nil {
			data, v.fault = f.Content()
		}
		if v.fault == nil {
			var err error
			if v.value, err = thumbnail.Look(data, f.set.opts.Preview); err != nil {
				v.fault = rule.ImageUnreadable.Errorf("%s cannot be parsed: %v", f.key, err)
			}
		}
		f.view = v
	}
	return f.view.value, f.view.fault
}
