// Aging: how an operating system approximates LRU with one reference bit per page.
// At every tick of a timer it shifts each bit into the top of an 8-bit history
// and clears it, so a recent use outweighs all earlier ones together. The entry
// with the smallest (bit, history) goes.
//
//	bit 1, history 01100000   --tick-->   bit 0, history 10110000
//
// Nine ticks without a use leave an entry idle: all its bits are 0, and shifting
// changes nothing. So a tick visits only the others, and each use pays for nine
// visits at most, however short the tick and however large the cache.

package policy

import (
	"fmt"
	"slices"

	"example.com/lrukit/list"
)

// NewAging is [NewAgingTick] with a tick of maxSize.
func NewAging[K comparable, V any](maxSize int) Cache[K, V] {
	mustBePositive("maxSize", maxSize)
	return NewAgingTick[K, V](maxSize, maxSize)
}

// NewAgingTick returns a cache that evicts by aging, earliest loaded first
// among equals. Loading and use set the reference bit, and after every tick of
// them, which must be at least 1, the bits shift. An operation is O(log n)
// amortised.
func NewAgingTick[K comparable, V any](maxSize, tick int) Cache[K, V] {
	mustBePositive("tick", tick)
	return newCache(maxSize, &aging[K, V]{tick: tick})
}

// A rank orders entries, lowest first. From the top it holds the reference bit,
// the history, and the number of loads up to this entry's.
type rank uint64

const (
	referenceBit rank = 1 << 63
	historyShift      = 55
	loadNumber   rank = 1<<historyShift - 1
)

func (r rank) isIdle() bool  { return r <= loadNumber }
func (r rank) shifted() rank { return (r>>1)&^loadNumber | r&loadNumber }

type age struct {
	rank       rank
	inIdleHeap bool
}

type agingEntry[K comparable, V any] = entry[K, V, age]

// Invariant: each idle entry has one ticket in idle, and each other entry has one
// in active. A use raises a rank but leaves its ticket, so a ticket's rank is at
// most its entry's. Tickets of entries that have gone, or in idle of those used
// since, are thrown away when they are met.
type aging[K comparable, V any] struct {
	entries         list.List[agingEntry[K, V]] // earliest loaded first
	idle, active    ticketHeap[agingEntry[K, V]]
	loads           rank
	tick, sinceTick int
}

// isCurrent reports whether a ticket's entry is still held. Its node may have
// passed to another key, which has another load number.
func isCurrent[K comparable, V any](t ticket[agingEntry[K, V]]) bool {
	return isHeld(t.at) && t.at.Elem().state.rank&loadNumber == t.rank&loadNumber
}

func (a *aging[K, V]) load(at list.Cursor[agingEntry[K, V]]) {
	a.entries.MoveToBack(at)
	a.loads++
	setState(at, age{rank: a.loads})
	a.use(at)
}

func (a *aging[K, V]) use(at list.Cursor[agingEntry[K, V]]) {
	state := at.Elem().state
	wasIdle := state.rank.isIdle()
	state.rank |= referenceBit
	setState(at, state)
	if wasIdle {
		a.active.push(state.rank, at)
	}
	a.sinceTick++
	if a.sinceTick == a.tick {
		a.sinceTick = 0
		a.shift()
	}
}

func (a *aging[K, V]) shift() {
	stillActive := a.active[:0]
	for _, t := range a.active {
		if !isCurrent(t) {
			continue
		}
		state := t.at.Elem().state
		state.rank = state.rank.shifted()
		t.rank = state.rank
		if !state.rank.isIdle() {
			stillActive = append(stillActive, t)
		} else if !state.inIdleHeap {
			state.inIdleHeap = true
			a.idle.push(t.rank, t.at)
		}
		setState(t.at, state)
	}
	a.active = stillActive
	a.active.restoreOrder()
}

func (a *aging[K, V]) victim() list.Cursor[agingEntry[K, V]] {
	for len(a.idle) > 0 {
		t := a.idle.pop()
		if !isCurrent(t) {
			continue
		}
		state := t.at.Elem().state
		if state.rank.isIdle() {
			return t.at
		}
		state.inIdleHeap = false
		setState(t.at, state)
	}
	for {
		t := a.active.pop()
		if !isCurrent(t) {
			continue
		}
		rankNow := t.at.Elem().state.rank
		if t.rank == rankNow {
			return t.at
		}
		a.active.push(rankNow, t.at)
	}
}

// drop clears out a heap that is mostly unused or out of date, so that memory
// follows what is held even if no tick and no eviction comes.
func (a *aging[K, V]) drop(list.Cursor[agingEntry[K, V]]) {
	hasGone := func(t ticket[agingEntry[K, V]]) bool { return !isCurrent(t) }
	for _, heap := range []*ticketHeap[agingEntry[K, V]]{&a.idle, &a.active} {
		if isMostlyUnused(cap(*heap), a.entries.Len()) {
			*heap = slices.Concat(slices.DeleteFunc(*heap, hasGone)) // a copy, so that the large array can go
			heap.restoreOrder()
		}
	}
}

func (a *aging[K, V]) reset() {
	a.entries.Destroy()
	a.idle, a.active = nil, nil
	a.loads, a.sinceTick = 0, 0
}

func (a *aging[K, V]) Explain() ([]Mark[K], string) {
	text := func(s age) string {
		return fmt.Sprintf("%s/%08b", bitText(s.rank >= referenceBit), uint8(s.rank>>historyShift))
	}
	return marksOf(&a.entries, text), fmt.Sprintf("tick in %d", a.tick-a.sinceTick)
}
