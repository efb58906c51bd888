package platform

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Both sites open the first representation's model with three.js, to measure it and to draw it.
// They refuse the archive if that fails. They never open the other body shape's model, so a
// problem in that one is a warning: it uploads, and then the avatar may not be able to wear it.

// checkLoading looks for what stops a main model from loading.
func checkLoading(u *upload) (found rule.List) {
	if u.first != nil && !wearable.IsPNG(u.first.Name()) {
		found.Add(checkFirstModel(u)...)
	}
	for _, main := range u.mains {
		model, fault := main.Model()
		if fault != nil || !gltf.IsModel(main.Name()) {
			continue
		}
		for _, problem := range u.loadingProblems(main, model) {
			if main != u.first {
				problem = problem.AsWarning()
			}
			found.Add(problem)
		}
		if model.Animated && main == u.first {
			found.Add(rule.ModelAnimated.Errorf("%s has an animation, so the sites would make an emote of the item",
				main.Key()))
		} else if model.Animated {
			found.Add(rule.ModelAnimated.Errorf("%s has an animation, which a wearable does not play",
				main.Key()).AsWarning())
		}
	}
	return found
}

// checkFirstModel checks that the sites can parse the model that they open, and find its files.
func checkFirstModel(u *upload) (found rule.List) {
	if !gltf.IsModel(u.first.Name()) {
		return rule.List{rule.ModelUnreadable.Errorf("%s is no .glb, .gltf or PNG, so the sites cannot load it",
			u.first.Key())}
	}
	model, fault := u.first.Model()
	found.Add(fault)
	matches := u.filesByEnding(model.References)
	for _, ref := range model.References {
		if ref.Unused {
			continue
		}
		candidates := matches[ref.Requested()]
		if len(candidates) > 0 {
			found.Add(u.checkRightFile(model, ref, candidates))
			continue
		}
		missing := u.missing(u.first, ref)
		if missing != nil {
			found.Add(missing)
		} else {
			found.Add(rule.NameRefused.Errorf(
				"%s loads %s, and the classic Builder finds no file whose name ends in %s",
				u.first.Key(), text.Quote(ref.URI), text.Quote(ref.Requested())))
		}
	}
	return found
}

// filesByEnding finds the files that the sites may load for each reference, in the archive's order.
// The sites ignore folders: they load the first file whose name ends in the URI's last part.
func (u *upload) filesByEnding(references []gltf.Reference) map[string][]*fileset.File {
	if len(references) == 0 {
		return nil
	}
	matches := map[string][]*fileset.File{}
	for _, ref := range references {
		matches[ref.Requested()] = nil
	}
	// Looking up each ending of each name stays quick for thousands of files and references.
	for _, f := range u.sent {
		base := path.Base(f.Name())
		for start := range len(base) {
			if files, ok := matches[base[start:]]; ok {
				matches[base[start:]] = append(files, f)
			}
		}
	}
	return matches
}

// checkRightFile reports a reference for which the sites would load another file than its own.
func (u *upload) checkRightFile(model gltf.Model, ref gltf.Reference, candidates []*fileset.File) *rule.Violation {
	own := u.usable(resolve(u.first.Name(), ref))
	if own == nil {
		return nil // checkModels and checkListing report that
	}
	wrongAt := slices.IndexFunc(candidates, func(f *fileset.File) bool { return !fileset.SameContent(f, own) })
	if wrongAt < 0 {
		return nil
	}
	wrong := candidates[wrongAt]
	if u.Unordered {
		return rule.ZipOrder.Errorf("%s must come before %s in the ZIP's order, or the sites give %s the wrong file",
			own.Name(), wrong.Name(), u.first.Name())
	}
	if wrongAt > 0 {
		return nil
	}

	violation := rule.NameRefused.Errorf("%s loads %s, and the sites give it %s, which comes first in the ZIP",
		u.first.Key(), text.Quote(ref.URI), wrong.Name())
	for _, buffer := range model.Buffers {
		if buffer.File != nil && buffer.File.Key == ref.Key && wrong.Size() < buffer.Needed {
			return violation
		}
	}
	for _, image := range model.Images {
		if image.File == nil || image.File.Key != ref.Key {
			continue
		}
		content, _ := wrong.Content() // Verify reports a file that cannot be read
		if !browserDecodes(image.HeaderIn(content)) {
			return violation
		}
	}
	return violation.AsWarning() // the model loads, but the site shows and measures it wrongly
}

