package rule

// Finding items and reading their manifests.
var (
	ManifestUnreadable = Inputs.define("manifest-unreadable", fatal, Importer,
		"A manifest is not valid JSON, or its encoding cannot be told.",
		"correct the file at the place named, and save it as UTF-8")
	ManifestRefused = Inputs.define("manifest-refused", fatal, Importer,
		"A key of wearable.json, builder.json or scene.json is missing, unknown or of the wrong type.",
		"correct the key or remove it; convert mends a wearable.json of an older form")
	LegacyLayout = Inputs.define("legacy-layout", fatal, Importer,
		"The item has no wearable.json, in lower case at the root of the archive. It would import with no "+
			"metadata, or not at all.",
		"run wearable-migrate convert on it")
	MigrationIncomplete = Inputs.define("migration-incomplete", warning, Tool,
		"The item imports, but a part of it is still in an old form that the platform ignores or misreads.",
		"run wearable-migrate convert on it",
		Fixable)
	ManifestsDisagree = Inputs.define("manifests-disagree", warning, Tool,
		"Two manifests, or a manifest and its folder's name, give different values for one field. "+
			"The newer manifest wins.",
		"check that the value that was kept is the right one")
	KeyRepeated = Inputs.define("key-repeated", warning, Tool,
		"A key is given twice. The last wins, as it did in the Builder.",
		"check that the last value is the right one")
	EncodingGuessed = Inputs.define("encoding-guessed", warning, Tool,
		"A manifest or a file's name is not in Unicode, and nothing in the item shows its code page. The "+
			"likeliest reading is used.",
		"check the reading, and settle it with --encoding")
	ManifestTidied = Inputs.define("manifest-tidied", note, Tool,
		"A manifest is in another encoding than plain UTF-8, or has comments, trailing commas, curly quotes or "+
			"keys spelled another way.",
		"nothing to do",
		NoAction)
	ValueTidied = Inputs.define("value-tidied", note, Tool,
		"A value is spelled or typed in another way that has one reading, such as Upper Body for upper_body.",
		"nothing to do",
		NoAction)
	NotAWearable = Inputs.define("not-a-wearable", note, Tool,
		"The file or folder is something else, such as a scene asset or an emote. It is skipped.",
		"nothing to do; a wearable needs an asset.json or a wearable.json",
		NoAction)
	PathExcluded = Inputs.define("path-excluded", note, Tool,
		"A path on the command line matches an --exclude pattern, as may happen with a shell's wildcard. It is "+
			"skipped.",
		"if it is to be read, change the pattern")
	NearMiss = Inputs.define("near-miss", warning, Tool,
		"A file may well be a wearable's, but is not read: a manifest under a name such as asset.json.txt, or an "+
			"archive that is not a ZIP. It is skipped.",
		"rename the manifest, or unpack the archive")
	EditorProject = Inputs.define("editor-project", warning, Tool,
		"builder.json is the scene editor's project file, which has nothing to do with the wearable's ids. It is "+
			"never changed or packed, as the importer would refuse it.",
		"keep it out of the archive that you upload, by naming it in .dclignore")
)

// Reading archives and folders.
var (
	NotAZip = Inputs.define("not-a-zip", fatal, Importer,
		"The file has a .zip name, but is empty or something else, such as a RAR or a 7z archive.",
		"unpack it with its own program, then convert the folder")
	ArchiveTruncated = Inputs.define("archive-truncated", fatal, Importer,
		"The archive starts as a ZIP, but its directory is missing or broken.",
		"download or copy the archive again")
	ArchiveEncrypted = Inputs.define("archive-encrypted", fatal, Importer,
		"An entry is protected with a password.",
		"unpack the archive with its password, then convert the folder")
	MethodUnsupported = Inputs.define("method-unsupported", fatal, Importer,
		"An entry is compressed in a way that cannot be read. The importer reads stored and deflated entries; "+
			"convert reads bzip2 as well.",
		"zip the item again with the ordinary Deflate method")
	ArchiveDamaged = Inputs.define("archive-damaged", fatal, Tool,
		"An entry does not unpack to the size and the CRC that the archive states.",
		"get the archive again, or zip the item again from its sources")
	EntryRepeated = Inputs.define("entry-repeated", fatal, Tool,
		"Two entries have one name, and nothing says which is meant.",
		"zip the item again with one file of that name")
	EntryOutside = Inputs.define("entry-outside", fatal, Tool,
		"An entry's path is absolute or climbs out of the archive.",
		"zip the item again from inside its folder")
	LFSPointer = Inputs.define("lfs-pointer", fatal, Tool,
		"A file is a Git LFS pointer, which stands in for content that was not fetched.",
		"run git lfs pull in the repository, then zip the item again if it is an archive")
	LimitExceeded = Inputs.define("limit-exceeded", fatal, Tool,
		"The item is over a limit that keeps a run fast and within memory: on entries, unpacked size, ZIPs "+
			"within ZIPs, a manifest's size or depth, or an image's pixels.",
		"remove or shrink what the message names")
	ReadFailed = Inputs.define("read-failed", fatal, Tool,
		"The system refused to read a file or a folder.",
		"check that it exists and that you may read it")
)
