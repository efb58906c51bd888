package batch

import (
	"slices"
	"strings"
	"sync"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/internal/paths"
)

// A task is what one worker opens: a source, or a part of a ZIP. The parts that it finds become its
// children, so that other workers can help with them.
type task struct {
	job  *job
	part *source.Part // nil for the source itself
	stem string       // its outputs lie at or below this; see newTask

	parent  *task
	active  []*task // the children that are begun or held back, in order
	waiting []*task // the later children

	begun       bool
	isFirst     bool // when it was begun, all earlier parts of its source were done
	mustBeFirst bool // it was opened too early once

	// These are released when the task and all its children are done.
	contents source.Contents
	unlock   func() // nil if it holds no lock
}

// newTask makes a task, with its stem normalized so that two names for one output are equal. That
// includes dropping ".zip", as a folder a.zip/ competes with the output of a.
func newTask(j *job, part *source.Part, stem string) *task {
	stem = paths.Fold(paths.Portable(stem)) + "/"
	return &task{job: j, part: part, stem: strings.ReplaceAll(stem, ".zip", "")}
}

func (t *task) path() string {
	if t.part == nil {
		return t.job.Path
	}
	return t.part.Path
}

// competesWith reports whether two tasks could want the same output.
func (t *task) competesWith(other *task) bool {
	return strings.HasPrefix(t.stem, other.stem) || strings.HasPrefix(other.stem, t.stem)
}

// earlierPartsAreDone reports whether nothing comes before the task in its source.
func (t *task) earlierPartsAreDone() bool {
	for ; t.part != nil; t = t.parent {
		if t.parent.active[0] != t {
			return false
		}
	}
	return true
}

// mayBegin reports whether a task is free to begin, given the unfinished ones before it.
func (t *task) mayBegin(earlier []*task) bool {
	if t.mustBeFirst && !t.earlierPartsAreDone() {
		return false
	}
	return !slices.ContainsFunc(earlier, t.competesWith)
}

// A queue hands out tasks in the search's order, and holds one back until the earlier
// ones that compete with it are done. So the earlier item always gets a contested output.
//
// The parts of an open ZIP come before later sources, which keeps few ZIPs open
// at once. The queue has no bound, so that the progress bar soon knows its total.
type queue struct {
	lookAhead int // the most active children of one task; it bounds the work of next

	mu         sync.Mutex
	changed    sync.Cond
	root       task // its children are the sources
	searchDone bool
}

func newQueue(workers int) *queue {
	q := &queue{lookAhead: max(workers, 64)}
	q.changed.L = &q.mu
	return q
}

func (q *queue) addSource(s *source.Source) {
	t := newTask(&job{Source: s}, nil, s.Stem)
	t.parent = &q.root
	q.mu.Lock()
	defer q.mu.Unlock()
	q.root.waiting = append(q.root.waiting, t)
	q.changed.Signal()
}

// endSearch says that no more sources will be added.
func (q *queue) endSearch() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.searchDone = true
	q.changed.Broadcast()
}

// tasks yields tasks to one worker until all are done. The worker hands each
// back with finish, split or postpone.
func (q *queue) tasks(yield func(*task) bool) {
	for {
		t := q.take()
		if t == nil || !yield(t) {
			return
		}
	}
}

// take waits for a task that may begin. It returns nil when all are done.
func (q *queue) take() *task {
	q.mu.Lock()
	defer q.mu.Unlock()
	for {
		t := q.next(&q.root)
		if t != nil {
			t.begun = true
			t.isFirst = t.earlierPartsAreDone()
			return t
		}
		if q.searchDone && len(q.root.active) == 0 {
			return nil
		}
		q.changed.Wait()
	}
}

// next returns the earliest task below parent that may begin, or nil.
func (q *queue) next(parent *task) *task {
	for i := range q.lookAhead {
		if i == len(parent.active) {
			if len(parent.waiting) == 0 {
				return nil
			}
			parent.active = append(parent.active, parent.waiting[0])
			parent.waiting[0] = nil // so that a finished task can be freed
			parent.waiting = parent.waiting[1:]
		}
		child := parent.active[i]
		if child.begun {
			found := q.next(child)
			if found != nil {
				return found
			}
		} else if child.mayBegin(parent.active[:i]) {
			return child
		}
	}
	return nil
}

// split makes a child of each part of a task's contents. The task is finished when they all are.
func (q *queue) split(t *task) {
	children := make([]*task, len(t.contents.Parts))
	for i, part := range t.contents.Parts {
		children[i] = newTask(t.job, part, part.Stem)
		children[i].parent = t
	}
	q.mu.Lock()
	defer q.mu.Unlock()
	t.waiting = children
	q.changed.Broadcast()
}

// postpone puts a task back until the earlier parts of its source are done.
func (q *queue) postpone(t *task) {
	q.mu.Lock()
	defer q.mu.Unlock()
	t.contents = source.Contents{}
	t.begun = false
	t.mustBeFirst = true
	q.changed.Broadcast()
}

// finish closes a task, and each parent that has no other child left.
func (q *queue) finish(t *task) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for t != &q.root {
		t.contents.Close()
		if t.unlock != nil {
			t.unlock()
		}
		parent := t.parent
		parent.active = slices.DeleteFunc(parent.active, func(child *task) bool { return child == t })
		if len(parent.active)+len(parent.waiting) > 0 {
			break
		}
		t = parent
	}
	q.changed.Broadcast()
}
