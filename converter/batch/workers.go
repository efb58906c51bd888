package batch

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
)

// A job is a source during one pass. The workers that deal with its items share it.
type job struct {
	*source.Source
	lockErr error           // why a pass that changes it could not lock it
	history inplace.History // what earlier runs in place did to it, if this run needs to know
}

// A pass is what a run does with every item. Items are done side by side, even those of one ZIP.
type pass struct {
	do    func(*job, *source.Item) converter.Result
	locks bool // it changes the sources
}

// A pool is the workers of one pass.
type pool struct {
	run   *run
	pass  pass
	queue *queue
	found atomic.Int64 // a ZIP counts as one item until it is opened

	mu   sync.Mutex // guards keep and done
	keep func(*job, converter.Result)
	done int
}

// forEachItem makes a pass over every item. It calls keep with each result, one call at a
// time and in no set order.
func (r *run) forEachItem(ctx context.Context, p pass, keep func(*job, converter.Result)) {
	count := r.opts.Jobs
	if count <= 0 {
		count = runtime.GOMAXPROCS(0)
	}
	workers := &pool{run: r, pass: p, queue: newQueue(count), keep: keep}
	var running sync.WaitGroup
	for range count {
		running.Go(func() {
			for t := range workers.queue.tasks {
				workers.work(ctx, t)
			}
		})
	}
	for s := range r.tree.Sources {
		if ctx.Err() != nil {
			break
		}
		workers.found.Add(1)
		workers.queue.addSource(s)
	}
	workers.queue.endSearch()
	running.Wait()
}

// work does a task, and hands it back to the queue.
func (p *pool) work(ctx context.Context, t *task) {
	if ctx.Err() != nil {
		p.queue.finish(t) // without doing it, so that the ZIPs around it are closed and unlocked
		return
	}
	p.process(ctx, t)
	switch {
	case t.contents.TooEarly:
		p.queue.postpone(t)
	case len(t.contents.Parts) > 0:
		p.found.Add(int64(len(t.contents.Parts) - 1))
		p.queue.split(t)
	default:
		p.countDone()
		p.queue.finish(t)
	}
}

// process opens a task. If it is an item, process makes the pass over it too.
func (p *pool) process(ctx context.Context, t *task) {
	defer func() {
		cause := recover() // a bug of ours fails one item, and not the run
		if cause != nil {
			p.record(t.job, p.run.unopenedResult(t.path(), rule.InternalError.Errorf("%v", cause)))
		}
	}()
	if t.part == nil {
		p.openSource(ctx, t)
	} else {
		t.contents = t.part.Open(t.isFirst)
	}
	if t.contents.Item != nil && ctx.Err() == nil {
		p.record(t.job, p.pass.do(t.job, t.contents.Item))
	}
}

// openSource fills in the contents of a source's task, after locking the source if the pass changes it.
func (p *pool) openSource(ctx context.Context, t *task) {
	if p.pass.locks {
		unlock, busy := t.job.lock(ctx)
		if busy != nil {
			if ctx.Err() == nil {
				p.record(t.job, p.run.unopenedResult(t.path(), busy))
			}
			return
		}
		t.unlock = unlock
	}
	t.contents = p.run.open(t.job)
}

func (p *pool) record(j *job, result converter.Result) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.keep(j, result)
}

func (p *pool) countDone() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done++
	if p.run.opts.Progress != nil {
		p.run.opts.Progress(p.done, int(p.found.Load()))
	}
}

// unopenedResult is the result for a path that gave no item.
func (r *run) unopenedResult(path string, why *rule.Violation) converter.Result {
	result := converter.Result{Source: path, Status: converter.Skipped}
	addFinding(&result, why, r.opts.Options)
	return result
}
