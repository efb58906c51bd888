package rule

// What the upload sites make of an archive.
var (
	ModelUnsupported = Uploading.define("model-unsupported", fatal, Dialog,
		"The first main model is glTF 1 or needs Draco, and the dialog cannot load it. For the other body "+
			"shape's model this is a warning.",
		"export the model again as glTF 2.0, without Draco compression",
		AllowableError, StopsPublishing)
	ModelAnimated = Uploading.define("model-animated", fatal, Dialog,
		"The first main model has an animation, so the dialog makes an emote of the item.",
		"export the model again without animations",
		AllowableError, Repairable)
	NameRefused = Uploading.define("name-refused", fatal, Dialog,
		"The first main model loads a file that the dialog does not find: its name is spelled another way, or "+
			"has a space, an accent or another character that a URL escapes.",
		"run wearable-migrate convert on it",
		AllowableError, Fixable)
	CompanionRefused = Uploading.define("companion-refused", fatal, Dialog,
		"The main file is a PNG, and a mask or an expressions image in the archive lacks its base.",
		"run wearable-migrate convert on it",
		AllowableError, Fixable)
	ModelLost = Uploading.define("model-lost", warning, Dialog,
		"The dialog would give a body shape another model, or other textures, than wearable.json does. It tells "+
			"the shapes apart only by the folders male/ and female/, and takes the first model or PNG in each.",
		"run wearable-migrate convert on it",
		Fixable, StopsPublishing)
	ScriptPathLost = Uploading.define("script-path-lost", warning, Dialog,
		"The script names male/ or female/, and the dialog takes the files out of those folders. convert adds "+
			"copies under the old paths, where there is room and the names are free.",
		"run wearable-migrate convert on it; if the warning stays, move the script's files to other folders",
		Fixable)
	ShapesSeparated = Uploading.define("shapes-separated", note, Dialog,
		"The body shapes wear different files, or the archive has both male/ and female/. Each main file goes to "+
			"its shape's folder with all that it loads, and is first there in the ZIP.",
		"nothing to do",
		NoAction)
	ZipOrder = Uploading.define("zip-order", warning, Dialog,
		"The dialog takes the first model or PNG in male/ and in female/, in the ZIP's order, and a folder has "+
			"no order. Where nothing else could come first, this is a note.",
		"upload the archive that wearable-migrate convert FOLDER -o FILE.zip makes of the folder")
	SmartUnisex = Uploading.define("smart-unisex", warning, Dialog,
		"The item has a script and is for one body shape. The dialog makes every smart wearable one for both.",
		"check that the model fits both body shapes, or add a model for the other")
	BulkRefused = Uploading.define("bulk-refused", warning, Dialog,
		"The item is a linked wearable that the bulk dialog refuses: it has a script, a PNG as its main file, a "+
			"model with external files, or no mapping.",
		"embed its textures in the .glb, or upload it through the single-item dialog and set hides and replaces "+
			"afterwards",
		Repairable)
	SetAfterUpload = Uploading.define("set-after-upload", note, Dialog,
		"The dialog does not save hides, replaces, the overrides or removesDefaultHiding, and no archive can "+
			"make it.",
		"after the upload, set it in the Builder's item editor",
		HiddenAfterError)
)
