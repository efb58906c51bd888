package rule

// The item's values.
var (
	CategoryMissing = define("category-missing", fatal, Importer,
		"The manifest has no category, and one cannot be told from the files.",
		"give the item a category, such as hat or upper_body")
	CategoryGuessed = define("category-guessed", warning, Tool,
		"The manifest has no category, and the item lies in a folder that is named after one. That one is used.",
		"check that it is the right category")
	CategoryUnknown = define("category-unknown", fatal, Importer,
		"The category is not one of the platform's. The ADRs list head, but the importer takes it only in hides and replaces.",
		"use one of the platform's categories")
	RarityUnknown = define("rarity-unknown", fatal, Importer,
		"The rarity is not one of the platform's.",
		"use one of the platform's rarities")
	SlotUnknown = define("slot-unknown", fatal, Importer,
		"A list of what the item hides or replaces holds something other than a category, head or hands.",
		"correct the entry or remove it")
	DescriptionTooLong = define("description-too-long", fatal, Importer,
		"The description is over 64 characters, counted in Unicode code points. Text is never cut unasked.",
		"shorten the description to 64 characters")
	TextHasColon = define("text-has-colon", fatal, Importer,
		"The name or the description holds a colon, which the platform uses as a separator.",
		"replace the colon, for example with a dash")
	BodyShapeUnknown = define("body-shape-unknown", fatal, Importer,
		"A body shape is neither male, female nor both.",
		"use male, female or both")
	BodyShapeRepeated = define("body-shape-repeated", fatal, Importer,
		"Two different representations are for the same body shape.",
		"keep one representation for each body shape")
	FieldMalformed = define("field-malformed", fatal, Tool,
		"A field holds the wrong type of value, such as an object in place of a text.",
		"write the field as a text or a list of texts")
	NameTooLong = define("name-too-long", warning, Builder,
		"The name is over 32 characters. It imports, but the Builder will not save it.",
		"shorten the name to 32 characters", StopsPublishing)
	NameMissing = define("name-missing", warning, Tool,
		"The manifest has no name, so the archive's or the folder's is used.",
		"give the item a name")
	TagsTooMany = define("tags-too-many", warning, Builder,
		"There are more than 20 tags. They import, but the Builder will not save them.",
		"keep the 20 tags that matter most", StopsPublishing)
	BodyShapeMissing = define("body-shape-missing", warning, Tool,
		"The manifest names no body shape, so the model is used for both.",
		"check that the model fits both, or set bodyShape to male or female")
	RepresentationDropped = define("representation-dropped", warning, Tool,
		"An edit of bodyShape leaves one of the item's representations out.",
		"check that the item is not meant for that body shape, or set bodyShape to both")
	RarityMissing = define("rarity-missing", note, Tool,
		"The manifest has no rarity. The item imports without one.",
		"set a rarity now, or choose one in the Builder")
	DefaultApplied = define("default-applied", note, Tool,
		"In the catalogue dialect, an absent hides or replaces stood for a list that depends on the category. That list is written out.",
		"nothing to do; set the field to (none) for an empty list", NoAction)
	FieldSet = define("field-set", note, Tool,
		"A value comes from --set or from the fix sheet.",
		"nothing to do", NoAction)
	FieldDropped = define("field-dropped", note, Tool,
		"A field has no place in the new layout, or is empty. The report holds its value.",
		"nothing to do, unless you need the value elsewhere", NoAction)
)

// Its identity.
var (
	IDNotUUID = define("id-not-uuid", warning, Builder,
		"The id or the collectionId is not a UUID. The upload dialogs ignore both, but the Builder's server refuses it from a program that uploads with the importer.",
		"if a program uploads the item, use the UUID that the Builder shows, or (none); the dialog needs nothing")
	IDShared = define("id-shared", warning, Tool,
		"Several items have one id. The upload dialogs ignore it, but a program that uploads with the importer would replace each item with the next.",
		"if a program uploads the items, give each its own id, or (none); the dialog needs nothing")
	URNShared = define("urn-shared", warning, Tool,
		"Several items have one URN, which can name only one of them.",
		"give each item its own URN")
	URNUnknown = define("urn-unknown", warning, Tool,
		"The URN is not a standard, collections-v1, linked or base avatar one on a known network. It is dropped.",
		"correct the URN if the item is a linked wearable")
	URNDropped = define("urn-dropped", note, ADR,
		"ADR-69 leaves a standard wearable's URN out, as publishing assigns it.",
		"nothing to do; --target entity keeps it", NoAction)
)

