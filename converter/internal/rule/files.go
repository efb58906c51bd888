package rule

// The item's models, pictures and other files.
var (
	TooLarge = Files.define("too-large", fatal, Importer,
		"The unpacked files are over 3 MiB, or 8 MiB for a skin. The importer counts every copy of a file, and "+
			"the sites count the thumbnail.",
		"shrink or remove the largest files; a .dclignore leaves out sources",
		AllowableError, Repairable)
	ThumbnailTooLarge = Files.define("thumbnail-too-large", fatal, Importer,
		"thumbnail.png is over 1 MiB.",
		"save the thumbnail as a 512×512 PNG",
		AllowableError)
	ListedFileMissing = Files.define("listed-file-missing", fatal, Importer,
		"wearable.json lists a file that the archive does not have under exactly that name.",
		"add the file, or run wearable-migrate convert to fix the list")
	ThumbnailUnlisted = Files.define("thumbnail-unlisted", fatal, Importer,
		"The archive has a thumbnail.png, and a representation's contents does not list it.",
		"run wearable-migrate convert on it")
	ModelMissing = Files.define("model-missing", fatal, Tool,
		"The item's model is missing, empty or outside the item, or has a name that the importer drops.",
		"add the model to the item, or set model to its path")
	ModelAmbiguous = Files.define("model-ambiguous", fatal, Tool,
		"The manifest does not name a model that exists, and several files could be it.",
		"set model to the right file")
	PathAmbiguous = Files.define("path-ambiguous", fatal, Tool,
		"A name matches several files that differ only in letter case, and nothing says which is meant.",
		"remove or rename the files that are not meant")
	ModelGuessed = Files.define("model-guessed", warning, Tool,
		"The model that is used is not one that the manifest names. It is the only file that fits, or the one in "+
			"male/ or female/.",
		"check that it is the right model")
	ModelUnreadable = Files.define("model-unreadable", fatal, AnySite,
		"A model is damaged or cut short, or has no scene or no mesh. This is an error only for the first body "+
			"shape's model, which the sites open.",
		"export the model again as glTF 2.0",
		AllowableError, StopsPublishing)
	ModelKind = Files.define("model-kind", warning, Tool,
		"The main file does not suit the category. Eyes, eyebrows and mouths need a PNG, and all others a .glb "+
			"or .gltf.",
		"check the category and the model",
		StopsPublishing)
	ImageUnreadable = Files.define("image-unreadable", warning, Tool,
		"An image is damaged. It is copied as it is.",
		"save the image again as a PNG",
		StopsPublishing)
	TextureMissing = Files.define("texture-missing", fatal, AnySite,
		"A model loads a texture or a buffer that is not in the item. If the sites can open the item without it, "+
			"this is a warning.",
		"add the file, or export the model with its textures embedded",
		AllowableError, StopsPublishing)
	FileMissing = Files.define("file-missing", warning, Tool,
		"The item needs a file that is missing, or that the upload would drop.",
		"add the file, or remove its name from the manifest")
	NeededFileUnlisted = Files.define("needed-file-unlisted", warning, Importer,
		"A model or a script needs a file that wearable.json does not list. The bulk dialog and programs that "+
			"upload would lose it.",
		"run wearable-migrate convert on it",
		Fixable)
	CompanionOrphaned = Files.define("companion-orphaned", warning, Builder,
		"A mask or expressions image has no base image of the same name. It is left out if the sites would "+
			"refuse the item for it.",
		"name it after its base, as X_mask.png for X.png, or remove it")
	FileDisplaced = Files.define("file-displaced", warning, Tool,
		"A file had to be renamed for the new layout. Models are updated to the new name, but a script is not.",
		"check that no script loads the file by its old name")
	PrivateFiles = Files.define("private-files", warning, Tool,
		"The archive holds files that look private, and that no model, manifest field or script needs. These are "+
			".env files, .git and .github, TypeScript, and the files of art programs, such as .blend and .psd. "+
			"Anyone can download what an item publishes. Versions up to 0.2.0 packed such files, and so does a "+
			".dclignore that does not name them.",
		"delete them or name them in the item's .dclignore, and convert again "+
			"(after wearable-migrate restore, if it was converted in place)")
	LinkIgnored = Files.define("link-ignored", warning, Tool,
		"A symbolic link is followed only if it leads to a file in the same item's folder. This one is not.",
		"put the file itself in the link's place, or name the link on the command line")
	ThumbnailMissing = Files.define("thumbnail-missing", warning, Tool,
		"The item has no thumbnail, or not the one that its manifest names.",
		"add a 512×512 thumbnail.png, or make one in the Builder")
	ThumbnailRefused = Files.define("thumbnail-refused", warning, Server,
		"thumbnail.png is not a PNG, or is over 1024 px. It uploads, but cannot be published.",
		"save it as a 512×512 PNG, as wearable-migrate convert does with any picture that it can read",
		Fixable, StopsPublishing)
	ThumbnailSize = Files.define("thumbnail-size", note, ADR,
		"The thumbnail is not 512×512, as ADR-69 asks. The sites accept other sizes.",
		"nothing to do; --thumbnail fit makes it 512×512",
		NoAction)
	ThumbnailConverted = Files.define("thumbnail-converted", note, Tool,
		"The thumbnail is made a PNG, or fitted to 512×512 on a transparent background.",
		"nothing to do",
		NoAction)
	PathRespelled = Files.define("path-respelled", note, Tool,
		"A file's name was spelled differently where it is used, or the sites would not find it. The two now "+
			"match.",
		"nothing to do",
		NoAction)
	FolderUnwrapped = Files.define("folder-unwrapped", note, Tool,
		"The item was in a folder inside the archive. It moves to the root, where the importer looks.",
		"nothing to do",
		NoAction)
	FileDropped = Files.define("file-dropped", note, Tool,
		"Files are left out: system files, build leftovers, empty files, those that .dclignore names, and others "+
			"that are not part of the item.",
		"nothing to do, unless the item needs one of them",
		NoAction)
	FileUnused = Files.define("file-unused", note, Tool,
		"Nothing uses a file. It stays in the archive, so it is uploaded and counts towards the size limits.",
		"nothing to do, unless you would rather not publish it",
		NoAction, HiddenAfterError)
	EntryRecompressed = Files.define("entry-recompressed", note, Tool,
		"A file was compressed with bzip2, which the importer cannot read. It is compressed again the usual way.",
		"nothing to do",
		NoAction)
)
