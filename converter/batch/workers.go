package batch

import (
	"cmp"
	"context"
	"path/filepath"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// A task is what a run does with one item. Tasks run side by side.
type task func(*job, *converter.Item) converter.Result

// each walks the tree and does the task on every item. It calls keep with each
// result, one call at a time.
func (r *run) each(ctx context.Context, do task, keep func(*job, converter.Result)) {
	q := newQueue()
	var found atomic.Int64
	var workers sync.WaitGroup
	workers.Go(func() {
		defer q.close()
		for j := range r.tree.walk {
			found.Add(1)
			q.put(j)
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
