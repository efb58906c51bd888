package rule

// What publishing asks for. These are checked only with --publish.
var (
	CategoryUnpublishable = Publishing.define("category-unpublishable", warning, Curators,
		"The category is body_shape, which no collection can publish.",
		"choose the slot that the item fills; a whole body is a skin",
		StopsPublishing)
	ModelNotEmbedded = Publishing.define("model-not-embedded", warning, Curators,
		"A main model loads an external file. Curators accept only a model that holds all its data and textures.",
		"export it again from Blender, with the format glTF Binary (.glb)",
		StopsPublishing, Repairable)
	TrianglesOverBudget = Publishing.define("triangles-over-budget", warning, Curators,
		"A main model is more than 10% over its category's triangle budget. Each slot that the item hides or "+
			"replaces adds its own budget.",
		"reduce the mesh with Blender's Decimate modifier",
		StopsPublishing)
	MaterialsOverBudget = Publishing.define("materials-over-budget", warning, Curators,
		"A main model has more than 2 materials, or 5 for a skin. It may have 3 if one glows or is transparent. "+
			"Those with \"skin\" in their name do not count.",
		"in Blender, give several parts one material, with their textures baked into one image",
		StopsPublishing)
	TexturesOverBudget = Publishing.define("textures-over-budget", warning, Curators,
		"A main model's materials use more than 2 images, or 5 for a skin.",
		"in Blender, remove normal, roughness and occlusion maps, and bake the other textures into one image",
		StopsPublishing)
	TextureSizeRefused = Publishing.define("texture-size-refused", warning, Curators,
		"An image of a main model is not square, or is over 1024 px.",
		"scale it to 512×512 or 1024×1024 in an image editor, and export the model again from Blender",
		StopsPublishing)
	TextureFormatRefused = Publishing.define("texture-format-refused", warning, Curators,
		"An image of a main model is not an 8-bit PNG or JPEG.",
		"save it as an 8-bit PNG or a JPEG in an image editor, and export the model again from Blender",
		StopsPublishing)
	FaceImageRefused = Publishing.define("face-image-refused", warning, Curators,
		"A PNG of eyes, eyebrows or a mouth is not square, is over 1024 px, or has no alpha channel.",
		"save it from an image editor as a square RGBA PNG of at most 1024 px",
		StopsPublishing, Repairable)
	MeshNameReserved = Publishing.define("mesh-name-reserved", warning, Curators,
		"A mesh of a main model has _mouth, _eyebrows or _eyes in its name, which marks the avatar's face.",
		"rename the mesh in Blender's Object Data properties, and export the model again",
		StopsPublishing)
	ModelTooBig = Publishing.define("model-too-big", warning, Curators,
		"A main model is over 2.42 m wide, 2.42 m high or 1.4 m deep.",
		"in Blender, scale the model to the avatar, choose Object → Apply → Scale, and export it again",
		StopsPublishing)
	CameraOrLight = Publishing.define("camera-or-light", warning, Curators,
		"One of the item's models has a camera or a light.",
		"export it again from Blender, with Cameras and Punctual Lights turned off",
		StopsPublishing, Repairable)
	ExtensionRefused = Publishing.define("extension-refused", warning, Curators,
		"One of the item's models requires a glTF extension that curators do not accept.",
		"export it again from Blender with no compression, with PNG or JPEG images, and with plain materials",
		StopsPublishing)
	RigUnexpected = Publishing.define("rig-unexpected", warning, Curators,
		"A skinned main model has bones that are not the avatar's, or lacks some of its 16 core bones.",
		"in Blender, parent the meshes to Decentraland's avatar armature, and export all of its bones",
		StopsPublishing)
	WeightsInvalid = Publishing.define("weights-invalid", warning, Curators,
		"A vertex of a main model has weights that do not add up to 1, or follows more than 4 bones.",
		"in Blender's Weight Paint mode, choose Weights → Limit Total (4), then Weights → Normalize All",
		StopsPublishing)
	MeshNotSkinned = Publishing.define("mesh-not-skinned", warning, Client,
		"A mesh of a main model is not skinned to an armature, so the clients may not draw it.",
		"in Blender, parent it to the avatar's armature with Armature Deform, and weight it to a bone",
		StopsPublishing)
	ModelUnmeasurable = Publishing.define("model-unmeasurable", warning, Tool,
		"A main model is malformed, so some of it cannot be checked. Its nodes may form a circle, or its data "+
			"may be cut short.",
		"import the model into Blender, and export it again",
		StopsPublishing)
	CurationAdvice = Publishing.define("curation-advice", note, Curators,
		"The curators' rule book advises against something, but the item can be published with it.",
		"follow the advice if you can; a curator may ask for it")
	ThumbnailOpaque = Publishing.define("thumbnail-opaque", warning, Curators,
		"Under 90% of the thumbnail's outermost pixels are transparent.",
		"erase the thumbnail's background in an image editor, or make a new one on the site",
		StopsPublishing)
	TooLargeToPublish = Publishing.define("too-large-to-publish", warning, Server,
		"The distinct files, without the thumbnail, are over 2 MiB, or 8 MiB for a skin, or so near it that the "+
			"site's own image.png may tip them over.",
		"shrink or remove the largest files; textures of 512×512 are the usual cure",
		StopsPublishing, Repairable)
	ScriptSDK6 = Publishing.define("script-sdk6", warning, Client,
		"scene.json has no runtimeVersion of 7 or more, so the script is SDK6's. The model is worn, but the "+
			"desktop client does not run the script.",
		"port the script to SDK7 and build it again; writing runtimeVersion alone does not port it",
		StopsPublishing)
	VideoMissing = Publishing.define("video-missing", warning, Builder,
		"A smart wearable has no .mp4 video, which publishing asks for.",
		"add a video.mp4 that shows what the item does, here or on the site",
		StopsPublishing)
)
