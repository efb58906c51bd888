package report_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/converter/report"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

// A tab shows a report in headless Chromium.
type tab struct {
	*testing.T
	ctx context.Context
}

func show(t *testing.T, html string) tab {
	opts := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Program(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.WSURLReadTimeout(2*time.Minute))
	if os.Geteuid() == 0 {
		opts = append(opts, chromedp.NoSandbox) // Chromium does not start as root with it
	}
	file := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(file, []byte(html), 0o666); err != nil {
		t.Fatal(err)
	}
	ctx, quit := chromedp.NewExecAllocator(context.Background(), opts...)
	t.Cleanup(quit)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	page := tab{t, ctx}
	page.do(chromedp.Navigate("file:///" + strings.TrimPrefix(filepath.ToSlash(file), "/")))
	return page
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.Fatal(err)
	}
}

func (p tab) press(keys string) { p.do(chromedp.KeyEvent(keys)) }

func (p tab) pressOn(selector, keys string) {
	p.expect(fmt.Sprintf("(document.querySelector(%q).focus(), document.activeElement.matches(%[1]q))", selector), "true")
	p.press(keys)
}

// search erases its slash, which chromedp types even though the page takes the key.
func (p tab) search(words string) { p.press("/" + kb.Backspace + words) }

func (p tab) openChecklist() { p.pressOn("#checklist summary", kb.Enter) }

// expect evaluates an expression, once the page has handled its events.
func (p tab) expect(expression, want string) {
	p.Helper()
	settled := "new Promise(requestAnimationFrame).then(() => new Promise(setTimeout)).then(() => String(" + expression + "))"
	if got, err := chromedp.Run(p.ctx, chromedp.Evaluate[string](settled, chromedp.EvalAwaitPromise)); got != want || err != nil {
		p.Errorf("%s is %q (%v), want %q", expression, got, err, want)
	}
}

func texts(selector string) string {
	return fmt.Sprintf("[...document.querySelectorAll(%q)].map((node) => node.textContent)", selector)
}

func TestThePageWorksByKeyboard(t *testing.T) {
	page := show(t, render(t, report.HTML, sample(t)))
	page.expect(texts(".totals button"), "2 need attention,2 converted,0 current,1 failed,1 skipped")
	page.expect(texts(".card > .groups button"), "rarity-unknown,text-has-colon,scene-created")
	page.expect(texts(".item .path"), "c-crown.zip,b-radio.zip,d-notes.zip,a-cap.zip")
	page.expect("[...document.images].map((image) => image.naturalWidth)", "48,48,48")
	page.expect("performance.getEntriesByType('resource').length", "0")
	page.expect(texts("#checklist, .readiness, [value=ready]")+".length", "0")

	page.press(kb.Tab + kb.Enter)
	page.expect(texts(".item .path"), "c-crown.zip,b-radio.zip")
	page.pressOn("[data-code=scene-created]", kb.Enter)
	page.expect(texts(".item .path"), "b-radio.zip")
	page.press(kb.Enter)
	page.pressOn("#status", "sk")
	page.expect(texts(".item .path"), "d-notes.zip")
	page.pressOn("[data-status=skipped]", kb.Enter)
	page.search("RADIO")
	page.expect(texts(".item .name"), "Rádio")

	page.press(kb.Tab + kb.Tab + kb.Tab + kb.Enter)
	page.expect(texts(".item[open] figcaption"), "asset.json,wearable.json,scene.json")
	page.expect(texts(".item[open] .file .badge"), "dropped,added,added")
}

func TestThePageShowsWhatIsReadyToPublish(t *testing.T) {
	page := show(t, render(t, report.HTML, judged()))
	page.expect(texts(".totals .ready, .totals .not-ready"), "2 of 4 ready to publish,2 not ready")
	page.expect(texts(".readiness .badge"), "not ready,ready,ready")
	page.expect(texts(".model"), "male/shirt.glb triangles 1500 of 1500 materials 2 of 2 textures 1 of 2,"+
		"female/shirt.glb triangles 1820 of 1500 ▲ 320 over materials 2 of 2 textures 1 of 2,"+
		" triangles 900 of 3500 materials 1 of 2 textures 0 of 2,no model is measured")
	page.expect(texts(".over"), "triangles 1820 of 1500 ▲ 320 over")
	page.pressOn("[data-status=not-ready]", kb.Enter)
	page.expect(texts(".item .path"), "d-crown.zip,a-shirt.zip")
	page.pressOn("#status", "r")
	page.expect(texts(".item .path"), "b-hat.zip,c-eyes.zip")

	page.pressOn("[data-status=ready]", kb.Enter)
	page.do(chromedp.EmulateViewport(340, 700))
	page.expect("document.querySelector('.over').getBoundingClientRect().right <= $('items').getBoundingClientRect().right", "true")
}

