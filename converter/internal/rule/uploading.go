package rule

// What the upload sites make of an archive.
var (
	ModelUnsupported = Uploading.define("model-unsupported", fatal, AnySite,
		"A main model is glTF 1, or needs Draco, meshopt, WebP or KTX2, so the sites cannot load it. For the "+
			"second body shape's model this is a warning.",
		"export the model again as glTF 2.0, with PNG or JPEG textures and without compression",
		AllowableError, StopsPublishing)
	TextureUnreadable = Uploading.define("texture-unreadable", fatal, AnySite,
		"A main model uses a texture that is damaged, or in a format that browsers cannot show, such as TGA. For "+
			"the second body shape's model this is a warning.",
		"save the texture as a PNG, and export the model again",
		AllowableError, StopsPublishing)
	ModelAnimated = Uploading.define("model-animated", fatal, AnySite,
		"A main model has an animation, so the sites make an emote of the item. For the second body shape's "+
			"model this is a warning.",
		"export the model again without animations",
		AllowableError, Repairable)
	NameRefused = Uploading.define("name-refused", fatal, AnySite,
		"The sites do not find a model's texture or buffer, or find another file first. Its name is spelled "+
			"another way, has a space or an accent, or is the end of another name. If the model still loads, this is "+
			"a warning.",
		"run wearable-migrate convert on it",
		AllowableError, Fixable)
	CompanionRefused = Uploading.define("companion-refused", fatal, AnySite,
		"The main file is a PNG, and a mask or expressions image in the archive has no base image.",
		"run wearable-migrate convert on it",
		AllowableError, Fixable)
	ModelLost = Uploading.define("model-lost", warning, AnySite,
		"A site would give a body shape the wrong model or textures. The sites tell the body shapes apart only "+
			"by the folders male/ and female/.",
		"run wearable-migrate convert on it",
		Fixable, StopsPublishing)
	ScriptPathLost = Uploading.define("script-path-lost", warning, Dialog,
		"The script loads files from male/ or female/, and the classic Builder takes them out of those folders.",
		"run wearable-migrate convert on it; if the warning stays, move the script's files to other folders",
		Fixable)
	ShapesSeparated = Uploading.define("shapes-separated", note, AnySite,
		"Each body shape's model goes to male/ or female/ with its textures, which is how the sites tell them "+
			"apart.",
		"nothing to do",
		NoAction)
	ZipOrder = Uploading.define("zip-order", warning, AnySite,
		"The sites depend on the order of the files in a ZIP, and a folder has no order. If no file could get in "+
			"the way, this is a note.",
		"upload the archive that wearable-migrate convert FOLDER -o FILE.zip makes of the folder")
	SmartUnisex = Uploading.define("smart-unisex", warning, AnySite,
		"The item has a script and is for one body shape. The sites make every smart wearable one for both.",
		"check that the model fits both body shapes, or add a model for the other")
	LayoutRefused = Uploading.define("layout-refused", fatal, Creators,
		"The Creators site refuses how the archive is laid out. wearable.json lists a video, or a folder holds a "+
			"stray scene.json.",
		"run wearable-migrate convert on it",
		AllowableError, Fixable)
	CreatorsRefused = Uploading.define("creators-refused", warning, Creators,
		"The classic Builder accepts the item, but the Creators site refuses it. It has two videos, over 500 "+
			"files, or a missing or unusual scene.json.",
		"correct what the message names, or upload the item in the classic Builder")
	VideoLost = Uploading.define("video-lost", warning, AnySite,
		"A site drops a smart wearable's video, or moves it out of the script's reach.",
		"add the video again after the upload")
	BulkRefused = Uploading.define("bulk-refused", warning, Dialog,
		"The classic Builder's bulk dialog refuses this linked wearable. It has a script, a PNG as its main "+
			"file, a model that loads other files, or no mapping. No site accepts one with a script.",
		"upload it on the Creators site; the classic Builder's single-item dialog would replace its URN and its "+
			"mapping",
		Repairable)
	VideoNeeded = Uploading.define("video-needed", note, Creators,
		"A smart wearable has no video. The Creators site does not save it until you add one.",
		"add a video.mp4 that shows what the item does, to the item or on the site",
		HiddenAfterError)
	SetAfterUpload = Uploading.define("set-after-upload", note, AnySite,
		"A site does not save a value, such as hides in the classic Builder. No archive can make it do so.",
		"after the upload, set it in the item editor",
		HiddenAfterError)
)
