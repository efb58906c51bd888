package legacy_test

import (
	"testing"

	"github.com/wearable-migrate/wearable-migrate/legacy"
)

func TestAnIDThatRepeatsTheSlugIsNoID(t *testing.T) {
	a, err := legacy.Parse("asset.json", []byte(`{"id": "felt_cap", "name": "felt_cap", "main": []}`))
	if err != nil || a.ID.Present() || a.Slug.Path != "name" || len(a.Overlaps) != 1 || a.Overlaps[0].Dropped.Path != "id" || !a.Overlaps[0].Agree {
		t.Errorf("%+v, %v", a, err)
	}
}

func TestAMappingUnderDataIsTheMapping(t *testing.T) {
	a, err := legacy.Parse("wearable.json", []byte(`{"data": {"mapping": {"type": "any"}}}`))
	if err != nil || a.Mapping.Raw != `{"type": "any"}` || a.Mapping.Path != "data.mapping" || len(a.Unused) > 0 {
		t.Errorf("%+v, %v", a, err)
	}
}

func TestAGuessAtACodePageIsRemarkedOn(t *testing.T) {
	a, err := legacy.Parse("wearable.json", []byte("{\"name\": \"\xd8\xeb\xff\xef\xe0\"}"))
	if err != nil || a.Name.Text != "Шляпа" || a.Remarks[0].Kind != legacy.GuessedEncoding {
		t.Errorf("%+v, %v", a, err)
	}
}
