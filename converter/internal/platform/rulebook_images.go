package platform

import (
	"bytes"
	"fmt"
	"math/bits"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

const (
	maxTextureSide   = 1024
	minClearFraction = 0.9 // of a thumbnail's outermost pixels
)

func hasRefusedSize(h gltf.Header) bool { return h.Width != h.Height || h.Width > maxTextureSide }

func isPowerOfTwo(n int) bool { return bits.OnesCount(uint(n)) == 1 }

// advisedSize is the square that curators like best and that is nearest to an image's longer side.
func advisedSize(h gltf.Header) string {
	side := maxTextureSide
	for side*3/4 > max(h.Width, h.Height) {
		side /= 2
	}
	return fmt.Sprintf("%d×%d", side, side)
}

// checkTextures is rules M-03 and M-04. They hold for every image of a model, used or not.
func checkTextures(name string, images []gltf.Image) rule.List {
	const exportAgain = ", and export the model again from Blender"
	var found rule.List
	for _, img := range images {
		h := img.Header
		if h.Skipped {
			continue
		}
		where := "the texture " + text.Quote(img.Label) + " of " + name
		if h.Err != nil {
			found.Add(rule.TextureFormatRefused.Errorf("%s is no 8-bit PNG or JPEG: %v", where, h.Err))
			continue
		}
		if h.Format != "PNG" && h.Format != "JPEG" {
			found.Add(rule.TextureFormatRefused.Errorf("%s is a %s, and curators accept only PNG and JPEG",
				where, h.Format))
		} else if h.BitDepth() != 8 {
			found.Add(rule.TextureFormatRefused.Errorf("%s is a %d-bit PNG, and curators accept only 8 bits",
				where, h.BitDepth()))
		}
		wrongSize := checkImageSize(where, h, rule.TextureSizeRefused)
		if wrongSize != nil {
			found.Add(wrongSize.FixBy(wrongSize.Fix + exportAgain))
		}
	}
	return found
}

// checkImageSize gives a violation of refused, or advice, or nil.
func checkImageSize(where string, h gltf.Header, refused *rule.Rule) *rule.Violation {
	var found *rule.Violation
	switch {
	case hasRefusedSize(h):
		found = refused.Errorf("%s is %d×%d, and curators accept only squares of at most %d px",
			where, h.Width, h.Height, maxTextureSide)
	case !isPowerOfTwo(h.Width):
		found = rule.CurationAdvice.Errorf("%s is %d×%d, which is no power of two", where, h.Width, h.Height)
	default:
		return nil
	}
	return found.FixBy("scale it to " + advisedSize(h) + " in an image editor")
}

// checkFaceImages is rules S-01 and M-03 for eyes, eyebrows and mouths.
// They hold for every PNG of the item but its thumbnail and image.png, and not only for those that are worn.
func checkFaceImages(u *upload) rule.List {
	var found rule.List
	for _, f := range u.sentExcept(wearable.ThumbnailFile, wearable.ImageFile) {
		if !wearable.IsPNG(f.Name()) || f.Size() > maxBytesToRead {
			continue
		}
		content, fault := f.Content()
		if fault != nil {
			continue // it has a finding of its own
		}
		h := gltf.ReadHeader(content)
		// The rule book decodes the image. Looking for its last chunk finds the usual damage, and is much faster.
		isCutShort := bytes.LastIndex(content, []byte("IEND")) < 0
		if h.Err != nil || !h.IsPNG() || isCutShort {
			found.Add(rule.FaceImageRefused.Errorf("%s is not a sound PNG, and curators accept nothing else", f.Key()))
			continue
		}
		found.Add(checkImageSize(f.Key(), h, rule.FaceImageRefused))
		if !h.HasAlphaChannel() {
			found.Add(rule.FaceImageRefused.Errorf("%s has no alpha channel, which curators ask for", f.Key()).
				FixBy("save it as an RGBA PNG; in GIMP, choose Image → Mode → RGB, " +
					"then Layer → Transparency → Add Alpha Channel"))
		}
	}
	return found
}

// checkThumbnailLook is rule S-06. The rule book only advises a clear background, but
// an opaque one is the commonest reason that curators send a collection back.
func checkThumbnailLook(u *upload) rule.List {
	thumbnail := u.byName[wearable.ThumbnailFile]
	if !thumbnail.IsUsable() {
		return nil
	}
	view, fault := thumbnail.View()
	if fault != nil {
		return rule.List{fault}
	}
	var found rule.List
	if view.ClearBorder < minClearFraction {
		found.Add(rule.ThumbnailOpaque.Errorf(
			"%d%% of the outermost pixels of %s are transparent, and curators ask for 90%%",
			int(view.ClearBorder*100), thumbnail.Key()))
	}
	info, _ := thumbnail.Picture()
	if info.Width != info.Height {
		found.Add(rule.CurationAdvice.Errorf("%s is %d×%d, and curators ask for a square",
			thumbnail.Key(), info.Width, info.Height).
			FixBy("convert with --thumbnail fit, or make its canvas square in an image editor"))
	}
	return found
}
