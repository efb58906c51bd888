package platform

import (
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// checkLinked applies the rules for a linked wearable. In the classic Builder it must go through the
// bulk dialog, as the single-item one gives it a new URN and the mapping "any token".
func checkLinked(u *upload) (found rule.List) {
	if !u.Manifest.IsLinked() {
		return nil
	}
	if u.isSmart() {
		return rule.List{rule.BulkRefused.Errorf("the item has a script, and no site accepts a linked smart wearable").
			FixBy("remove the script and scene.json, or upload the item to an ordinary collection")}
	}

	var reasons []string
	for _, main := range u.mains {
		model, _ := main.Model() // one that cannot be read has a finding already
		if len(model.References) > 0 {
			reasons = append(reasons, main.Key()+" loads the external file "+text.Quote(model.References[0].URI))
		} else if wearable.IsPNG(main.Name()) {
			reasons = append(reasons, "its main file is a PNG")
		}
	}
	if len(reasons) > 0 {
		found.Add(rule.BulkRefused.Errorf("the classic Builder's bulk dialog refuses this linked wearable, as %s",
			strings.Join(text.Unique(reasons), ", and ")))
	}
	if len(u.Manifest.Mapping) == 0 {
		found.Add(rule.BulkRefused.Errorf("this linked wearable has no mapping, so the Creators site gives it to " +
			"every token, and the classic Builder's bulk dialog refuses it if its collection has a contract").
			FixBy(`add a mapping to the manifest, such as {"type": "any"}`))
	}
	return found
}
