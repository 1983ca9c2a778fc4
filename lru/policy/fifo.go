// FIFO, first in, first out: entries queue in the order of their loading, and
// the one that has waited longest goes, however much it has been used. A hit
// costs nothing, but a larger cache can do worse (Belady's anomaly).

package policy

import "example.com/lrukit/list"

// NewFIFO returns a cache in which the earliest loaded entry goes.
func NewFIFO[K comparable, V any](maxSize int) Cache[K, V] {
	return newCache(maxSize, &fifo[K, V]{})
}

type fifo[K comparable, V any] struct {
	queue list.List[plainEntry[K, V]] // earliest loaded first
}

func (f *fifo[K, V]) load(at list.Cursor[plainEntry[K, V]]) { f.queue.MoveToBack(at) }
func (f *fifo[K, V]) use(list.Cursor[plainEntry[K, V]])     {}
func (f *fifo[K, V]) victim() list.Cursor[plainEntry[K, V]] { return f.queue.CursorHead() }
func (f *fifo[K, V]) drop(list.Cursor[plainEntry[K, V]])    {}
func (f *fifo[K, V]) reset()                                { f.queue.Destroy() }

func (f *fifo[K, V]) Explain() ([]Mark[K], string) {
	return withHand(marksSaying(&f.queue, ""), f.victim()), ""
}
