// 2Q (Johnson and Shasha, VLDB 1994, the full version): LRU behind the trial
// that probation.go describes. A use on trial changes nothing, since a burst of
// uses says little about the future; only a key that returns after its eviction
// enters the LRU. The paper calls the three lists A1in, A1out and Am.

package policy

import (
	"slices"

	"example.com/lrukit/list"
)

// New2Q returns a cache that evicts by 2Q, with a quarter of maxSize for new
// keys. Beside its entries it remembers up to half of maxSize evicted keys.
// Remove neither leaves such a ghost nor forgets one.
func New2Q[K comparable, V any](maxSize int) Cache[K, V] {
	r := &twoQueue[K, V]{smallShare: maxSize / 4}
	r.maxGhosts = maxSize / 2
	return &probation[K, V, struct{}]{newCache(maxSize, r), &r.queues}
}

type twoQueue[K comparable, V any] struct {
	queues[K, V, struct{}]
	smallShare int
}

func (q *twoQueue[K, V]) use(at list.Cursor[plainEntry[K, V]]) {
	if q.main.Holds(at) {
		q.main.MoveToBack(at)
	}
}

func (q *twoQueue[K, V]) victim() list.Cursor[plainEntry[K, V]] {
	if q.small.Len() > q.smallShare || q.main.IsEmpty() {
		return q.small.CursorHead()
	}
	return q.main.CursorHead()
}

func (q *twoQueue[K, V]) Explain() ([]Mark[K], string) {
	onTrial := withHand(marksSaying(&q.small, "A1in"), q.small.CursorHead())
	proved := withHand(marksSaying(&q.main, "Am"), q.main.CursorHead())
	return slices.Concat(onTrial, proved, marksSaying(&q.ghosts, "A1out")), ""
}
