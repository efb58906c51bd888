package rule

// The item's values.
var (
	CategoryMissing = Fields.define("category-missing", fatal, Importer,
		"The manifest has no category, and the files do not show one.",
		"give the item a category, such as hat or upper_body")
	CategoryGuessed = Fields.define("category-guessed", warning, Tool,
		"The manifest has no category, so the name of a folder around the item is used.",
		"check that it is the right category")
	CategoryUnknown = Fields.define("category-unknown", fatal, Importer,
		"The category is not one of the platform's. head can be hidden, but is no category.",
		"use one of the platform's categories")
	RarityUnknown = Fields.define("rarity-unknown", fatal, Importer,
		"The rarity is not one of the platform's.",
		"use one of the platform's rarities")
	SlotUnknown = Fields.define("slot-unknown", fatal, Importer,
		"The item hides or replaces something that is not a category, head or hands.",
		"correct the entry or remove it")
	DescriptionTooLong = Fields.define("description-too-long", fatal, Importer,
		"The description is over 64 characters.",
		"shorten the description to 64 characters")
	TextHasColon = Fields.define("text-has-colon", fatal, Importer,
		"The name or the description has a colon, which the platform does not allow.",
		"replace the colon, for example with a dash")
	BodyShapeUnknown = Fields.define("body-shape-unknown", fatal, Importer,
		"A body shape is neither male, female nor both.",
		"use male, female or both")
	BodyShapeRepeated = Fields.define("body-shape-repeated", fatal, Importer,
		"Two different representations are for the same body shape.",
		"keep one representation for each body shape")
	FieldMalformed = Fields.define("field-malformed", fatal, Tool,
		"A field has the wrong type of value, such as an object in place of a text.",
		"write the field as a text or a list of texts")
	NameTooLong = Fields.define("name-too-long", warning, AnySite,
		"The name is over 32 characters. The Creators site cuts it, and the classic Builder does not save it.",
		"shorten the name to 32 characters",
		StopsPublishing)
	NameMissing = Fields.define("name-missing", warning, Tool,
		"The manifest has no name, so the archive's or the folder's is used.",
		"give the item a name")
	TagsTooMany = Fields.define("tags-too-many", warning, Builder,
		"There are more than 20 tags. They import, but the Builder will not save them.",
		"keep the 20 tags that matter most",
		StopsPublishing)
	BodyShapeMissing = Fields.define("body-shape-missing", warning, Tool,
		"The manifest names no body shape, so the model is used for both.",
		"check that the model fits both, or set bodyShape to male or female")
	RepresentationDropped = Fields.define("representation-dropped", warning, Tool,
		"You changed bodyShape, so the files for the other body shape are no longer worn.",
		"check that the item is not meant for that body shape, or set bodyShape to both")
	RarityMissing = Fields.define("rarity-missing", note, AnySite,
		"The item has no rarity. The Creators site then picks epic, and the classic Builder asks for one. A "+
			"rarity cannot change after publishing.",
		"choose one with --set rarity=RARITY, or on the site before you publish")
	DefaultApplied = Fields.define("default-applied", note, Tool,
		"This kind of asset.json had default hides and replaces for each category. They are now written out.",
		"nothing to do; set the field to (none) for an empty list",
		NoAction)
	FieldSet = Fields.define("field-set", note, Tool,
		"A value comes from --set or from the fix sheet.",
		"nothing to do",
		NoAction)
	FieldDropped = Fields.define("field-dropped", note, Tool,
		"A field is empty, or has no place in the new layout. The report keeps its value.",
		"nothing to do, unless you need the value elsewhere",
		NoAction)
)

// Ids and URNs.
var (
	IDNotUUID = Fields.define("id-not-uuid", warning, Builder,
		"The id or the collectionId is not a UUID. That matters only to a program that uploads: the sites ignore "+
			"both.",
		"if a program uploads the item, use the UUID that the Builder shows, or (none); the sites need nothing")
	IDShared = Fields.define("id-shared", warning, Tool,
		"Several items have the same id. The sites ignore it, but a program that uploads them would keep only "+
			"the last.",
		"if a program uploads the items, give each its own id, or (none); the sites need nothing")
	URNShared = Fields.define("urn-shared", warning, Tool,
		"Several items have the same URN.",
		"give each item its own URN")
	URNUnknown = Fields.define("urn-unknown", warning, Tool,
		"The URN is of no known kind or network, so it is dropped.",
		"correct the URN if the item is a linked wearable")
	URNDropped = Fields.define("urn-dropped", note, ADR,
		"A standard wearable gets its URN when it is published, so the old one is left out.",
		"nothing to do; --target entity keeps it",
		NoAction)
)

// ADR-68's entity, which --target entity writes.
var (
	URNMissing = Fields.define("urn-missing", fatal, ADR,
		"An entity needs a standard, collections-v1 or base avatar URN, and the item has none.",
		"set urn to urn:decentraland:NETWORK:collections-v2:0xADDRESS:INDEX, or pass --urn-prefix")
	URNLinked = Fields.define("urn-linked", fatal, ADR,
		"Only publishing can make a linked wearable's entity, which needs a Merkle proof.",
		"convert this item with --target builder and publish it from the Builder")
	EntityIncomplete = Fields.define("entity-incomplete", fatal, ADR,
		"A standard wearable's entity needs a rarity and a thumbnail.",
		"set the missing field")
	AddressUnknown = Fields.define("address-unknown", note, ADR,
		"A collections-v1 URN does not name its contract, so the entity's collectionAddress is empty.",
		"fill in collectionAddress if what reads the entity needs it")
	ImageCopied = Fields.define("image-copied", note, ADR,
		"An entity needs an image, and the item has no image.png or NAME.png, so the thumbnail is copied.",
		"nothing to do; add an image.png to use another picture",
		NoAction)
)
