package wearable_test

import (
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

func TestOnlyInlineSourceMapsAreRemoved(t *testing.T) {
	const url = " sourceMappingURL=data:application/json;base64,"
	const withCharset = " sourceMappingURL=data:application/json;charset=utf-8;base64,"
	for code, want := range map[string]string{
		"run()\n//#" + url + "e30=":                             "run()\n",
		"a()\r\n//@" + withCharset + "e30=\r\nb()":              "a()\r\n\r\nb()",
		"a()/*#" + url + "e30= */b()":                           "a()/* */b()",
		`eval("a()\n//#` + url + `e30=\n//# sourceURL=a.js")`:   `eval("a()\n//\n//# sourceURL=a.js")`,
		`eval("a()//#` + url + `e30=");b()//#` + url + "e3+/\n": `eval("a()//");b()` + "\n",
		`s = "//#` + url + `" + btoa(map)`:                      "",
		"run()\n//# sourceMappingURL=game.js.map":               "",
		url + "e30=": "",
	} {
		if want == "" {
			want = code
		}
		if got := wearable.Code(code).WithoutSourceMaps(); string(got) != want {
			t.Errorf("%q became %q, want %q", code, got, want)
		}
	}
}
