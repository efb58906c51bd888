package rule

// A smart wearable's script and scene.json.
var (
	ScriptMissing = Scripts.define("script-missing", fatal, Importer,
		"The script that scene.json names is not in the item.",
		"build the project (npm run build), then pack it again")
	ScriptAmbiguous = Scripts.define("script-ambiguous", fatal, Tool,
		"The item has several scripts, none is bin/game.js, and no scene.json says which one runs.",
		"add a scene.json whose main names the script, or remove the stray .js files")
	SceneCreated = Scripts.define("scene-created", warning, Tool,
		"The item has a script but no scene.json, as the old dcl pack left it out. One is made from the old "+
			"defaults, with no permissions.",
		"add the permissions that the script uses to scene.json")
	SDKSidecar = Scripts.define("sdk-sidecar", warning, Tool,
		"The item has assetType or menuBarIcon but no script. The importer refuses a scene.json without one, so "+
			"the fields go to sdk.json, which the platform does not read.",
		"if it is meant to be a smart wearable, build its script and convert again")
	OnceShipped = Scripts.define("once-shipped", warning, Tool,
		"A pattern of .dclignore with a slash leaves out a file of a smart wearable. The old packer did not heed "+
			"such patterns, so the script may load it. A file that the script names is kept, with a note.",
		"if the script loads it, remove its pattern from .dclignore")
	SceneCompleted = Scripts.define("scene-completed", note, Tool,
		"scene.json lacked main or scene, which get the old defaults, or permissions that the manifest lists.",
		"nothing to do",
		NoAction)
	ScriptUnbuilt = Scripts.define("script-unbuilt", note, Tool,
		"A project that is migrated in place has no built script yet. It imports once that is built.",
		"build the project (npm run build) before you pack it")
)
