package platform

import "github.com/wearable-migrate/wearable-migrate/converter/internal/options"

// IsTooLarge reports whether an item's size would have it refused, on upload or when it is published.
func IsTooLarge(item Item, opts options.Options) bool {
	u := newUpload(item, opts)
	isOverUploadLimit := !u.isEntity() && (len(checkImporterSize(u)) > 0 || checkDialogSize(u) != nil)
	return isOverUploadLimit || checkServerSize(u) != nil
}
