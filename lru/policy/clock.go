// Clock, or second chance: FIFO with one reference bit per entry, which is all
// that paging hardware gives an operating system. The entries stand in a circle.
// To find a victim a hand goes round, clears each set bit that it passes, and
// stops at the first clear one. If all are set it goes full circle: FIFO.
//
// Here the circle is a queue with the hand at its front, so passing an entry is
// moving it to the back.

package policy

import "example.com/lrukit/list"

// NewClock returns a cache that evicts by the clock algorithm, with the
// reference bit set on loading and on use. An eviction is O(1) amortised: each
// bit that the hand clears was set by an earlier operation.
func NewClock[K comparable, V any](maxSize int) Cache[K, V] {
	return newCache(maxSize, &clock[K, V]{bitOnLoad: true})
}

// A bitEntry's state is its reference bit.
type bitEntry[K comparable, V any] = entry[K, V, bool]

type clock[K comparable, V any] struct {
	circle    list.List[bitEntry[K, V]]
	bitOnLoad bool
}

func (c *clock[K, V]) load(at list.Cursor[bitEntry[K, V]]) {
	setState(at, c.bitOnLoad)
	c.circle.MoveToBack(at)
}

func (c *clock[K, V]) victim() list.Cursor[bitEntry[K, V]] {
	for c.circle.Head().state {
		hand := c.circle.CursorHead()
		setState(hand, false)
		c.circle.MoveToBack(hand)
	}
	return c.circle.CursorHead()
}

func (c *clock[K, V]) use(at list.Cursor[bitEntry[K, V]]) { setState(at, true) }
func (c *clock[K, V]) drop(list.Cursor[bitEntry[K, V]])   {}
func (c *clock[K, V]) reset()                             { c.circle.Destroy() }

func (c *clock[K, V]) Explain() ([]Mark[K], string) {
	return withHand(marksOf(&c.circle, bitText), c.circle.CursorHead()), ""
}
