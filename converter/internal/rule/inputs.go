package rule

// Finding items and reading their manifests.
var (
	ManifestUnreadable = Inputs.define("manifest-unreadable", fatal, Importer,
		"A manifest is not valid JSON, or its encoding is unknown.",
		"correct the file at the place named, and save it as UTF-8")
	ManifestRefused = Inputs.define("manifest-refused", fatal, Importer,
		"A key of wearable.json, builder.json or scene.json is missing, unknown or of the wrong type.",
		"correct the key or remove it; convert fixes a wearable.json of an older form")
	LegacyLayout = Inputs.define("legacy-layout", fatal, Importer,
		"The item has no wearable.json, in lower case, at the top of the archive. It would upload without its "+
			"name and settings, or not at all.",
		"run wearable-migrate convert on it")
	MigrationIncomplete = Inputs.define("migration-incomplete", warning, Tool,
		"The item uploads, but part of it is still in an old form that the platform ignores or misreads.",
		"run wearable-migrate convert on it",
		Fixable)
	ManifestsDisagree = Inputs.define("manifests-disagree", warning, Tool,
		"Two manifests, or a manifest and its folder's name, give different values for one field. The newer "+
			"manifest's is used.",
		"check that the value that was kept is the right one")
	KeyRepeated = Inputs.define("key-repeated", warning, Tool,
		"A key is given twice. The last value is used, as in the old Builder.",
		"check that the last value is the right one")
	EncodingGuessed = Inputs.define("encoding-guessed", warning, Tool,
		"A manifest or a file's name is not in Unicode, so its letters are a best guess.",
		"check the letters; if they are wrong, name the code page with --encoding")
	ManifestTidied = Inputs.define("manifest-tidied", note, Tool,
		"A manifest had comments, extra commas, curly quotes, oddly spelled keys or an encoding other than plain "+
			"UTF-8.",
		"nothing to do",
		NoAction)
	ValueTidied = Inputs.define("value-tidied", note, Tool,
		"A value was written another way, such as Upper Body for upper_body.",
		"nothing to do",
		NoAction)
	NotAWearable = Inputs.define("not-a-wearable", note, Tool,
		"The file or folder is something else, such as a scene asset or an emote. It is skipped.",
		"nothing to do; a wearable needs an asset.json or a wearable.json",
		NoAction)
	PathExcluded = Inputs.define("path-excluded", note, Tool,
		"A path on the command line matches an --exclude pattern, so it is skipped.",
		"if it is to be read, change the pattern")
	NearMiss = Inputs.define("near-miss", warning, Tool,
		"A file looks like a wearable's but is skipped, such as asset.json.txt or a RAR archive.",
		"rename the manifest, or unpack the archive")
	EditorProject = Inputs.define("editor-project", warning, Tool,
		"This builder.json is the scene editor's project file, which the importer would refuse. It is not "+
			"changed or packed.",
		"keep it out of the archive that you upload, by naming it in .dclignore")
)

// Reading archives and folders.
var (
	NotAZip = Inputs.define("not-a-zip", fatal, Importer,
		"The file has a .zip name, but is empty or something else, such as a RAR or a 7z archive.",
		"unpack it with its own program, then convert the folder")
	ArchiveTruncated = Inputs.define("archive-truncated", fatal, Importer,
		"The ZIP is cut short, or its list of files is damaged.",
		"download or copy the archive again")
	ArchiveEncrypted = Inputs.define("archive-encrypted", fatal, Importer,
		"The ZIP is protected with a password.",
		"unpack the archive with its password, then convert the folder")
	MethodUnsupported = Inputs.define("method-unsupported", fatal, Importer,
		"The ZIP is compressed in a way that cannot be read. The importer reads Store and Deflate, and convert "+
			"reads bzip2 too.",
		"zip the item again with the ordinary Deflate method")
	ArchiveDamaged = Inputs.define("archive-damaged", fatal, Tool,
		"A file in the ZIP is damaged: its size or its checksum is wrong.",
		"get the archive again, or zip the item again from its sources")
	EntryRepeated = Inputs.define("entry-repeated", fatal, Tool,
		"Two files in the ZIP have the same name.",
		"zip the item again with one file of that name")
	EntryOutside = Inputs.define("entry-outside", fatal, Tool,
		"A file in the ZIP has an absolute path, or one that leads out of the archive.",
		"zip the item again from inside its folder")
	LFSPointer = Inputs.define("lfs-pointer", fatal, Tool,
		"A file is only a Git LFS placeholder, whose content was not downloaded.",
		"run git lfs pull in the repository, then zip the item again if it is an archive")
	LimitExceeded = Inputs.define("limit-exceeded", fatal, Tool,
		"The item is too big to work on: it has too many files or ZIPs inside ZIPs, or a huge file, manifest or "+
			"image.",
		"remove or shrink what the message names")
	ReadFailed = Inputs.define("read-failed", fatal, Tool,
		"The system refused to read a file or a folder.",
		"check that it exists and that you may read it")
)
