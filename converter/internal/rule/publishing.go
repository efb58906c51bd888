package rule

// What publishing asks for. These are checked only with --publish.
var (
	TrianglesOverBudget = Publishing.define("triangles-over-budget", warning, Curators,
		"A main model has more triangles than its category's budget. Each slot that the item hides adds its own "+
			"budget.",
		"reduce the mesh, for example with Blender's Decimate modifier",
		StopsPublishing)
	MaterialsOverBudget = Publishing.define("materials-over-budget", warning, Curators,
		"A main model has more than 2 materials, or 5 for a skin. AvatarSkin_MAT does not count.",
		"merge materials, with their textures in one atlas",
		StopsPublishing)
	TexturesOverBudget = Publishing.define("textures-over-budget", warning, Curators,
		"A main model has more than 2 base colour textures, or 5 for a skin.",
		"combine the textures in one atlas",
		StopsPublishing)
	ModelTooBig = Publishing.define("model-too-big", warning, Curators,
		"A main model is over 2.42 m wide, 2.42 m high or 1.4 m deep.",
		"scale the model to the avatar, apply the scale, and export it again",
		StopsPublishing)
	CameraOrLight = Publishing.define("camera-or-light", warning, Curators,
		"A main model's scene has a camera or a light.",
		"export the model again without cameras and lights",
		StopsPublishing, Repairable)
	RigUnexpected = Publishing.define("rig-unexpected", warning, Curators,
		"A skinned main model has joints that are not the avatar's, or lacks some of its 16 core joints.",
		"skin the model to Decentraland's avatar armature, and export all of its bones",
		StopsPublishing)
	ModelUnmeasurable = Publishing.define("model-unmeasurable", warning, Tool,
		"A main model's nodes form a circle, or repeat or nest past any real model's, so nothing in it can be "+
			"counted.",
		"import the model into an editor, and export it again",
		StopsPublishing)
	ThumbnailOpaque = Publishing.define("thumbnail-opaque", warning, Curators,
		"Under 90% of the thumbnail's outermost pixels are transparent.",
		"save the thumbnail with a transparent background, or make one in the Builder",
		StopsPublishing)
	TooLargeToPublish = Publishing.define("too-large-to-publish", warning, Server,
		"The distinct files, without the thumbnail, are over 2 MiB, or 8 MiB for a skin, or so near it that the "+
			"Builder's own image.png may tip them over.",
		"shrink or remove the largest files; textures of 512×512 are the usual cure",
		StopsPublishing, Repairable)
	ScriptSDK6 = Publishing.define("script-sdk6", warning, Client,
		"scene.json has no runtimeVersion of 7 or more, so the script is SDK6's. The model is worn, but the "+
			"desktop client does not run the script.",
		"port the script to SDK7 and build it again; writing runtimeVersion alone does not port it",
		StopsPublishing)
	VideoMissing = Publishing.define("video-missing", warning, Builder,
		"A smart wearable has no video.mp4, which publishing asks for.",
		"add a video.mp4 that shows what the item does, here or in the Builder",
		StopsPublishing)
)
