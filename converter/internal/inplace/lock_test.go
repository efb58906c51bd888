package inplace

import (
	"errors"
	"testing"
	"time"
)

func TestALockKeepsOthersOutAndLeavesNoFile(t *testing.T) {
	defer func(was time.Duration) { patience = was }(patience)
	patience = 20 * time.Millisecond
	for _, location := range []Location{{Dir: t.TempDir()}, {Dir: t.TempDir(), Zip: "a.zip"}} {
		unlock, err := location.Lock(t.Context())
		must(t, err)
		if _, err := location.Lock(t.Context()); !errors.Is(err, ErrBusy) {
			t.Errorf("a second lock gives %v", err)
		}
		unlock()
		unlock, err = location.Lock(t.Context())
		must(t, err)
		unlock()
		if left := snapshot(t, location); len(left) > 0 {
			t.Errorf("%v is left", left.Names())
		}
	}
}
