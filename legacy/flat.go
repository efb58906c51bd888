package legacy

import (
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// readFlat reads the first asset.json. The later dialects add to it, and
// people mixed them, so each of those is read for these keys as well.
func readFlat(a *Asset, top *object) {
	a.ID, a.CollectionID, a.URN = top.word("id"), top.word("collectionId"), top.word("urn")
	if strings.HasPrefix(text.Fold(a.ID.Text), "urn:") {
		a.fill(&a.URN, a.ID, sameWord)
		a.ID = Field{}
	}
	a.CollectionAddress = top.word("collectionAddress")
	a.Name, a.Description = top.word("name"), top.text("description")
	a.Translations = readTranslations(top)
	a.Rarity = top.word("rarity")
	a.Thumbnail, a.Image = top.word("thumbnail"), top.word("image")
	a.AssetType, a.MenuBarIcon = top.word("assetType"), top.word("menuBarIcon")
	a.Mapping, _ = top.take("mapping")
	readData(a, top)

	only := Representation{Model: top.word("model"), BodyShapes: readBodyShapes(top)}
	if only.Model.Present() || only.BodyShapes.Present() {
		a.Representations = []Representation{only}
	}
}

// readData reads the fields that today's layout keeps under "data".
func readData(a *Asset, o *object) {
	a.Category = o.word("category")
	a.Tags, a.Hides, a.Replaces = o.list("tags"), o.list("hides"), o.list("replaces")
	a.RemovesDefaultHiding = o.list("removesDefaultHiding")
	a.BlockVRMExport = o.boolean("blockVrmExport")
}
