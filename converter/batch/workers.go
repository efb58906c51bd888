package batch

import (
	"cmp"
	"context"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"golang.org/x/text/unicode/norm"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// A task is what a run does with one item. Tasks run side by side.
type task func(*job, *converter.Item) converter.Result

// each walks the tree and does the task on every item. It calls keep with each
// result, one call at a time.
func (r *run) each(ctx context.Context, do task, keep func(*job, converter.Result)) {
	const lookahead = 1 << 14 // so that the progress bar soon knows its total
	q := &queue{jobs: make(chan *job, lookahead)}
	var found atomic.Int64
	var workers sync.WaitGroup
	workers.Go(func() {
		defer close(q.jobs)
		for j := range r.tree.walk {
			found.Add(1)
			select {
			case q.jobs <- j:
			case <-ctx.Done():
			}
			if ctx.Err() != nil {
				return
			}
		}
	})

	var mu sync.Mutex
	done := 0
	for range cmp.Or(max(r.opts.Jobs, 0), runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for j := range q.turns {
				if ctx.Err() != nil {
					return
				}
				results := r.work(ctx, j, do)
				mu.Lock()
				for _, result := range results {
					keep(j, result)
				}
				if done++; r.opts.Progress != nil {
					r.opts.Progress(done, int(found.Load()))
				}
				mu.Unlock()
			}
		})
	}
	workers.Wait()
}

// work does the task on the items of one source.
func (r *run) work(ctx context.Context, j *job, do task) (results []converter.Result) {
	verdict := func(v *rule.Violation) {
		result := converter.Result{Source: j.path, Status: converter.Skipped}
		add(&result, v, r.opts.Options)
		results = append(results, result)
	}
	defer func() {
		if cause := recover(); cause != nil {
			verdict(rule.InternalError.Errorf("%v", cause))
		}
	}()
	if j.verdict != nil {
		verdict(j.verdict)
		return results
	}
	spared := func(name string) bool { return r.tree.spared[pathKey(filepath.Join(j.resolved, name))] }
	for item := range converter.Open(j.path, spared) {
		if ctx.Err() != nil {
			break
		}
		if !r.tree.excludesWithin(j, item.Within) {
			results = append(results, do(j, item))
		}
	}
	return results
}

// A queue hands out jobs in the walk's order, and holds one back while an
// earlier one that could want the same output is in hand. So the earlier of two
// rivals always gets the path, and no other job waits.
type queue struct {
	jobs   chan *job
	mu     sync.Mutex
	inHand []*turn
}

type turn struct {
	stem string // folded, with a slash at the end
	done chan struct{}
}

func (q *queue) turns(yield func(*job) bool) {
	for {
		j, mine, rivals := q.take()
		if j == nil {
			return
		}
		for _, rival := range rivals {
			<-rival.done
		}
		goOn := yield(j)
		close(mine.done)
		if !goOn {
			return
		}
	}
}

func (q *queue) take() (j *job, mine *turn, rivals []*turn) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if j = <-q.jobs; j == nil {
		return nil, nil, nil
	}
	mine = &turn{foldPath(j.stem()) + "/", make(chan struct{})}
	q.inHand = slices.DeleteFunc(q.inHand, (*turn).isDone)
	for _, other := range q.inHand {
		if strings.HasPrefix(mine.stem, other.stem) || strings.HasPrefix(other.stem, mine.stem) {
			rivals = append(rivals, other)
		}
	}
	q.inHand = append(q.inHand, mine)
	return j, mine, rivals
}

func (t *turn) isDone() bool {
	select {
	case <-t.done:
		return true
	default:
		return false
	}
}

// foldPath is equal for paths that any common file system takes for one.
func foldPath(path string) string { return strings.ToLower(norm.NFC.String(path)) }
