package wearable

import (
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// SpringSettings describes each spring bone, as in "Tail (stiffness 2, drag 0.5)".
// The field has the form {"models": {HASH: {BONE: {SETTING: VALUE}}}}.
func (d *Data) SpringSettings() []string {
	var bones []string
	gjson.GetBytes(d.SpringBones, "models").ForEach(func(_, model gjson.Result) bool {
		model.ForEach(func(name, bone gjson.Result) bool {
			bones = append(bones, describeBone(name.String(), bone))
			return true
		})
		return true
	})
	return text.Unique(bones) // the body shapes' models often have the same bones
}

func describeBone(name string, bone gjson.Result) string {
	const mostSettings = 10 // a real bone has about five
	var settings []string
	bone.ForEach(func(key, value gjson.Result) bool {
		settings = append(settings, text.Excerpt(key.String()+" "+value.Get("@ugly").String()))
		return len(settings) < mostSettings
	})
	return text.Excerpt(name) + " (" + strings.Join(settings, ", ") + ")"
}
