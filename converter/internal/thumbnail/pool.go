package thumbnail

// A pool keeps buffers that cost more to make than to use. A sync.Pool would
// lose them, since reading archives causes frequent garbage collections.
type pool[T any] chan *T

// Get returns an idle value, or else a new one.
func (p pool[T]) Get() *T {
	select {
	case idle := <-p:
		return idle
	default:
		return new(T)
	}
}

// Put keeps a value for a later Get, if there is room.
func (p pool[T]) Put(idle *T) {
	select {
	case p <- idle:
	default:
	}
}
