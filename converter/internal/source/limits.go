package source

import (
	"path"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Limits on what one ZIP on the disk holds. ZIPs hardly shrink when they are
// packed again, so a real download stays far below them.
const (
	maxDepth         = 8 // the ZIP on the disk is the first
	maxInnerZips     = 200_000
	maxManifestBytes = 32 << 20

	// Inner ZIPs may unpack to maxGrowth times their packed size, plus some slack.
	maxGrowth   = 10
	slackForOne = 256 << 20
	slackForAll = 4 << 30
)

// A zipBudget is what is left for the inner ZIPs of one source, at all depths.
type zipBudget struct{ zips, bytes int64 }

func newZipBudget(outermost *archive.Archive) *zipBudget {
	return &zipBudget{zips: maxInnerZips, bytes: slackForAll + maxGrowth*outermost.Size()}
}

// chargeInnerZips takes the ZIPs among the candidates from the budget. It goes by
// their headers, so a ZIP bomb is refused before any of it is unpacked.
func (z *zipFile) chargeInnerZips(candidates []*candidate) *rule.Violation {
	for _, c := range candidates {
		if !c.isZip() {
			continue
		}
		file := z.File(c.name)
		z.budget.zips--
		z.budget.bytes -= file.ReadCost()
		switch {
		case z.depth >= maxDepth:
			return overLimit("it holds ZIPs more than 8 levels deep")
		case file.Size > slackForOne+maxGrowth*file.PackedSize():
			return overLimit(c.name + " unpacks to " + text.Size(file.Size) + ", far more than it takes in the archive")
		case z.budget.zips < 0:
			return overLimit("it holds more than 200,000 ZIPs, with those around it")
		case z.budget.bytes < 0:
			return overLimit("its ZIPs, with those around it, unpack to over 4 GiB more than ten times the outermost")
		}
	}
	return nil
}

// checkManifestSizes limits the manifests of one ZIP, which are all in memory at once.
// Only the file lists of a wearable.json can take it past jsontext.MaxSize, and
// they have a limit of their own.
func checkManifestSizes(manifests []*archive.File) *rule.Violation {
	var manifestBytes, listBytes int64
	for _, file := range manifests {
		size := min(file.Size, manifest.MaxSize(path.Base(file.Name))) // a larger one is never read
		manifestBytes += min(size, jsontext.MaxSize)
		listBytes += max(0, size-jsontext.MaxSize)
	}
	if manifestBytes > maxManifestBytes || listBytes > maxManifestBytes {
		return overLimit("its manifests add up to more than " + text.Size(maxManifestBytes))
	}
	return nil
}

func overLimit(what string) *rule.Violation {
	return rule.LimitExceeded.Errorf("%s", what).FixBy("unpack it, and convert the folders that hold the items")
}
