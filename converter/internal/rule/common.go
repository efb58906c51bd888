package rule

// Common lists the rules that most people meet, which explain and docs/findings.md show first.
// They are the most frequent findings on real items, and the usual mistakes in a typed manifest.
var Common = []*Rule{
	RarityMissing, RarityUnknown, CategoryMissing, NameTooLong, TextHasColon, ModelMissing, ModelGuessed,
	TooLarge, TrianglesOverBudget, SceneCreated, SetAfterUpload, ThumbnailSize, FieldDropped, NotAWearable,
}
