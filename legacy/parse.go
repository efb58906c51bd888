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

// ErrNotWearable is wrapped by the error for an asset.json that describes
// something else, such as a scene asset.
var ErrNotWearable = errors.New("is not a wearable's")

// Parse reads a manifest. Its name tells wearable.json from asset.json, and
// stands in messages. The builder.json and sdk.json that go with a wearable.json
// are read too, as Assets with few fields and no dialect.
//
// The bytes may be UTF-8, UTF-16 or in a code page, whose likeliest reading is
// taken with a Remark. They may have comments, trailing commas, curly quotes and
// single backslashes in paths, and hold 1 MiB beside their lists of files, 64 levels deep.
func Parse(name string, data []byte) (*Asset, error) { return parse(name, data, isWearable) }

// ParseBesideModel is Parse for a manifest that lies beside a model. Such an
// asset.json is a wearable's even if it gives no more than a name or a thumbnail.
func ParseBesideModel(name string, data []byte) (*Asset, error) {
	return parse(name, data, func(top *object) bool { return isWearable(top) || isSparse(top) })
}

func parse(name string, data []byte, isWearable func(*object) bool) (*Asset, error) {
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

	switch kind := strings.ToLower(path.Base(name)); {
	case kind == "builder.json":
		asset.ID, asset.CollectionID = top.word("id"), top.word("collectionId")
	case kind == "sdk.json":
		asset.AssetType, asset.MenuBarIcon = top.word("assetType"), top.word("menuBarIcon")
	case kind == "wearable.json":
		asset.Dialect = EarlyWearable
		readEarlyWearable(asset, top)
	case !isWearable(top):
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
	top.finish()
	return asset, nil
}

// isWearable tells a wearable's asset.json from the other files of that name.
func isWearable(top *object) bool {
	category := top.peek("category").String()
	return top.peek("main").IsArray() ||
		top.has("bodyShape") || top.has("representations") || top.has("rarity") || top.has("assetType") ||
		vocabulary.Slots.Has(vocabulary.Slots.Spell(category)) ||
		top.peek("data").Get("representations").Exists() ||
		top.has("model") && strings.TrimSpace(category) == "" && !top.has("parameters")
}

// isSparse holds for a manifest that says too little to be anything else. The old
// Builder took every field as optional.
func isSparse(top *object) bool {
	if strings.TrimSpace(top.peek("category").String()) != "" || slices.ContainsFunc([]string{"parameters", "actions", "script"}, top.has) {
		return false
	}
	return top.has("thumbnail") || top.has("name") && !slices.ContainsFunc(top.members, func(m member) bool {
		return !slices.Contains([]string{"id", "name", "description", "category"}, m.folded)
	})
}

func describeOther(top *object) string {
	switch {
	case top.has("category"):
		return "its category is " + text.Quote(top.peek("category").String()) + ", and it has no body shape or rarity"
	case top.has("parameters"):
		return "it has parameters, as a scene asset does"
	}
	return "it has no category, model, body shape or rarity"
}