// ADR-68's entity.
var (
	URNMissing = define("urn-missing", fatal, ADR,
		"An entity's id is its URN, and the item has no standard, collections-v1 or base avatar one.",
		"set urn to urn:decentraland:NETWORK:collections-v2:0xADDRESS:INDEX, or pass --urn-prefix")
	URNLinked = define("urn-linked", fatal, ADR,
		"A linked wearable's entity needs a Merkle proof, which only publishing produces.",
		"convert this item with --target builder and publish it from the Builder")
	EntityIncomplete = define("entity-incomplete", fatal, ADR,
		"A standard wearable's entity needs a rarity and a thumbnail.",
		"set the missing field")
	AddressUnknown = define("address-unknown", note, ADR,
		"A collections-v1 URN names its collection, and not the contract. The entity's collectionAddress is empty, which its schema takes.",
		"fill in collectionAddress if what reads the entity needs it")
	ImageCopied = define("image-copied", note, ADR,
		"An entity has an image, and the item has neither image.png nor NAME.png, so the thumbnail is copied.",
		"nothing to do; add an image.png to use another picture", NoAction)
)

// Its manifests.
var (
	ManifestUnreadable = define("manifest-unreadable", fatal, Importer,
		"A manifest is not valid JSON, or its encoding cannot be told.",
		"correct the file at the place named, and save it as UTF-8")
	ManifestRefused = define("manifest-refused", fatal, Importer,
		"A key of wearable.json, builder.json or scene.json is missing, unknown or of the wrong type.",
		"correct the key or remove it; convert mends a wearable.json of an older form")
	LegacyLayout = define("legacy-layout", fatal, Importer,
		"The item has no wearable.json, in lower case at the root of the archive. It would import with no metadata, or not at all.",
		"run wearable-migrate convert on it")
	MigrationIncomplete = define("migration-incomplete", warning, Tool,
		"The item imports, but a part of it is still in an old form that the platform ignores or misreads.",
		"run wearable-migrate convert on it", Mendable)
	ManifestsDisagree = define("manifests-disagree", warning, Tool,
		"Two places give different values for one field. The one in the newer format wins.",
		"check that the value that was kept is the right one")
	KeyRepeated = define("key-repeated", warning, Tool,
		"A key is given twice. The last wins, as it did in the Builder.",
		"check that the last value is the right one")
	EncodingGuessed = define("encoding-guessed", warning, Tool,
		"A manifest or a file's name is not in Unicode, and nothing in the item shows its code page. The likeliest reading is used.",
		"check the reading, and settle it with --encoding")
	ManifestTidied = define("manifest-tidied", note, Tool,
		"A manifest is in another encoding than plain UTF-8, or has comments, trailing commas, curly quotes or keys spelled another way.",
		"nothing to do", NoAction)
	ValueTidied = define("value-tidied", note, Tool,
		"A value is spelled or typed in another way that has one reading, such as Upper Body for upper_body.",
		"nothing to do", NoAction)
	NotAWearable = define("not-a-wearable", note, Tool,
		"The file or folder is something else, such as a scene asset or an emote. It is skipped.",
		"nothing to do; a wearable needs an asset.json or a wearable.json", NoAction)
	PathExcluded = define("path-excluded", note, Tool,
		"A path on the command line matches an --exclude pattern, as may happen with a shell's wildcard. It is skipped.",
		"if it is to be read, change the pattern")
	NearMiss = define("near-miss", warning, Tool,
		"A file may well be a wearable's, but is not read: a manifest under a name such as asset.json.txt, or an archive that is not a ZIP. It is skipped.",
		"rename the manifest, or unpack the archive")
	EditorProject = define("editor-project", warning, Tool,
		"builder.json is the scene editor's project file, which has nothing to do with the wearable's ids. It is never changed or packed, as the importer would refuse it.",
		"keep it out of the archive that you upload, by naming it in .dclignore")
)

