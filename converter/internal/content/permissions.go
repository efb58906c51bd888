package content

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// addPermissions adds the permissions that an entity's manifest lists to those of
// scene.json, which is where both sites read them.
func (s *script) addPermissions(listed legacy.Field) {
	const key = "requiredPermissions"
	if s.scene == "" || len(listed.List) == 0 || listed.Malformed {
		return
	}
	var permissions []string
	for _, entry := range gjson.Get(s.scene, key).Array() {
		if entry.Type != gjson.String {
			return // package platform reports the malformed scene.json
		}
		permissions = append(permissions, entry.Str)
	}

	var added []string
	for _, written := range listed.List {
		permission := vocabulary.Permissions.Spell(written)
		switch {
		case slices.Contains(permissions, permission):
			continue
		case !vocabulary.Permissions.Has(permission):
			s.warnOfLeftOut(listed, written, "the importer knows no such permission")
		case permission == "ALLOW_MEDIA_HOSTNAMES" && !gjson.Get(s.scene, "allowedMediaHostnames.0").Exists():
			s.warnOfLeftOut(listed, written, "the importer refuses it without a list of allowedMediaHostnames")
		default:
			permissions = append(permissions, permission)
			added = append(added, permission)
		}
	}
	if len(added) > 0 {
		s.scene = jsontext.Set(s.scene, key, jsontext.Encode(permissions, ""))
		s.Report(rule.SceneCompleted.Errorf("%s gets the permissions in %s: %s",
			wearable.SceneFile, fields.Locate(listed), strings.Join(added, ", ")))
	}
	s.Carry(listed, wearable.SceneFile, key)
}

func (s *script) warnOfLeftOut(listed legacy.Field, permission, reason string) {
	s.Report(rule.ManifestsDisagree.Errorf("%s has %s, which is left out of %s, as %s",
		fields.Locate(listed), text.Quote(permission), wearable.SceneFile, reason).
		FixBy("if the script needs it, add it to " + wearable.SceneFile))
}
