package repair

import (
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// removeSourceMaps takes the inline source maps out of the item's scripts. They are often most of a script.
func (r *repairer) removeSourceMaps() {
	for _, f := range r.files.Kept(isScript) {
		code, _ := f.Content() // the checks report a file that cannot be read
		shorter := wearable.Code(code).WithoutSourceMaps()
		saved := len(code) - len(shorter)
		// The sites drop an empty file, so a script that is only a map keeps it.
		if saved > 0 && len(shorter) > 0 {
			r.rewrite(f, shorter, "loses its inline source map of "+text.Size(int64(saved)))
		}
	}
}
