// Package wearable holds the files of today's layout, with their names and
// their schemas. These follow @dcl/builder-client 6.1.1.
package wearable

import (
	"encoding/json"
)

// The names that the layout fixes, and those that it replaces.
const (
	ManifestFile  = "wearable.json"
	BuilderFile   = "builder.json"
	SceneFile     = "scene.json"
	EmoteFile     = "emote.json"
	SDKFile       = "sdk.json"
	AssetFile     = "asset.json"
	ThumbnailFile = "thumbnail.png"
	ImageFile     = "image.png"
	VideoFile     = "video.mp4"
)

// The body shapes.
const (
	Male   = "urn:decentraland:off-chain:base-avatars:BaseMale"
	Female = "urn:decentraland:off-chain:base-avatars:BaseFemale"
)

// Limits on thumbnail.png.
const (
	MaxThumbnailSize = 1 << 20
	MaxThumbnailSide = 1024
)

// MostRepresentations is how many representations are looked at. There are only two body
// shapes, so a manifest with more is refused anyway, and the rest would only cost time.
const MostRepresentations = 16

// SizeLimit is the most that the importer and the classic Builder accept for all of an item's files.
func SizeLimit(category string) int64 {
	if category == "skin" {
		return 8 << 20
	}
	return 3 << 20
}

// An Item is the manifests of an item in today's layout.
type Item struct {
	Manifest  Manifest
	Builder   Builder
	HasScript bool
	Scene     string // scene.json; "" if there is none, or if it cannot be read
}

// A Manifest is wearable.json. The last four fields belong to ADR-68's entity;
// the importer refuses them.
type Manifest struct {
	ID          string          `json:"id,omitempty"`
	Name        string          `json:"name"`
	Description string          `json:"description"`
	Rarity      string          `json:"rarity,omitempty"`
	Data        Data            `json:"data"`
	Mapping     json.RawMessage `json:"mapping,omitempty"`

	I18n              []Translation `json:"i18n,omitempty"`
	Thumbnail         string        `json:"thumbnail,omitempty"`
	Image             string        `json:"image,omitempty"`
	CollectionAddress *string       `json:"collectionAddress,omitempty"`
}

// IsLinked reports whether the item belongs to a linked collection. Its URN is
// optional, so a mapping alone marks it too.
func (m *Manifest) IsLinked() bool {
	kind, _ := ParseURN(m.ID)
	return kind == LinkedURN || len(m.Mapping) > 0
}

// Data is how an avatar wears the item.
type Data struct {
	Category             string           `json:"category"`
	Hides                []string         `json:"hides"`
	Replaces             []string         `json:"replaces"`
	Tags                 []string         `json:"tags"`
	RemovesDefaultHiding []string         `json:"removesDefaultHiding,omitzero"`
	BlockVRMExport       *bool            `json:"blockVrmExport,omitempty"`
	OutlineCompatible    *bool            `json:"outlineCompatible,omitempty"`
	SpringBones          json.RawMessage  `json:"springBones,omitempty"`
	RequiredPermissions  []string         `json:"requiredPermissions,omitempty"` // only an entity's
	Representations      []Representation `json:"representations"`
}

// A Representation is the files for some body shapes.
type Representation struct {
	BodyShapes       []string `json:"bodyShapes"`
	MainFile         string   `json:"mainFile"`
	Contents         []string `json:"contents"`
	OverrideHides    []string `json:"overrideHides"`
	OverrideReplaces []string `json:"overrideReplaces"`
}

// A Translation is the name in one locale.
type Translation struct {
	Code string `json:"code"`
	Text string `json:"text"`
}

// Builder is builder.json.
type Builder struct {
	ID           string `json:"id,omitempty"`
	CollectionID string `json:"collectionId,omitempty"`
}

// SDK is sdk.json, which keeps the SDK's fields as they were for an item with no script.
type SDK struct {
	AssetType   json.RawMessage `json:"assetType,omitempty"`
	MenuBarIcon json.RawMessage `json:"menuBarIcon,omitempty"`
}

// IsFacial reports whether a category's main file is a PNG rather than a model.
func IsFacial(category string) bool {
	return category == "eyes" || category == "eyebrows" || category == "mouth"
}
