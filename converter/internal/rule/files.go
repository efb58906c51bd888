package rule

// The item's models, pictures and other files.
var (
	TooLarge = Files.define("too-large", fatal, Importer,
		"The unpacked files are over 3 MiB, or 8 MiB for a skin. The importer counts all but dot files, its "+
			"manifests and thumbnail.png. The dialog counts the thumbnail too, but not a copy, image.png or "+
			"video.mp4.",
		"shrink or remove the largest files; a .dclignore leaves out sources",
		AllowableError)
	ThumbnailTooLarge = Files.define("thumbnail-too-large", fatal, Importer,
		"thumbnail.png is over 1 MiB.",
		"save the thumbnail as a 512×512 PNG",
		AllowableError)
	ListedFileMissing = Files.define("listed-file-missing", fatal, Importer,
		"wearable.json lists a file that the archive does not have under exactly that name.",
		"add the file, or run wearable-migrate convert to mend the list")
	ThumbnailUnlisted = Files.define("thumbnail-unlisted", fatal, Importer,
		"The archive has a thumbnail.png, and a representation's contents does not list it.",
		"run wearable-migrate convert on it")
	ModelMissing = Files.define("model-missing", fatal, Tool,
		"The item has no usable main file: it is absent, empty or outside the item, or has a name that the "+
			"importer drops.",
		"add the model to the item, or set model to its path")
	ModelAmbiguous = Files.define("model-ambiguous", fatal, Tool,
		"The manifest names no model that exists, and several files could be it.",
		"set model to the right file")
	PathAmbiguous = Files.define("path-ambiguous", fatal, Tool,
		"A name matches several files that differ only in letter case, and nothing says which is meant.",
		"remove or rename the files that are not meant")
	ModelGuessed = Files.define("model-guessed", warning, Tool,
		"The manifest names no model that exists, and exactly one file could be it; or it names one for both "+
			"body shapes, while male/ and female/ each hold one. Those files are used.",
		"check that it is the right model")
	ModelUnreadable = Files.define("model-unreadable", fatal, Dialog,
		"A model cannot be parsed as glTF, so the files that it loads are unknown. The dialog opens only the "+
			"first main model: for any other, and for an entity, this is a warning.",
		"export the model again as glTF 2.0",
		AllowableError, StopsPublishing)
	ModelKind = Files.define("model-kind", warning, Tool,
		"Eyes, eyebrows and mouths use a PNG as their main file, and other wearables a .glb or .gltf. This one "+
			"does not.",
		"check the category and the model",
		StopsPublishing)
	ImageUnreadable = Files.define("image-unreadable", warning, Tool,
		"An image cannot be parsed. It is copied as it is.",
		"save the image again as a PNG",
		StopsPublishing)
	TextureMissing = Files.define("texture-missing", fatal, Dialog,
		"A model loads a texture or a buffer that is not in the item. A path that leads out of the item is never "+
			"followed. Where the dialog would not notice, and for an entity, this is a warning.",
		"add the file, or export the model with its textures embedded",
		AllowableError, StopsPublishing)
	FileMissing = Files.define("file-missing", warning, Tool,
		"A manifest names an icon or another file that is not in the item, or that the importer would drop.",
		"add the file, or remove its name from the manifest")
	NeededFileUnlisted = Files.define("needed-file-unlisted", warning, Importer,
		"A model or a script needs a file that contents does not list under the name it asks for. The "+
			"single-item dialog uploads it anyway; the bulk dialog and programs lose it without a word.",
		"run wearable-migrate convert on it",
		Fixable)
	CompanionOrphaned = Files.define("companion-orphaned", warning, Builder,
		"A mask or expressions image has no base image of the same name. Beside a main PNG it is left out, as "+
			"the dialog would refuse the item.",
		"name it after its base, as X_mask.png for X.png, or remove it")
	FileDisplaced = Files.define("file-displaced", warning, Tool,
		"A file has a name that the new layout needs, so it gets another. Models follow the new name; a script "+
			"cannot.",
		"check that no script loads the file by its old name")
	LinkIgnored = Files.define("link-ignored", warning, Tool,
		"A symbolic link is not followed. Only a link in an item's folder to a file of that item is.",
		"put the file itself in the link's place, or name the link on the command line")
	ThumbnailMissing = Files.define("thumbnail-missing", warning, Tool,
		"The item has no thumbnail, or not the one that its manifest names.",
		"add a 512×512 thumbnail.png, or make one in the Builder")
	ThumbnailRefused = Files.define("thumbnail-refused", warning, Server,
		"thumbnail.png is not a PNG, or is over 1024 px. It imports, but the content server will not publish it.",
		"save it as a 512×512 PNG, as wearable-migrate convert does with any picture that it can read",
		Fixable, StopsPublishing)
	ThumbnailSize = Files.define("thumbnail-size", note, ADR,
		"ADR-69 asks for a 512×512 thumbnail. The Builder takes other sizes, so the file stays as it is.",
		"nothing to do; --thumbnail fit makes it 512×512",
		NoAction)
	ThumbnailConverted = Files.define("thumbnail-converted", note, Tool,
		"The thumbnail is made a PNG, or fitted to 512×512 on a transparent background.",
		"nothing to do",
		NoAction)
	PathRespelled = Files.define("path-respelled", note, Tool,
		"A file's name and a reference to it differ in letter case, slashes, Unicode form or extension, or the "+
			"dialog would not find the name. They are made to match exactly.",
		"nothing to do",
		NoAction)
	FolderUnwrapped = Files.define("folder-unwrapped", note, Tool,
		"The item was in a folder inside the archive. It moves to the root, where the importer looks.",
		"nothing to do",
		NoAction)
	FileDropped = Files.define("file-dropped", note, Tool,
		"Files are left out: litter, build leftovers, empty files, what .dclignore names, masks with no base, or "+
			"what lies outside the item's folder.",
		"nothing to do, unless the item needs one of them",
		NoAction)
	FileUnused = Files.define("file-unused", note, Tool,
		"Nothing refers to a file. It stays in the archive, unlisted. The single-item dialog uploads it with the "+
			"rest, and it counts towards the size limits.",
		"nothing to do, unless you would rather not publish it",
		NoAction, HiddenAfterError)
	EntryRecompressed = Files.define("entry-recompressed", note, Tool,
		"An entry is compressed with bzip2, which the importer cannot read. It is deflated.",
		"nothing to do",
		NoAction)
)