// undecodedExtensions are those for which the sites have no decoder, with their names for a message.
var undecodedExtensions = map[string]string{
	"EXT_meshopt_compression": "meshopt compression",
	"KHR_meshopt_compression": "meshopt compression",
	"EXT_texture_webp":        "WebP textures",
	"KHR_texture_basisu":      "KTX2 textures",
}

// loadingProblems checks a model that could be parsed.
func (u *upload) loadingProblems(f *fileset.File, model gltf.Model) (found rule.List) {
	unsupported := whyUnsupported(model)
	if unsupported != "" {
		// Its data is in a form that the checks below do not know.
		return rule.List{rule.ModelUnsupported.Errorf("%s %s, so the sites cannot load it", f.Key(), unsupported)}
	}
	if !model.HasScene {
		found.Add(rule.ModelUnreadable.Errorf("%s has no scene, so the sites cannot load it", f.Key()))
	} else if !model.HasMesh {
		found.Add(rule.ModelUnreadable.Errorf("%s has no mesh in its scene, so there is nothing to wear", f.Key()).
			FixBy("export the model again, with its mesh selected and visible"))
	}
	short := u.checkBuffers(f, model)
	if short != nil {
		return append(found, short) // its textures may be cut off too, which would say nothing new
	}
	return append(found, u.checkTextures(f, model)...)
}

// whyUnsupported finishes a sentence about a model whose format the sites do not read, or returns "".
func whyUnsupported(model gltf.Model) string {
	switch {
	case model.Version == "":
		return "does not say that it is glTF 2.0"
	case !strings.HasPrefix(model.Version, "2"):
		return "is glTF " + text.Excerpt(model.Version) + ", not 2.0"
	case model.Draco:
		return "needs Draco compression"
	}
	for _, extension := range model.Required {
		if name, ok := undecodedExtensions[extension]; ok {
			return fmt.Sprintf("needs %s (%s)", name, extension)
		}
	}
	return ""
}

// checkBuffers reports the first buffer that holds less data than the model uses.
func (u *upload) checkBuffers(f *fileset.File, model gltf.Model) *rule.Violation {
	for _, buffer := range model.Buffers {
		name := "its own buffer"
		size := buffer.Size
		if buffer.File != nil {
			file := u.usable(resolve(f.Name(), *buffer.File))
			if file == nil {
				continue // it is reported as missing
			}
			name = file.Key()
			size = file.Size()
		}
		if size < buffer.Needed {
			return rule.ModelUnreadable.Errorf("%s needs %d bytes from %s, which is cut short at %d",
				f.Key(), buffer.Needed, name, size)
		}
	}
	return nil
}

// checkTextures reads the header of each image that the model uses. It decodes no pixels,
// which would make a conversion several times slower.
func (u *upload) checkTextures(f *fileset.File, model gltf.Model) (found rule.List) {
	// Each file is read once, though many images may be parts of one buffer. The reading
	// stops at the largest size limit, as an item beyond that is refused anyway.
	contents := map[*fileset.File][]byte{}
	bytesLeft := wearable.SizeLimit("skin")

	for _, image := range model.Images {
		if !image.Used {
			continue
		}
		header := image.Header
		if image.File != nil {
			file := u.usable(resolve(f.Name(), *image.File))
			if file != nil && contents[file] == nil && file.Size() <= bytesLeft {
				bytesLeft -= file.Size()
				contents[file], _ = file.Content() // Verify reports a file that cannot be read
			}
			if contents[file] == nil {
				continue
			}
			header = image.HeaderIn(contents[file])
		}
		if !browserDecodes(header) {
			found.Add(rule.TextureUnreadable.Errorf("%s cannot load its texture %s: %v",
				f.Key(), text.Quote(image.Label), header.Err))
		}
	}
	return found
}

func browserDecodes(header gltf.Header) bool {
	return header.Err == nil || isOtherBrowserFormat(header.Start)
}

// isOtherBrowserFormat recognises BMP and AVIF. We cannot read them, but a browser can.
func isOtherBrowserFormat(start []byte) bool {
	return bytes.HasPrefix(start, []byte("BM")) || bytes.Contains(start, []byte("ftypavif"))
}
