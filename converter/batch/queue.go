package batch

import (
	"slices"
	"strings"
	"sync"

	"github.com/wearable-migrate/wearable-migrate/internal/paths"
)

// A queue hands out jobs in the walk's order, and holds one back while an
// earlier one that could want the same output is in hand. So the earlier of two
// rivals always gets the path, and no other job waits. It has no bound, so that
// the progress bar soon knows its total.
type queue struct {
	mu      sync.Mutex
	changed sync.Cond
	waiting []*job
	closed  bool
	inHand  []*turn
}

func newQueue() *queue {
	q := &queue{}
	q.changed.L = &q.mu
	return q
}

func (q *queue) put(j *job) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.waiting = append(q.waiting, j)
	q.changed.Signal()
}

func (q *queue) close() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.closed = true
	q.changed.Broadcast()
}

type turn struct {
	stem string // folded, with a slash at the end and no ".zip", which a folder's name may share with a file's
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
	for len(q.waiting) == 0 {
		if q.closed {
			return nil, nil, nil
		}
		q.changed.Wait()
	}
	j, q.waiting[0] = q.waiting[0], nil
	q.waiting = q.waiting[1:]
	mine = &turn{strings.ReplaceAll(paths.Fold(paths.Portable(j.Stem))+"/", ".zip", ""), make(chan struct{})}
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