// Its script.
var (
	ScriptMissing = define("script-missing", fatal, Importer,
		"The script that scene.json names is not in the item.",
		"build the project (npm run build), then pack it again")
	ScriptAmbiguous = define("script-ambiguous", fatal, Tool,
		"The item has several scripts, none is bin/game.js, and no scene.json says which one runs.",
		"add a scene.json whose main names the script, or remove the stray .js files")
	SceneCreated = define("scene-created", warning, Tool,
		"The item has a script but no scene.json, as the old dcl pack left it out. One is made from the old defaults, with no permissions.",
		"add the permissions that the script uses to scene.json")
	SDKSidecar = define("sdk-sidecar", warning, Tool,
		"The item has assetType or menuBarIcon but no script. The importer refuses a scene.json without one, so the fields go to sdk.json, which the platform does not read.",
		"if it is meant to be a smart wearable, build its script and convert again")
	OnceShipped = define("once-shipped", warning, Tool,
		"A pattern of .dclignore with a slash leaves out a file of a smart wearable. The old packer did not heed such patterns, so the script may load it. A file that the script names is kept, with a note.",
		"if the script loads it, remove its pattern from .dclignore")
	SceneCompleted = define("scene-completed", note, Tool,
		"scene.json lacked main or scene, which get the old defaults.",
		"nothing to do", NoAction)
	ScriptUnbuilt = define("script-unbuilt", note, Tool,
		"A project that is migrated in place has no built script yet. It imports once that is built.",
		"build the project (npm run build) before you pack it")
)

