package batch

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// downloads are the ways in which one ZIP holds count items.
func downloads(count int) map[string]fixture.Files {
	folders, zips := fixture.Files{}, fixture.Files{}
	for i := range count {
		folders = folders.And(fixture.Cap().In(fmt.Sprint(i, "/")))
		zips[fmt.Sprint(i, ".zip")] = fixture.Cap().Zip()
	}
	return map[string]fixture.Files{
		"folders":                 folders,
		"inner ZIPs":              zips,
		"folders of an inner ZIP": {"inner.zip": folders.Zip()},
		"ZIPs of an inner ZIP":    {"inner.zip": zips.Zip()},
	}
}

func writeDownload(t *testing.T, zip string) string {
	dir := t.TempDir()
	if err := (fixture.Files{"all.zip": zip}).Write(dir); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(dir, "all.zip")
}

func TestTheItemsOfOneZipUseExactlyTheWorkersGiven(t *testing.T) {
	const jobs, items = 3, 12
	for name, files := range downloads(items) {
		t.Run(name, func(t *testing.T) {
			r, err := newRun([]string{writeDownload(t, files.Zip())}, Options{Jobs: jobs}, false)
			if err != nil {
				t.Fatal(err)
			}
			// The first items wait for each other, which only works if they are begun side by side.
			allBusy, release := context.WithTimeout(t.Context(), time.Minute)
			defer release()
			var mu sync.Mutex
			busy, mostBusy, results := 0, 0, 0
			do := func(*job, *source.Item) converter.Result {
				mu.Lock()
				busy++
				mostBusy = max(mostBusy, busy)
				if busy == jobs {
					release()
				}
				mu.Unlock()
				<-allBusy.Done()
				mu.Lock()
				busy--
				mu.Unlock()
				return converter.Result{}
			}
			r.forEachItem(t.Context(), pass{do: do}, func(*job, converter.Result) { results++ })
			if mostBusy != jobs || results != items {
				t.Errorf("%d items were done, up to %d at once", results, mostBusy)
			}
		})
	}
}

func TestAnInterruptStopsWithinOneZip(t *testing.T) {
	for name, files := range downloads(30) {
		ctx, interrupt := context.WithCancel(t.Context())
		var total atomic.Int64
		opts := Options{Out: t.TempDir(), Jobs: 2, Progress: func(done, found int) {
			total.Store(int64(found))
			if done == 5 {
				interrupt()
			}
		}}
		outcome, err := Convert(ctx, []string{writeDownload(t, files.Zip())}, opts)
		interrupt()
		if err != nil || !outcome.Interrupted || outcome.Summary.Total() > 6 || total.Load() != 30 {
			t.Errorf("%s: %+v of %d, %v", name, outcome, total.Load(), err)
		}
	}
}

// dryRun lists each result as its source, its status and its findings' messages.
func dryRun(t *testing.T, zip string, jobs int) []string {
	outcome, err := Convert(t.Context(), []string{zip}, Options{Out: zip + "-out", DryRun: true, Jobs: jobs})
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for result := range outcome.Results {
		line := fmt.Sprint(strings.TrimPrefix(filepath.ToSlash(result.Source), filepath.ToSlash(zip)), " ", result.Status)
		for _, finding := range result.Findings {
			if finding.Severity == converter.Error {
				line += " " + finding.Code
			}
		}
		lines = append(lines, line)
	}
	return lines
}

func TestTheEarlierItemOfAZipGetsAContestedOutput(t *testing.T) {
	slow := fixture.Cap().With("notes.txt", strings.Repeat("slow ", 200_000))
	zip := writeDownload(t, slow.In("A/").And(fixture.Cap().In("a/")).And(slow.In("b/red/")).With(
		"B.zip", slow.In("blue/").And(slow.In("red/")).Zip(),
		"a.zip", fixture.Cap().Zip(),
	).Zip())
	want := []string{
		"/A converted", "/B.zip/blue converted", "/B.zip/red converted",
		"/a failed output-conflict", "/a.zip failed output-conflict", "/b/red failed output-conflict",
	}
	for _, jobs := range []int{1, 2, 8} {
		if got := dryRun(t, zip, jobs); !slices.Equal(got, want) {
			t.Errorf("with %d workers: %q", jobs, got)
		}
	}
}

func TestTheSameInnerZipsAreOverTheLimitWithAnyNumberOfWorkers(t *testing.T) {
	claim := fixture.Deflated("big.zip", "x")
	claim.UncompressedSize64 = 200 << 20
	files := fixture.Files{}
	for i := range 25 {
		// Earlier ones take longer to open, so later ones would overtake them.
		padding := fixture.Stored("padding", strings.Repeat("x", (25-i)*20_000))
		files[fmt.Sprintf("%02d.zip", i)] = fixture.Zip(claim, padding)
	}
	zip := writeDownload(t, files.Zip())
	want := dryRun(t, zip, 1)
	if want[19] != "/19.zip/big.zip failed archive-damaged" || want[20] != "/20.zip failed limit-exceeded" {
		t.Fatalf("with one worker: %q", want)
	}
	if got := dryRun(t, zip, 8); !slices.Equal(got, want) {
		t.Errorf("with 8 workers: %q", got)
	}
}