func TestTheChecklistIsWorkedThroughByKeyboard(t *testing.T) {
	page := show(t, render(t, report.HTML, judged()))
	page.expect(texts("#checklist summary"), "Checklist 0 of 1 done on the Creators site")
	page.openChecklist()
	page.expect(texts(".task .path"), "new/a-shirt.zip")
	page.pressOn("#task-site", kb.ArrowDown)
	page.expect(texts(".task .name, .task .path"), "hat,new/b-hat.zip,Shirt,new/a-shirt.zip,Shirt,new/c-eyes.zip")
	page.expect(texts(".task:first-child dl > *"), "Overrides → Base body,Head,Overrides → Wearables,Hair, Tiara, Top Head")

	page.pressOn(".task:nth-child(2) input", " ")
	page.expect(texts("#progress"), "1 of 3 done on the classic Builder")
	page.pressOn("#hide-done", " ")
	page.expect(texts(".task .path"), "new/b-hat.zip,new/c-eyes.zip")
	page.pressOn("#task-search", "new/c")
	page.expect(texts(".task .path"), "new/c-eyes.zip")

	const ticked = ".task:has(:checked) .path"
	page.do(chromedp.Reload())
	page.openChecklist()
	page.pressOn("#task-site", kb.ArrowDown)
	page.expect(texts(ticked), "new/a-shirt.zip")
	page.expect("(window.confirm = () => true)()", "true")
	page.pressOn("#untick", kb.Enter)
	page.expect(texts(ticked+", #progress"), "0 of 3 done on the classic Builder")
	page.expect("localStorage.length", "0")

	page.do(chromedp.EmulateViewport(340, 700))
	page.expect("document.documentElement.scrollWidth <= innerWidth", "true")
}

func TestEachItemAndTaskHasItsOwnPicture(t *testing.T) {
	results := slices.Collect(judged().Results)
	results[1].Preview, results[2].Preview = []byte("hat"), []byte("eyes")
	page := show(t, render(t, report.HTML, outcomeOf(results...)))
	page.openChecklist()
	page.pressOn("#task-site", kb.ArrowDown)
	page.expect("[...document.images].map((image) => atob(image.src.split(',')[1]) + ' ' + image.nextSibling.lastChild.textContent)",
		"hat new/b-hat.zip,eyes new/c-eyes.zip,hat b-hat.zip,eyes c-eyes.zip")
}

func TestThePageFitsItsScreen(t *testing.T) {
	page := show(t, render(t, report.HTML, sample(t)))
	page.pressOn(".item summary", kb.Enter)
	const columns = "new Set([...document.querySelectorAll('.sides > div')].map((side) => side.offsetLeft)).size"
	page.do(chromedp.EmulateViewport(1200, 800))
	page.expect(columns, "2")
	page.do(chromedp.EmulateViewport(340, 700))
	page.expect(columns, "1")
	page.expect("document.documentElement.scrollWidth <= innerWidth", "true")

	for scheme, isDark := range map[string]string{"light": "false", "dark": "true"} {
		media := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}}
		if _, err := chromedp.Call(page.ctx, emulation.SetEmulatedMedia, media); err != nil {
			t.Fatal(err)
		}
		page.expect(`getComputedStyle(document.body).backgroundColor.match(/\d+/)[0] < 128`, isDark)
	}
}

func TestThePageShowsMarkupAsText(t *testing.T) {
	page := show(t, render(t, report.HTML, hostile(markup)))
	page.pressOn(".item summary", kb.Enter)
	page.expect(texts(".name, .sides > :last-child pre"), markup+","+markup)
	page.expect("document.images.length + document.title", "0Migration report · wearable-migrate")
}

func TestTheChecklistAndModelsShowMarkupAsText(t *testing.T) {
	page := show(t, render(t, report.HTML, hostileUpload(markup)))
	page.openChecklist()
	page.expect(texts(".task .name, .task .path, .task dd, .model:first-child code"), strings.Repeat(markup+",", 3)+markup)
	page.expect("document.images.length + document.title", "0Migration report · wearable-migrate")
}

// crowd has 10,000 items, each with its own preview of the largest size.
func crowd(t *testing.T) *batch.Outcome {
	const items = 10_000
	model := slices.Collect(sample(t).Results)[1]
	model.Findings = append(model.Findings, toSet("hides", "hair, tiara"))
	model.Metrics = []converter.Metrics{{Model: "radio.glb"}}
	noisy, err := thumbnail.Look([]byte(fixture.NoisyPNG(48)), true)
	if err != nil {
		t.Fatal(err)
	}
	random := rand.NewChaCha8([32]byte{})
	var results []converter.Result
	for i := range items {
		r := model
		r.Name, r.Source, r.Output = fmt.Sprint("Radio ", i), fmt.Sprint("old/", i, ".zip"), fmt.Sprint("new/", i, ".zip")
		r.Preview = make([]byte, max(len(noisy.Preview), 2700))
		_, _ = random.Read(r.Preview)
		results = append(results, r)
	}
	return &batch.Outcome{Results: slices.Values(results), Summary: batch.Summary{Converted: items}, ForPublishing: true}
}

func TestTenThousandItemsAreDrawnAPageAtATime(t *testing.T) {
	html := render(t, report.HTML, crowd(t))
	if len(html) > 50e6 {
		t.Errorf("the page takes %d bytes", len(html))
	}
	page := show(t, html)
	const drawn = "document.querySelectorAll('.item').length"
	page.expect(drawn, "200")
	page.pressOn("#more", kb.Enter)
	page.expect(drawn, "400")
	page.search("9999")
	page.expect(texts(".name, #shown"), "1 of 10000,Radio 9999")
	page.pressOn(".item summary", kb.Enter)
	page.expect(texts(".item[open] figcaption"), "asset.json,wearable.json,scene.json")

	const tasks = "document.querySelectorAll('.task').length"
	page.expect(tasks, "0")
	page.openChecklist()
	page.expect(tasks, "200")
	page.pressOn("#more-tasks", kb.Enter+" ")
	page.expect(tasks, "400")
	page.expect(texts("#progress"), "1 of 10000 done on the classic Builder")
}