// Its files.
var (
	TooLarge = define("too-large", fatal, Importer,
		"The unpacked files are over 3 MiB, or 8 MiB for a skin. The importer counts all but dot files, its manifests and thumbnail.png. The dialog counts the thumbnail too, but not a copy, image.png or video.mp4.",
		"shrink or remove the largest files; a .dclignore leaves out sources", Waivable)
	ThumbnailTooLarge = define("thumbnail-too-large", fatal, Importer,
		"thumbnail.png is over 1 MiB.",
		"save the thumbnail as a 512×512 PNG", Waivable)
	ListedFileMissing = define("listed-file-missing", fatal, Importer,
		"wearable.json lists a file that the archive does not have under exactly that name.",
		"add the file, or run wearable-migrate convert to mend the list")
	ThumbnailUnlisted = define("thumbnail-unlisted", fatal, Importer,
		"The archive has a thumbnail.png, and a representation's contents does not list it.",
		"run wearable-migrate convert on it")
	ModelMissing = define("model-missing", fatal, Tool,
		"The item has no usable main file: it is absent, empty or outside the item, or has a name that the importer drops.",
		"add the model to the item, or set model to its path")
	ModelAmbiguous = define("model-ambiguous", fatal, Tool,
		"The manifest names no model that exists, and several files could be it.",
		"set model to the right file")
	PathAmbiguous = define("path-ambiguous", fatal, Tool,
		"A name matches several files that differ only in letter case, and nothing says which is meant.",
		"remove or rename the files that are not meant")
	ModelGuessed = define("model-guessed", warning, Tool,
		"The manifest names no model that exists, and exactly one file could be it; or it names one for both body shapes, while male/ and female/ each hold one. Those files are used.",
		"check that it is the right model")
	ModelUnreadable = define("model-unreadable", fatal, Dialog,
		"A model cannot be parsed as glTF, so the files that it loads are unknown. The dialog opens only the first main model: for any other, and for an entity, this is a warning.",
		"export the model again as glTF 2.0", Waivable, StopsPublishing)
	ModelKind = define("model-kind", warning, Tool,
		"Eyes, eyebrows and mouths use a PNG as their main file, and other wearables a .glb or .gltf. This one does not.",
		"check the category and the model", StopsPublishing)
	ImageUnreadable = define("image-unreadable", warning, Tool,
		"An image cannot be parsed. It is copied as it is.",
		"save the image again as a PNG", StopsPublishing)
	TextureMissing = define("texture-missing", fatal, Dialog,
		"A model loads a texture or a buffer that is not in the item. A path that leads out of the item is never followed. Where the dialog would not notice, and for an entity, this is a warning.",
		"add the file, or export the model with its textures embedded", Waivable, StopsPublishing)
	FileMissing = define("file-missing", warning, Tool,
		"A manifest names an icon or another file that is not in the item, or that the importer would drop.",
		"add the file, or remove its name from the manifest")
	NeededFileUnlisted = define("needed-file-unlisted", warning, Importer,
		"A model or a script needs a file that contents does not list under the name it asks for. The single-item dialog uploads it anyway; the bulk dialog and programs lose it without a word.",
		"run wearable-migrate convert on it", Mendable)
	CompanionOrphaned = define("companion-orphaned", warning, Builder,
		"A mask or expressions image has no base image of the same name. Beside a main PNG it is left out, as the dialog would refuse the item.",
		"name it after its base, as X_mask.png for X.png, or remove it")
	FileDisplaced = define("file-displaced", warning, Tool,
		"A file has a name that the new layout needs, so it gets another. Models follow the new name; a script cannot.",
		"check that no script loads the file by its old name")
	LinkIgnored = define("link-ignored", warning, Tool,
		"A symbolic link is not followed. Only a link in an item's folder to a file of that item is.",
		"put the file itself in the link's place, or name the link on the command line")
	ThumbnailMissing = define("thumbnail-missing", warning, Tool,
		"The item has no thumbnail, or not the one that its manifest names.",
		"add a 512×512 thumbnail.png, or make one in the Builder")
	ThumbnailRefused = define("thumbnail-refused", warning, Server,
		"thumbnail.png is not a PNG, or is over 1024 px. It imports, but the content server will not publish it.",
		"save it as a 512×512 PNG, as wearable-migrate convert does with any picture that it can read", Mendable, StopsPublishing)
	ThumbnailSize = define("thumbnail-size", note, ADR,
		"ADR-69 asks for a 512×512 thumbnail. The Builder takes other sizes, so the file stays as it is.",
		"nothing to do; --thumbnail fit makes it 512×512", NoAction)
	ThumbnailConverted = define("thumbnail-converted", note, Tool,
		"The thumbnail is made a PNG, or fitted to 512×512 on a transparent background.",
		"nothing to do", NoAction)
	PathRespelled = define("path-respelled", note, Tool,
		"A file's name and a reference to it differ in letter case, slashes, Unicode form or extension, or the dialog would not find the name. They are made to match exactly.",
		"nothing to do", NoAction)
	FolderUnwrapped = define("folder-unwrapped", note, Tool,
		"The item was in a folder inside the archive. It moves to the root, where the importer looks.",
		"nothing to do", NoAction)
	FileDropped = define("file-dropped", note, Tool,
		"Files are left out: litter, build leftovers, empty files, what .dclignore names, masks with no base, or what lies outside the item's folder.",
		"nothing to do, unless the item needs one of them", NoAction)
	FileUnused = define("file-unused", note, Tool,
		"Nothing refers to a file. It stays in the archive, unlisted. The single-item dialog uploads it with the rest, and it counts towards the size limits.",
		"nothing to do, unless you would rather not publish it", NoAction, MootAfterError)
	EntryRecompressed = define("entry-recompressed", note, Tool,
		"An entry is compressed with bzip2, which the importer cannot read. It is deflated.",
		"nothing to do", NoAction)
)

