// SIEVE (Zhang et al., NSDI 2024): FIFO-reinsertion without the reinsertion.
// The hand moves from old entries towards new, clearing bits, but those that it
// spares stay where they are. So popular entries settle at the old end, and the
// hand spends its time among the new, sifting out those never asked for again.

package policy

import "example.com/lrukit/list"

// NewSieve returns a cache that evicts by SIEVE. An eviction is O(1) amortised.
func NewSieve[K comparable, V any](maxSize int) Cache[K, V] {
	return newCache(maxSize, &sieve[K, V]{})
}

type sieve[K comparable, V any] struct {
	queue list.List[bitEntry[K, V]]   // earliest loaded first
	hand  list.Cursor[bitEntry[K, V]] // off the list: at the oldest entry
}

func (s *sieve[K, V]) load(at list.Cursor[bitEntry[K, V]]) {
	s.queue.MoveToBack(at)
}

func (s *sieve[K, V]) handOrOldest() list.Cursor[bitEntry[K, V]] {
	if s.hand.Valid() {
		return s.hand
	}
	return s.queue.CursorHead()
}

func (s *sieve[K, V]) victim() list.Cursor[bitEntry[K, V]] {
	s.hand = s.handOrOldest()
	for s.hand.Elem().state {
		setState(s.hand, false)
		s.hand.Next()
		s.hand = s.handOrOldest()
	}
	return s.hand
}

// drop moves the hand on. From the newest entry that takes it off the
// list, so it restarts at the oldest and not at whatever is loaded next.
func (s *sieve[K, V]) drop(at list.Cursor[bitEntry[K, V]]) {
	if s.hand == at {
		s.hand.Next()
	}
}

func (s *sieve[K, V]) use(at list.Cursor[bitEntry[K, V]]) { setState(at, true) }
func (s *sieve[K, V]) reset()                             { s.queue.Destroy() }

func (s *sieve[K, V]) Explain() ([]Mark[K], string) {
	return withHand(marksOf(&s.queue, bitText), s.handOrOldest()), ""
}
