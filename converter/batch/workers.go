package batch

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
)

// A job is a source in a worker's hands.
type job struct {
	*source.Source
	unlocked error // why a pass that changes it could not lock it
}

// A pass is what a run does with every item. Items are done side by side.
type pass struct {
	do    func(*job, *source.Item) converter.Result
	locks bool // it changes the sources
}

// each makes a pass over the tree. It calls keep with each result, one call at a time.
func (r *run) each(ctx context.Context, p pass, keep func(*job, converter.Result)) {
	q := newQueue()
	var found atomic.Int64
	var workers sync.WaitGroup
	workers.Go(func() {
		defer q.close()
		for s := range r.tree.Sources {
			found.Add(1)
			q.put(&job{Source: s})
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
				r.work(ctx, j, p, func(result converter.Result) {
					mu.Lock()
					defer mu.Unlock()
					keep(j, result)
				})
				mu.Lock()
				if done++; r.opts.Progress != nil {
					r.opts.Progress(done, int(found.Load()))
				}
				mu.Unlock()
			}
		})
	}
	workers.Wait()
}

// work makes the pass over the items of one source.
func (r *run) work(ctx context.Context, j *job, p pass, keep func(converter.Result)) {
	defer func() {
		if cause := recover(); cause != nil {
			keep(r.unopenedResult(j.Path, rule.InternalError.Errorf("%v", cause)))
		}
	}()
	if p.locks {
		unlock, violation := j.lock(ctx)
		if violation != nil {
			if ctx.Err() == nil {
				keep(r.unopenedResult(j.Path, violation))
			}
			return
		}
		defer unlock()
	}
	for item := range j.Items {
		if ctx.Err() != nil {
			return
		}
		keep(p.do(j, item))
	}
}

func (r *run) unopenedResult(path string, why *rule.Violation) converter.Result {
	result := converter.Result{Source: path, Status: converter.Skipped}
	add(&result, why, r.opts.Options)
	return result
}