// The upload dialog.
var (
	ModelUnsupported = define("model-unsupported", fatal, Dialog,
		"The first main model is glTF 1 or needs Draco, and the dialog cannot load it. For the other body shape's model this is a warning.",
		"export the model again as glTF 2.0, without Draco compression", Waivable, StopsPublishing)
	ModelAnimated = define("model-animated", fatal, Dialog,
		"The first main model has an animation, so the dialog makes an emote of the item.",
		"export the model again without animations", Waivable)
	NameRefused = define("name-refused", fatal, Dialog,
		"The first main model loads a file that the dialog does not find: its name is spelled another way, or has a space, an accent or another character that a URL escapes.",
		"run wearable-migrate convert on it", Waivable, Mendable)
	CompanionRefused = define("companion-refused", fatal, Dialog,
		"The main file is a PNG, and a mask or an expressions image in the archive lacks its base.",
		"run wearable-migrate convert on it", Waivable, Mendable)
	ModelLost = define("model-lost", warning, Dialog,
		"The dialog would give a body shape another model, or other textures, than wearable.json does. It tells the shapes apart only by the folders male/ and female/, and takes the first model or PNG in each.",
		"run wearable-migrate convert on it", Mendable, StopsPublishing)
	ScriptPathLost = define("script-path-lost", warning, Dialog,
		"The script names male/ or female/, and the dialog takes the files out of those folders. convert adds copies under the old paths, where there is room and the names are free.",
		"run wearable-migrate convert on it; if the warning stays, move the script's files to other folders", Mendable)
	ShapesSeparated = define("shapes-separated", note, Dialog,
		"The body shapes wear different files, or the archive has both male/ and female/. Each main file goes to its shape's folder with all that it loads, and is first there in the ZIP.",
		"nothing to do", NoAction)
	ZipOrder = define("zip-order", warning, Dialog,
		"The dialog takes the first model or PNG in male/ and in female/, in the ZIP's order, and a folder has no order. Where nothing else could come first, this is a note.",
		"upload the archive that wearable-migrate convert FOLDER -o FILE.zip makes of the folder")
	SmartUnisex = define("smart-unisex", warning, Dialog,
		"The item has a script and is for one body shape. The dialog makes every smart wearable one for both.",
		"check that the model fits both body shapes, or add a model for the other")
	BulkRefused = define("bulk-refused", warning, Dialog,
		"The item is a linked wearable that the bulk dialog refuses: it has a script, a PNG as its main file, a model with external files, or no mapping.",
		"embed its textures in the .glb, or upload it through the single-item dialog and set hides and replaces afterwards")
	SetAfterUpload = define("set-after-upload", note, Dialog,
		"The dialog does not save hides, replaces, the overrides or removesDefaultHiding, and no archive can make it.",
		"after the upload, set it in the Builder's item editor", MootAfterError)
)

// Publishing, with --publish.
var (
	TrianglesOverBudget = define("triangles-over-budget", warning, Curators,
		"A main model has more triangles than its category's budget. Each slot that the item hides adds its own budget.",
		"reduce the mesh, for example with Blender's Decimate modifier", StopsPublishing)
	MaterialsOverBudget = define("materials-over-budget", warning, Curators,
		"A main model has more than 2 materials, or 5 for a skin. AvatarSkin_MAT does not count.",
		"merge materials, with their textures in one atlas", StopsPublishing)
	TexturesOverBudget = define("textures-over-budget", warning, Curators,
		"A main model has more than 2 base colour textures, or 5 for a skin.",
		"combine the textures in one atlas", StopsPublishing)
	ModelTooBig = define("model-too-big", warning, Curators,
		"A main model is over 2.42 m wide, 2.42 m high or 1.4 m deep.",
		"scale the model to the avatar, apply the scale, and export it again", StopsPublishing)
	CameraOrLight = define("camera-or-light", warning, Curators,
		"A main model's scene has a camera or a light.",
		"export the model again without cameras and lights", StopsPublishing)
	RigUnexpected = define("rig-unexpected", warning, Curators,
		"A skinned main model has joints that are not the avatar's, or lacks some of its 16 core joints.",
		"skin the model to Decentraland's avatar armature, and export all of its bones", StopsPublishing)
	ModelUnmeasurable = define("model-unmeasurable", warning, Tool,
		"A main model's nodes form a circle, or repeat or nest past any real model's, so nothing in it can be counted.",
		"import the model into an editor, and export it again", StopsPublishing)
	ThumbnailOpaque = define("thumbnail-opaque", warning, Curators,
		"Under 90% of the thumbnail's outermost pixels are transparent.",
		"save the thumbnail with a transparent background, or make one in the Builder", StopsPublishing)
	TooLargeToPublish = define("too-large-to-publish", warning, Server,
		"The distinct files, without the thumbnail, are over 2 MiB, or 8 MiB for a skin, or so near it that the Builder's own image.png may tip them over.",
		"shrink or remove the largest files; textures of 512×512 are the usual cure", StopsPublishing)
	ScriptSDK6 = define("script-sdk6", warning, Client,
		"scene.json has no runtimeVersion of 7 or more, so the script is SDK6's. The model is worn, but the desktop client does not run the script.",
		"port the script to SDK7 and build it again; writing runtimeVersion alone does not port it", StopsPublishing)
	VideoMissing = define("video-missing", warning, Builder,
		"A smart wearable has no video.mp4, which publishing asks for.",
		"add a video.mp4 that shows what the item does, here or in the Builder", StopsPublishing)
)

