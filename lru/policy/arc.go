// ARC, the adaptive replacement cache (Megiddo and Modha, FAST 2003, figure 4):
// two LRU lists share the room. T1 holds keys seen once lately, T2 keys seen at
// least twice, so a scan flushes only T1. Behind each, a ghost list remembers
// the keys, without values, that it evicted last:
//
//	B1 (ghosts) ← T1 │ T2 → B2 (ghosts)
//
// A miss on a ghost shows that its side was too small, and moves p, the target
// length of T1, in that side's favour.

package policy

import (
	"fmt"
	"slices"

	"example.com/lrukit/list"
	"example.com/lrukit/types"
)

// NewARC returns a cache that evicts by ARC. Beside its entries it remembers
// evicted keys, up to twice maxSize keys in all. Remove neither leaves such a
// ghost nor forgets one.
func NewARC[K comparable, V any](maxSize int) Cache[K, V] {
	lists := &arcLists[K, V]{}
	return &arc[K, V]{newCache(maxSize, lists), lists}
}

// Invariant, with c the cache's size and each list least recent first:
// T1+T2 ≤ c, T1+B1 ≤ c, T1+T2+B1+B2 ≤ 2c and 0 ≤ p ≤ c.
type arcLists[K comparable, V any] struct {
	t1, t2, b1, b2 list.List[plainEntry[K, V]]
	p              float64
}

// An arc has an Add and an Evict of its own: its victim depends on the key that
// is coming in, and leaves a ghost.
type arc[K comparable, V any] struct {
	*cache[K, V, struct{}]
	lists *arcLists[K, V]
}

func (a *arc[K, V]) Add(key K, val V) (evicted types.Pair[K, V], ok bool) {
	own, isMiss := a.replace(key, val)
	if !isMiss { // case I
		return evicted, false
	}
	l, c := a.lists, a.maxSize
	inB1, inB2 := l.b1.Holds(own), l.b2.Holds(own)
	b1, b2 := l.b1.Len(), l.b2.Len()
	switch {
	case inB1: // case II
		l.p = min(l.p+max(1, float64(b2)/float64(b1)), float64(c))
	case inB2: // case III
		l.p = max(l.p-max(1, float64(b1)/float64(b2)), 0)
	case l.t1.Len() == c: // case IV A, with no room for a ghost
		evicted, ok = a.release(l.t1.CursorHead()), true
	case l.t1.Len()+b1 == c: // case IV A
		a.forget(l.b1.CursorHead())
	case a.len+b1+b2-c == c: // case IV B
		a.forget(l.b2.CursorHead())
	}
	// The paper has no Remove, so its cache is always full once it has ghosts.
	if a.len == c {
		evicted, ok = a.demote(l.choose(inB2)), true
	}
	at := a.admit(own, key, val)
	if inB1 || inB2 {
		l.use(at)
	} else {
		l.load(at)
	}
	return evicted, ok
}

func (a *arc[K, V]) Evict() (evicted types.Pair[K, V], ok bool) {
	if a.len == 0 {
		return evicted, false
	}
	return a.demote(a.victim()), true
}

// demote evicts an entry and keeps its key on the ghost list of its side.
func (a *arc[K, V]) demote(at list.Cursor[plainEntry[K, V]]) types.Pair[K, V] {
	side := &a.lists.b2
	if a.lists.t1.Holds(at) {
		side = &a.lists.b1
	}
	pair := a.release(at)
	side.MoveToBack(at)
	return pair
}

// choose is the choice in the paper's REPLACE.
func (l *arcLists[K, V]) choose(incomingInB2 bool) list.Cursor[plainEntry[K, V]] {
	t1 := float64(l.t1.Len())
	t1IsTooLong := t1 > l.p || incomingInB2 && t1 == l.p
	if l.t2.IsEmpty() || t1 > 0 && t1IsTooLong {
		return l.t1.CursorHead()
	}
	return l.t2.CursorHead()
}

func (l *arcLists[K, V]) load(at list.Cursor[plainEntry[K, V]]) { l.t1.MoveToBack(at) }
func (l *arcLists[K, V]) use(at list.Cursor[plainEntry[K, V]])  { l.t2.MoveToBack(at) }
func (l *arcLists[K, V]) victim() list.Cursor[plainEntry[K, V]] { return l.choose(false) }
func (l *arcLists[K, V]) drop(list.Cursor[plainEntry[K, V]])    {}

func (l *arcLists[K, V]) reset() {
	l.t1.Destroy()
	l.t2.Destroy()
	l.b1.Destroy()
	l.b2.Destroy()
	l.p = 0
}

func (l *arcLists[K, V]) Explain() ([]Mark[K], string) {
	held := slices.Concat(marksSaying(&l.t1, "T1"), marksSaying(&l.t2, "T2"))
	ghosts := slices.Concat(marksSaying(&l.b1, "B1"), marksSaying(&l.b2, "B2"))
	return append(held, ghosts...), fmt.Sprintf("p=%.4g", l.p)
}
