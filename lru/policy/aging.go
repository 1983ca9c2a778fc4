// Aging: how an operating system approximates LRU with one reference bit per page.
// At every tick of a timer it shifts each bit into the top of an 8-bit history
// and clears it, so a recent use outweighs all earlier ones together. The entry
// with the smallest (bit, history) goes.
//
//	bit 1, history 01100000   --tick-->   bit 0, history 10110000
//
// Between ticks histories do not change and bits are only set, so one sort at
// each tick is enough to find every victim until the next.

package policy

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/lrukit/list"
)

// NewAging is [NewAgingTick] with a tick of maxSize, which makes an operation
// O(log n) amortised.
func NewAging[K comparable, V any](maxSize int) Cache[K, V] {
	mustBePositive("maxSize", maxSize)
	return NewAgingTick[K, V](maxSize, maxSize)
}

// NewAgingTick returns a cache that evicts by aging, earliest loaded first
// among equals. Loading and use set the reference bit, and after every tick of
// them, which must be at least 1, the bits shift in O(n log n).
func NewAgingTick[K comparable, V any](maxSize, tick int) Cache[K, V] {
	mustBePositive("tick", tick)
	return newCache(maxSize, &aging[K, V]{tick: tick})
}

type age struct {
	bit     bool
	history uint8
}

type agingEntry[K comparable, V any] = entry[K, V, age]

// Invariant: ranked holds the entries of older in order of history, then of
// loading, and idle is a tail of it before which no bit is clear. Both may also
// hold cursors on entries that have gone.
type aging[K comparable, V any] struct {
	older, fresh    list.List[agingEntry[K, V]] // loaded before the last tick, and since; earliest first
	ranked, idle    []ranking[K, V]
	allRanked       int // the length of ranked before victims were taken from it
	tick, sinceTick int
}

// A ranking has its sort keys at hand, so that sorting follows no pointers.
type ranking[K comparable, V any] struct {
	history uint8
	loaded  int
	at      list.Cursor[agingEntry[K, V]]
}

func (a *aging[K, V]) load(key K, val V) list.Cursor[agingEntry[K, V]] {
	at := enqueue(&a.fresh, key, val, age{})
	a.use(at)
	return at
}

func (a *aging[K, V]) use(at list.Cursor[agingEntry[K, V]]) {
	setState(at, age{bit: true, history: at.Elem().state.history})
	a.sinceTick++
	if a.sinceTick == a.tick {
		a.sinceTick = 0
		a.shift()
	}
}

func (a *aging[K, V]) shift() {
	for !a.fresh.IsEmpty() {
		a.older.MoveToBack(a.fresh.CursorHead())
	}
	a.ranked = make([]ranking[K, V], 0, a.older.Len())
	for at := a.older.CursorHead(); at.HasNext(); at.Next() {
		history := at.Elem().state.history >> 1
		if at.Elem().state.bit {
			history |= 0x80
		}
		setState(at, age{history: history})
		a.ranked = append(a.ranked, ranking[K, V]{history, len(a.ranked), at})
	}
	slices.SortFunc(a.ranked, func(x, y ranking[K, V]) int {
		return cmp.Or(int(x.history)-int(y.history), x.loaded-y.loaded)
	})
	a.setRanking(a.ranked)
}

func (a *aging[K, V]) victim() list.Cursor[agingEntry[K, V]] {
	for len(a.idle) > 0 {
		at := a.idle[0].at
		if at.Valid() && !at.Elem().state.bit {
			return at
		}
		a.idle = a.idle[1:]
	}
	// Every bit is set, so history decides. That of a fresh entry is 0.
	for len(a.ranked) > 0 && !a.ranked[0].at.Valid() {
		a.ranked = a.ranked[1:]
	}
	if len(a.ranked) > 0 && (a.ranked[0].history == 0 || a.fresh.IsEmpty()) {
		return a.ranked[0].at
	}
	return a.fresh.CursorHead()
}

// drop clears out the ranking once it is mostly cursors on entries that have
// gone, so that memory follows what is held even if no tick comes.
func (a *aging[K, V]) drop(at list.Cursor[agingEntry[K, V]]) {
	at.Remove()
	if a.allRanked > 16+4*a.older.Len() {
		held := slices.DeleteFunc(a.ranked, func(r ranking[K, V]) bool { return !r.at.Valid() })
		a.setRanking(slices.Concat(held)) // a copy, so that the large array can go
	}
}

func (a *aging[K, V]) setRanking(ranked []ranking[K, V]) {
	a.ranked, a.idle, a.allRanked = ranked, ranked, len(ranked)
}

func (a *aging[K, V]) reset() {
	a.older.Destroy()
	a.fresh.Destroy()
	a.setRanking(nil)
	a.sinceTick = 0
}

func (a *aging[K, V]) Explain() ([]Mark[K], string) {
	text := func(s age) string { return fmt.Sprintf("%s/%08b", bitText(s.bit), s.history) }
	marks := append(marksOf(&a.older, text), marksOf(&a.fresh, text)...)
	return marks, fmt.Sprintf("tick in %d", a.tick-a.sinceTick)
}