// Its archive.
var (
	NotAZip = define("not-a-zip", fatal, Importer,
		"The file has a .zip name, but is empty or something else, such as a RAR or a 7z archive.",
		"unpack it with its own program, then convert the folder")
	ArchiveTruncated = define("archive-truncated", fatal, Importer,
		"The archive starts as a ZIP, but its directory is missing or broken.",
		"download or copy the archive again")
	ArchiveEncrypted = define("archive-encrypted", fatal, Importer,
		"An entry is protected with a password.",
		"unpack the archive with its password, then convert the folder")
	MethodUnsupported = define("method-unsupported", fatal, Importer,
		"An entry is compressed in a way that cannot be read. The importer reads stored and deflated entries; convert reads bzip2 as well.",
		"zip the item again with the ordinary Deflate method")
	ArchiveDamaged = define("archive-damaged", fatal, Tool,
		"An entry does not unpack to the size and the CRC that the archive states.",
		"get the archive again, or zip the item again from its sources")
	EntryRepeated = define("entry-repeated", fatal, Tool,
		"Two entries have one name, and nothing says which is meant.",
		"zip the item again with one file of that name")
	EntryOutside = define("entry-outside", fatal, Tool,
		"An entry's path is absolute or climbs out of the archive.",
		"zip the item again from inside its folder")
	LFSPointer = define("lfs-pointer", fatal, Tool,
		"A file is a Git LFS pointer, which stands in for content that was not fetched.",
		"run git lfs pull in the repository, then zip the item again if it is an archive")
	LimitExceeded = define("limit-exceeded", fatal, Tool,
		"The item is over a limit that keeps a run fast and within memory: on entries, unpacked size, ZIPs within ZIPs, a manifest's size or depth, or an image's pixels.",
		"remove or shrink what the message names")
	ReadFailed = define("read-failed", fatal, Tool,
		"The system refused to read a file or a folder.",
		"check that it exists and that you may read it")
)

// Its output.
var (
	OutputExists = define("output-exists", fatal, Tool,
		"The output path holds a different file. An identical one is left alone.",
		"pass --force to replace it, or choose another --out")
	OutputConflict = define("output-conflict", fatal, Tool,
		"The output path belongs to an earlier item of this run, to a source or to an archive in an old layout. Letter case is ignored, as on Windows and macOS. --force does not change this.",
		"rename one of the two, or convert it on its own with another --out")
	WriteFailed = define("write-failed", fatal, Tool,
		"The output cannot be written. No partial file is left.",
		"free some space or make the folder writable, then run again")
	BackupExists = define("backup-exists", fatal, Tool,
		"The backup's path holds something other than this original. A backup is never overwritten.",
		"move the old backup away, or undo the earlier migration with wearable-migrate restore")
	InPlaceImpossible = define("in-place-impossible", fatal, Tool,
		"The item cannot be replaced where it lies: it shares its archive with other items or lies in another ZIP, a file to replace is a link or another item's, or its files' names are not UTF-8.",
		"convert it with --out instead")
	ItemLocked = define("item-locked", fatal, Tool,
		"Another run is changing the item in place, and did not finish with it in ten seconds.",
		"wait for the other run to end, then run again")
	RestoreFirst = define("restore-first", fatal, Tool,
		"The call corrects an earlier migration in place, and needs what only the backup still has.",
		"undo the migration with wearable-migrate restore, then convert again with all your edits")
	RecoveryFailed = define("recovery-failed", fatal, Tool,
		"A folder's migration in place was cut short, and its files or its backups have changed since.",
		"copy what you want to keep, run wearable-migrate restore --force on it, and convert again")
	Recovered = define("recovered", note, Tool,
		"A folder's migration in place was cut short. The item is read from its backups, and a run in place first rolls it back.",
		"nothing to do", NoAction)
	InternalError = define("internal-error", fatal, Tool,
		"wearable-migrate met a case that it does not handle. The other items go on.",
		"report the message, with the item if you can")
)
