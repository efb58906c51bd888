package converter

import (
	"encoding/json"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// fieldChanges reads each new value back from the manifest that holds it, so
// that the report cannot differ from the output.
func (p *planner) fieldChanges() []FieldChange {
	written := map[string]string{}
	for _, m := range p.result.After {
		written[m.Name] = gjson.Get(m.Text, "@ugly").Raw
	}
	changes := make([]FieldChange, 0, len(p.ledger.moves))
	for _, m := range p.ledger.moves {
		var change FieldChange
		if m.path != "" {
			if value := gjson.Get(written[m.file], m.path); value.Exists() {
				change.To, change.New = m.file+":"+m.path, json.RawMessage(value.Raw)
			}
		} else if m.file != "" {
			change.To, change.New = m.file, json.RawMessage(jsontext.Encode(m.file, ""))
		}
		olds := []legacy.Field{m.from}
		if replaced := p.ledger.replacedBy(m.from); len(replaced) > 0 {
			olds, change.By = replaced, m.from.File
		}
		for _, old := range olds {
			if old.Present() {
				change.From, change.Old = old.File+":"+old.Path, json.RawMessage(old.Raw)
			}
			if change.From != "" || change.To != "" {
				changes = append(changes, change)
			}
		}
	}
	return changes
}
