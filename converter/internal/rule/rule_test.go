package rule_test

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

func TestEveryRowIsCompleteAndFoundByItsCode(t *testing.T) {
	code := regexp.MustCompile(`^[a-z0-9]+(-[a-z0-9]+)*$`)
	for _, r := range rule.All() {
		for fault, found := range map[string]bool{
			"its code is not lower-case words with dashes": !code.MatchString(r.Code),
			"an earlier row has its code":                  rule.Find(r.Code) != r,
			"its severity is unknown":                      !slices.Contains([]rule.Severity{"note", "warning", "error"}, r.Severity),
			"it has no owner":                              r.Owner == "",
			"its meaning is not a sentence":                !strings.HasSuffix(r.Meaning, "."),
			"its fix is missing, or ends with a full stop": r.Fix == "" || strings.HasSuffix(r.Fix, "."),
			"it is an error that asks for nothing":         r.IsError() && r.Has(rule.NoAction),
		} {
			if found {
				t.Errorf("%s: %s", r.Code, fault)
			}
		}
	}
}

func TestFindTakesOnlyAnExactCode(t *testing.T) {
	for code, want := range map[string]*rule.Rule{"rarity-unknown": rule.RarityUnknown, "Rarity-Unknown": nil, "rarity": nil, "": nil} {
		if got := rule.Find(code); got != want {
			t.Errorf("%q finds %v, want %v", code, got, want)
		}
	}
}

func TestACallerCannotChangeTheTable(t *testing.T) {
	first := rule.All()[0]
	rule.All()[0] = nil
	if got := rule.All()[0]; got != first {
		t.Errorf("the first row is now %v", got)
	}
}

func TestWhatFailsAnItemAndWhatMayBeAllowed(t *testing.T) {
	for _, c := range []struct {
		rule               *rule.Rule
		isError, allowable bool
	}{
		{rule.NotAWearable, false, true},
		{rule.NearMiss, false, true},
		{rule.TooLarge, true, true},
		{rule.RarityUnknown, true, false},
		{rule.OutputConflict, true, false},
	} {
		if c.rule.IsError() != c.isError || c.rule.Allowable() != c.allowable {
			t.Errorf("%s: IsError is %t and Allowable is %t", c.rule.Code, c.rule.IsError(), c.rule.Allowable())
		}
	}
}

func TestAViolationCarriesItsDetailsAsAnError(t *testing.T) {
	made := rule.RarityUnknown.Errorf("rarity is %q", "epc").On("rarity", "epc").Suggest("epic").FixBy("use epic")
	want := rule.Violation{Rule: rule.RarityUnknown, Message: `rarity is "epc"`, Fix: "use epic", Field: "rarity", Current: "epc", Suggestion: "epic"}
	err := fmt.Errorf("hat.zip: %w", made)
	if got, ok := errors.AsType[*rule.Violation](err); !ok || *got != want || err.Error() != `hat.zip: rarity is "epc"` {
		t.Errorf("%v holds %#v", err, got)
	}
	if rule.RarityUnknown.Fix == "use epic" {
		t.Error("FixBy changed the rule")
	}
}

func TestAListTakesWhatIsNotNil(t *testing.T) {
	a, b := rule.NearMiss.Errorf("a"), rule.NearMiss.Errorf("b")
	for _, c := range []struct {
		add, want rule.List
		added     bool
	}{
		{nil, rule.List{a}, false},
		{rule.List{nil, nil}, rule.List{a}, false},
		{rule.List{b, nil, a}, rule.List{a, b, a}, true},
	} {
		list := rule.List{a}
		if added := list.Add(c.add...); added != c.added || !slices.Equal(list, c.want) {
			t.Errorf("adding %v gives %v and %t", c.add, list, added)
		}
	}
}
