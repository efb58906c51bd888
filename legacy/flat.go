package legacy

import (
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// readFlat reads the first asset.json. The later dialects add to it, and
// people mixed them, so each of those is read for these keys as well.
func readFlat(a *Asset, top *object) {
	a.ID = top.word("id")
	a.CollectionID = top.word("collectionId")
	a.URN = top.word("urn")
	// An entity's id is its URN, whereas the Builder's id is a UUID.
	if strings.HasPrefix(text.Fold(a.ID.Text), "urn:") {
		a.fill(&a.URN, a.ID, sameWord)
		a.ID = Field{}
	}
	a.CollectionAddress = top.word("collectionAddress")
	a.Name = top.word("name")
	a.Description = top.text("description")
	a.Translations = readTranslations(top)
	a.Rarity = top.word("rarity")
	a.Thumbnail = top.word("thumbnail")
	a.Image = top.word("image")
	a.AssetType = top.word("assetType")
	a.MenuBarIcon = top.word("menuBarIcon")
	a.Mapping = top.raw("mapping")
	readData(a, top)

	only := Representation{Model: top.word("model"), BodyShapes: readBodyShapes(top)}
	if only.Model.Present() || only.BodyShapes.Present() {
		a.Representations = []Representation{only}
	}
}

// readData reads the fields that today's layout keeps under "data".
func readData(a *Asset, o *object) {
	a.Category = o.word("category")
	a.Tags = o.list("tags")
	a.Hides = o.list("hides")
	a.Replaces = o.list("replaces")
	a.RemovesDefaultHiding = o.list("removesDefaultHiding")
	a.BlockVRMExport = o.boolean("blockVrmExport")
	a.RequiredPermissions = o.list("requiredPermissions")
	a.OutlineCompatible = o.boolean("outlineCompatible")
	if o.peek("springBones").IsObject() {
		a.SpringBones = o.raw("springBones")
	}
}
