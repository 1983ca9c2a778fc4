// MRU, most recently used: the opposite of LRU. It suits a loop that is longer
// than the cache, where the key just used is the one needed last, and where LRU
// gets no hit at all. On most other traces it keeps stale entries for ever.

package policy

import "example.com/lrukit/list"

// NewMRU returns a cache in which the most recently used entry goes. Loading
// counts as a use.
func NewMRU[K comparable, V any](maxSize int) Cache[K, V] {
	return newCache(maxSize, &mru[K, V]{})
}

type mru[K comparable, V any] struct {
	order list.List[plainEntry[K, V]] // most recently used first
}

func (m *mru[K, V]) load(at list.Cursor[plainEntry[K, V]]) { m.use(at) }
func (m *mru[K, V]) use(at list.Cursor[plainEntry[K, V]])  { m.order.MoveToFront(at) }
func (m *mru[K, V]) victim() list.Cursor[plainEntry[K, V]] { return m.order.CursorHead() }
func (m *mru[K, V]) drop(list.Cursor[plainEntry[K, V]])    {}
func (m *mru[K, V]) reset()                                { m.order.Destroy() }

func (m *mru[K, V]) Explain() ([]Mark[K], string) {
	return withHand(marksSaying(&m.order, ""), m.victim()), ""
}
