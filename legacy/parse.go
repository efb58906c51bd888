package legacy

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
)

// ErrNotWearable is wrapped by the error for a manifest that describes
// something else, such as a scene asset or an emote.
var ErrNotWearable = errors.New("is not a wearable's")

// Parse reads a manifest. Its name tells wearable.json from asset.json, and
// is used in messages. The builder.json and sdk.json that go with a wearable.json
// are read too, as Assets with few fields and no dialect.
//
// The bytes may be UTF-8 or UTF-16. Otherwise the likeliest code page is used, with a
// Remark. They may have comments, trailing commas, curly quotes and single backslashes
// in paths. The limits are 1 MiB, not counting the lists of files, and 64 levels of nesting.
func Parse(name string, data []byte) (*Asset, error) { return parse(name, data, isWearable) }

// ParseBesideModel is Parse for a manifest that lies beside a model. Such an
// asset.json is a wearable's even if it gives no more than a name or a thumbnail.
func ParseBesideModel(name string, data []byte) (*Asset, error) {
	return parse(name, data, func(top *object) bool { return isWearable(top) || isSparse(top) })
}

// parse reads a manifest. accepts says whether an asset.json is a wearable's.
func parse(name string, data []byte, accepts func(*object) bool) (*Asset, error) {
	doc, err := jsontext.Read(data)
	if err != nil {
		return nil, fmt.Errorf("%s %w", name, err)
	}
	asset := &Asset{}
	top := newObject(asset, name, "", gjson.Parse(doc.JSON))
	if doc.Choice.IsGuess() {
		top.remark(GuessedEncoding, doc.Choice.Describe())
	} else if doc.Encoding != text.UTF8 {
		top.remark(OtherEncoding, "read as "+string(doc.Encoding))
	}
	if doc.Relaxed {
		top.remark(RelaxedSyntax, "comments and trailing commas are ignored")
	}
	for _, typo := range doc.Typos {
		top.remark(RelaxedSyntax, typo.Reading)
	}

	kind := strings.ToLower(path.Base(name))
	sign := emoteSign(top)
	switch {
	case kind == "builder.json":
		asset.ID = top.word("id")
		asset.CollectionID = top.word("collectionId")
	case kind == "sdk.json":
		asset.AssetType = top.word("assetType")
		asset.MenuBarIcon = top.word("menuBarIcon")
	case sign != "":
		return nil, fmt.Errorf("%s %w: %s, so it is an emote", name, ErrNotWearable, sign)
	case kind == "wearable.json":
		asset.Dialect = EarlyWearable
		readEarlyWearable(asset, top)
	case !accepts(top):
		return nil, fmt.Errorf("%s %w: %s", name, ErrNotWearable, describeOther(top))
	case top.peek("main").IsArray():
		asset.Dialect = Catalogue
		readCatalogue(asset, top)
	case top.has("data") && !top.has("representations"):
		asset.Dialect = EarlyWearable
		readEarlyWearable(asset, top)
	case top.has("representations"):
		asset.Dialect = Draft
		readDraft(asset, top)
	default:
		asset.Dialect = Flat
		readFlat(asset, top)
	}
	top.discardRest()
	return asset, nil
}

// isWearable tells a wearable's asset.json from the other files of that name.
func isWearable(top *object) bool {
	if top.hasAny("bodyShape", "representations", "rarity", "assetType") {
		return true
	}
	if top.peek("main").IsArray() || top.peek("data").Get("representations").Exists() {
		return true
	}
	category := top.peek("category").String()
	if strings.TrimSpace(category) != "" {
		return isWearableCategory(category)
	}
	// A scene asset has a model too, but with a category or parameters.
	return top.has("model") && !top.has("parameters")
}

// isWearableCategory accepts any spelling, and also "head" and "hands", so that
// such an item gets an error about its category and is not skipped.
func isWearableCategory(category string) bool {
	return vocabulary.Slots.Has(vocabulary.Slots.Spell(category))
}

// isSparse reports whether a manifest has just a thumbnail or a name, and nothing that marks it as
// another kind of file. The old Builder accepted a manifest with any field missing.
func isSparse(top *object) bool {
	hasCategory := strings.TrimSpace(top.peek("category").String()) != ""
	if hasCategory || top.hasAny("parameters", "actions", "script") {
		return false // these mark a scene asset; isWearable has already accepted a wearable's category
	}
	if top.has("thumbnail") {
		return true
	}
	// Many kinds of file have a name, so a name counts only if there is no unknown key beside it.
	for _, m := range top.members {
		if !slices.Contains([]string{"id", "name", "description", "category"}, m.folded) {
			return false
		}
	}
	return top.has("name")
}

// describeOther says why an asset.json is not a wearable's.
func describeOther(top *object) string {
	switch {
	case top.has("category"):
		return "its category is " + text.Quote(top.peek("category").String()) + ", and it has no body shape or rarity"
	case top.has("parameters"):
		return "it has parameters, as a scene asset does"
	}
	return "it has no category, model, body shape or rarity"
}
