package fileset

import (
	"errors"
	"io"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// cached is the outcome of parsing a file, which many steps ask for.
type cached[T any] struct {
	value T
	fault *rule.Violation
}

// Model reads a model's JSON. For a file that is no model, it returns an empty one.
func (f *File) Model() (gltf.Model, *rule.Violation) {
	if !gltf.IsModel(f.key) {
		return gltf.Model{}, nil
	}
	if f.model == nil {
		model, fault := f.readModel()
		f.model = &cached[gltf.Model]{model, fault}
	}
	return f.model.value, f.model.fault
}

func (f *File) readModel() (model gltf.Model, fault *rule.Violation) {
	var err error
	fault = f.scan(func(r io.Reader) { model, err = gltf.Read(r, f.Size(), f.set.opts.Publish) })
	if fault == nil && err != nil {
		fault = rule.ModelUnreadable.Errorf("%s cannot be parsed: %v", f.key, err)
	}
	return model, fault
}

// Picture reads an image's header. If it returns a violation, the image must not be decoded.
func (f *File) Picture() (thumbnail.Info, *rule.Violation) {
	if f.picture == nil {
		info, fault := f.readPicture()
		f.picture = &cached[thumbnail.Info]{info, fault}
	}
	return f.picture.value, f.picture.fault
}

func (f *File) readPicture() (info thumbnail.Info, fault *rule.Violation) {
	willBeDecoded := f.set.opts.Publish || f.set.opts.Preview
	if willBeDecoded && f.Size() <= wearable.MaxThumbnailSize {
		f.unpacked, _ = f.Content() // so that View does not unpack it again; scan reports a failure
	}
	var err error
	fault = f.scan(func(r io.Reader) { info, err = thumbnail.Inspect(r) })
	switch {
	case fault != nil:
		return info, fault
	case errors.Is(err, thumbnail.ErrTooLarge):
		return info, rule.LimitExceeded.Errorf("%s is %v, %v", f.key, info, err)
	case err != nil:
		return info, rule.ImageUnreadable.Errorf("%s cannot be parsed: %v", f.key, err)
	}
	return info, nil
}

// View decodes an image, once for both the checks and the report.
func (f *File) View() (thumbnail.View, *rule.Violation) {
	if f.view == nil {
		view, fault := f.readView()
		f.view = &cached[thumbnail.View]{view, fault}
	}
	return f.view.value, f.view.fault
}

func (f *File) readView() (thumbnail.View, *rule.Violation) {
	_, fault := f.Picture()
	if fault != nil {
		return thumbnail.View{}, fault
	}
	data, fault := f.Content()
	if fault != nil {
		return thumbnail.View{}, fault
	}
	view, err := thumbnail.Look(data, f.set.opts.Preview)
	if err != nil {
		return view, rule.ImageUnreadable.Errorf("%s cannot be parsed: %v", f.key, err)
	}
	return view, nil
}
