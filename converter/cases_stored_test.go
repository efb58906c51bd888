package converter_test

import (
	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// smartEntity is a smart cap whose manifest lists permissions. scene is its scene.json, or "".
func smartEntity(permissions, scene string) fixture.Files {
	files := with("wearable.json", fixture.Edit(flatWearable, "data.requiredPermissions", permissions))
	files = files.With("bin/game.js", "run()")
	if scene != "" {
		files = files.With("scene.json", scene)
	}
	return files
}

const (
	scenePermissions = "scene.json:requiredPermissions"
	fetchingScene    = `{"main":"bin/game.js","scene":{"parcels":["0,0"],"base":"0,0"},"requiredPermissions":["USE_FETCH"]}`
)

// storedCases have the forms in which the platform stores and lists its items.
var storedCases = []testCase{
	{
		name: "an emote of the catalogue", files: with("asset.json", fixture.Edit(catalogue, "category", "", "loop", "false")),
		status: converter.Skipped, codes: "not-a-wearable", says: []string{"it is an emote"},
	},
	{
		name: "contents as objects", codes: "value-tidied", like: hat(),
		files: modernCap("data.representations.0.contents", `[{"file":"cap.glb","hash":"Qm1"},{"key":"red.png","url":"u"}]`),
	},
	{
		name: "permissions and no scene.json", files: smartEntity(`["USE_WEB3_API","use_fetch"]`, ""), codes: "scene-completed",
		json: values{scenePermissions: `["USE_WEB3_API","USE_FETCH"]`, "wearable.json:data.requiredPermissions": ""},
	},
	{name: "permissions that scene.json has", files: smartEntity(`["USE_FETCH"]`, fetchingScene), json: values{scenePermissions: `["USE_FETCH"]`}},
	{
		name: "permissions that scene.json lacks", files: smartEntity(`["USE_WEBSOCKET"]`, fetchingScene), codes: "scene-completed",
		json: values{scenePermissions: `["USE_FETCH","USE_WEBSOCKET"]`},
	},
	{
		name: "permissions that the importer would refuse", files: smartEntity(`["ALLOW_MEDIA_HOSTNAMES","FLY"]`, fetchingScene),
		codes: "manifests-disagree", says: []string{"allowedMediaHostnames", `"FLY"`}, json: values{scenePermissions: `["USE_FETCH"]`},
	},
	{name: "permissions and no script", files: smartEntity(`["USE_FETCH"]`, "").Without("bin/game.js"), codes: "field-dropped"},
	{name: "an empty list of permissions", files: smartEntity(`[]`, "").Without("bin/game.js"), like: hat()},
	{
		name: "an entity keeps its permissions", files: smartEntity(`["USE_FETCH"]`, fetchingScene), codes: "field-set image-copied",
		opts: converter.Options{Target: converter.TargetEntity, Edits: []converter.Edit{{Field: "urn", Value: standardURN[1 : len(standardURN)-1]}}},
		json: values{"wearable.json:data.requiredPermissions": `["USE_FETCH"]`},
	},
}
