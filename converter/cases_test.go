package converter_test

import (
	"bytes"
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// A testCase is one input and what becomes of it. TestCases runs them all, and
// TestConformance gives what they convert to the real importer.
type testCase struct {
	name  string
	files fixture.Files // tried as a ZIP and as a folder
	zip   string        // in place of files
	opts  converter.Options

	status converter.Status // Converted by default, or Failed with an error among the codes
	codes  string           // every code found, in any order
	says   []string         // parts of the messages, fixes and suggestions
	like   fixture.Files    // a clean item that gives the same output
	names  string           // the output's files
	json   values           // by FILE:PATH; "" for absent
	also   func(t *testing.T, out fixture.Files, result converter.Result)
}

type values map[string]string

const (
	male   = `"urn:decentraland:off-chain:base-avatars:BaseMale"`
	female = `"urn:decentraland:off-chain:base-avatars:BaseFemale"`
	uuid   = `"0b5c1f1e-7a3d-4c52-9e60-3f8a2d1b4c77"`
	uuid2  = `"9d2e4a60-11cf-4b8e-a5d3-62c07f9e8b01"`

	address     = "0x00112233445566778899aabbccddeeff00112233"
	standardURN = `"urn:decentraland:matic:collections-v2:` + address + `:3"`
	linkedURN   = `"urn:decentraland:amoy:collections-thirdparty:hatters:summer:7"`

	contents = "wearable.json:data.representations.0.contents"
	mainFile = "wearable.json:data.representations.0.mainFile"
)

var (
	hat   = fixture.Cap
	smart = fixture.SmartCap
)

func allCases() map[string][]testCase {
	return map[string][]testCase{
		"dialects": dialectCases, "values": valueCases, "manifests": manifestCases, "archives": archiveCases,
		"files": fileCases, "thumbnails": thumbnailCases, "scripts": scriptCases, "edits": editCases,
		"entity": entityCases, "limits": limitCases(), "layout": layoutCases, "dialog": dialogCases, "publishing": publishCases(),
		"code pages": codePageCases, "typed": typedCases, "stored": storedCases, "repair": repairCases(),
		"projects": projectCases, "both sites": bothSitesCases,
	}
}

func TestCases(t *testing.T) {
	for group, cases := range allCases() {
		for _, c := range cases {
			t.Run(group+"/"+c.name, func(t *testing.T) {
				t.Parallel()
				c.run(t, saveZip(t, c.archive()))
				if c.files != nil && !hasTwins(c.files) {
					c.run(t, saveFolder(t, c.files))
				}
			})
		}
	}
}

func (c testCase) archive() string {
	if c.files == nil {
		return c.zip
	}
	return c.files.Zip()
}

// hasTwins reports whether the files could not lie in a folder on Windows or macOS.
func hasTwins(files fixture.Files) bool {
	folded := map[string]bool{}
	for name := range files {
		folded[strings.ToLower(name)] = true
	}
	return len(folded) < len(files)
}

func (c testCase) run(t *testing.T, source string) {
	result, archive := convert(t, source, c.opts)
	want := cmp.Or(c.status, converter.Converted)
	if c.status == "" && result.Has(converter.Error) {
		want = converter.Failed
	}
	if result.Status != want {
		t.Errorf("the status is %s, want %s", result.Status, want)
	}
	expectFindings(t, result, c.codes, c.says)
	if archive == "" {
		if c.names != "" || c.json != nil || c.like != nil || c.also != nil {
			t.Errorf("the item has no output to look at")
		}
		return
	}
	out := unzip(t, archive)
	if got := strings.Join(out.Names(), " "); c.names != "" && got != c.names {
		t.Errorf("the files are %s, want %s", got, c.names)
	}
	for place, want := range c.json {
		file, path, _ := strings.Cut(place, ":")
		if got := gjson.Get(out[file], path+"|@ugly").Raw; got != want {
			t.Errorf("%s is %s, want %s", place, got, want)
		}
	}
	if c.like != nil {
		_, clean := convert(t, saveZip(t, c.like.Zip()), converter.Options{})
		if want := unzip(t, clean); !maps.Equal(out, want) {
			t.Errorf("the output is not the clean item's:\n%v %s\nwant\n%v %s", out.Names(), out["wearable.json"], want.Names(), want["wearable.json"])
		}
	}
	if c.also != nil {
		c.also(t, out, result)
	}
	if again, bytes := convert(t, saveZip(t, archive), c.opts); again.Status != converter.Current || bytes != archive {
		t.Errorf("converting the output gives %s, or other bytes: %v %v", again.Status, again.Findings, again.Files)
	}
}

func expectFindings(t *testing.T, result converter.Result, codes string, says []string) {
	t.Helper()
	var got []string
	var told string
	for _, f := range result.Findings {
		// Nearly every smart item here has no video, so that note counts only where a case names it.
		if f.Code != "video-needed" || strings.Contains(codes, f.Code) {
			got = append(got, f.Code)
		}
		told += f.Message + " | " + f.Fix + " | suggest:" + f.Suggestion + "\n"
	}
	slices.Sort(got)
	if want := slices.Sorted(strings.FieldsSeq(codes)); !slices.Equal(slices.Compact(got), want) {
		t.Errorf("the codes are %v, want %v\n%s", slices.Compact(got), want, told)
	}
	for _, part := range says {
		if !strings.Contains(told, part) {
			t.Errorf("no finding says %q:\n%s", part, told)
		}
	}
}

// A tester is a *testing.T or a *rapid.T.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

// convert returns the result of a source's only item, and its archive if it has one.
func convert(t tester, source string, opts converter.Options) (result converter.Result, archive string) {
	t.Helper()
	for item := range converter.Open(source, nil) {
		if result.Status != "" {
			t.Fatalf("%s holds several items", source)
		}
		plan := item.Plan(opts)
		var out bytes.Buffer
		written := plan.Status == converter.Converted || plan.Status == converter.Current
		if err := plan.WriteZip(&out); written != (err == nil) {
			t.Fatalf("the item is %s, and writing it gives the error %v", plan.Status, err)
		}
		result, archive = plan.Result, out.String()
	}
	return result, archive
}

func saveZip(t *testing.T, archive string) string {
	path := filepath.Join(t.TempDir(), "item.zip")
	if err := os.WriteFile(path, []byte(archive), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func saveFolder(t *testing.T, files fixture.Files) string {
	dir := filepath.Join(t.TempDir(), "item")
	if err := files.Write(dir); err != nil {
		t.Fatal(err)
	}
	return dir
}

func unzip(t tester, archive string) fixture.Files {
	t.Helper()
	files, err := fixture.Unzip(archive)
	if err != nil {
		t.Fatalf("the output cannot be read: %v", err)
	}
	return files
}
