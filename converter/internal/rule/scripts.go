package rule

import (
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
)

// A smart wearable's script and scene.json.
var (
	ScriptMissing = Scripts.define("script-missing", fatal, Importer,
		"The script that scene.json names is not in the item.",
		"build the project (npm run build), then pack it again")
	ScriptAmbiguous = Scripts.define("script-ambiguous", fatal, Tool,
		"The item has several scripts, and nothing says which one runs.",
		"add a scene.json whose main names the script, or remove the stray .js files")
	SceneCreated = Scripts.define("scene-created", warning, Tool,
		"The item has a script but no scene.json, which the old dcl pack left out. A new one is made from the "+
			"old defaults, with no permissions. It is at the top of the new ZIP, beside wearable.json. List "+
			"the permissions that the script needs under its key requiredPermissions: any of "+
			strings.Join(vocabulary.Permissions, ", ")+". To keep that edit when you convert again, put a copy "+
			"of the file beside the old asset.json.",
		"add the permissions that the script uses to scene.json")
	SDKSidecar = Scripts.define("sdk-sidecar", warning, Tool,
		"The item has a smart wearable's fields (assetType or menuBarIcon) but no script. They are kept in "+
			"sdk.json, which the platform does not read.",
		"if it is meant to be a smart wearable, build its script and convert again")
	OnceShipped = Scripts.define("once-shipped", warning, Tool,
		"A smart wearable may need a file that .dclignore leaves out, as the old dcl pack ignored patterns with "+
			"a slash. If the script names the file, it is kept, with a note.",
		"if the script loads it, remove its pattern from .dclignore")
	SceneCompleted = Scripts.define("scene-completed", note, Tool,
		"Something missing is added to scene.json: the old defaults for main or scene, or the manifest's "+
			"permissions.",
		"nothing to do",
		NoAction)
	ScriptUnbuilt = Scripts.define("script-unbuilt", note, Tool,
		"A project that is converted in place has no built script yet.",
		"build the project (npm run build) before you pack it")
)
