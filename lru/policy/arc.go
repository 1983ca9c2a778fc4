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

	"example.com/lrukit/hashtbl"
	"example.com/lrukit/list"
	"example.com/lrukit/types"
)

// NewARC returns a cache that evicts by ARC. Beside its entries it remembers
// evicted keys, up to twice maxSize keys in all. Remove neither leaves such a
// ghost nor forgets one.
func NewARC[K comparable, V any](maxSize int) Cache[K, V] {
	lists := &arcLists[K, V]{ghosts: hashtbl.New[K, list.Cursor[K]](0)}
	return &arc[K, V]{newCache(maxSize, lists), lists}
}

type arcEntry[K comparable, V any] = entry[K, V, struct{}]

// Invariant, with c the cache's size and each list least recent first:
// T1+T2 ≤ c, T1+B1 ≤ c, T1+T2+B1+B2 ≤ 2c and 0 ≤ p ≤ c. ghosts holds a cursor
// on each key of B1 and B2.
type arcLists[K comparable, V any] struct {
	t1, t2 list.List[arcEntry[K, V]]
	b1, b2 list.List[K]
	ghosts *hashtbl.Table[K, list.Cursor[K]]
	p      float64
}

// An arc has an Add and an Evict of its own: its victim depends on the key that
// is coming in, and leaves a ghost.
type arc[K comparable, V any] struct {
	*cache[K, V, struct{}]
	lists *arcLists[K, V]
}

func (a *arc[K, V]) Add(key K, val V) (evicted types.Pair[K, V], ok bool) {
	if isNaN(key) {
		return evicted, false
	}
	wasPresent := a.replace(key, val)
	if wasPresent { // case I
		return evicted, false
	}
	l, c := a.lists, a.maxSize
	ghost, isGhost := l.ghosts.Get(key)
	inB2 := l.b2.Holds(ghost)
	b1, b2 := float64(l.b1.Len()), float64(l.b2.Len())
	switch {
	case isGhost && !inB2: // case II
		l.p = min(l.p+max(1, b2/b1), float64(c))
		l.forget(ghost)
	case isGhost: // case III
		l.p = max(l.p-max(1, b1/b2), 0)
		l.forget(ghost)
	case l.t1.Len() == c: // case IV A, with no room for a ghost
		evicted, ok = a.takeOut(l.t1.CursorHead()), true
	case l.t1.Len()+l.b1.Len() == c: // case IV A
		l.forget(l.b1.CursorHead())
	case a.Len()+l.ghosts.Len()-c == c: // case IV B
		l.forget(l.b2.CursorHead())
	}
	// The paper has no Remove, so its cache is always full once it has ghosts.
	if a.Len() == c {
		evicted, ok = a.demote(l.choose(inB2)), true
	}
	at := l.load(key, val)
	if isGhost {
		l.use(at)
	}
	a.table.Add(key, at)
	return evicted, ok
}

func (a *arc[K, V]) Evict() (types.Pair[K, V], bool) {
	if a.Len() == 0 {
		return types.Pair[K, V]{}, false
	}
	return a.demote(a.victim()), true
}

// demote evicts an entry and keeps its key on the ghost list of its side.
func (a *arc[K, V]) demote(at list.Cursor[arcEntry[K, V]]) types.Pair[K, V] {
	side := &a.lists.b2
	if a.lists.t1.Holds(at) {
		side = &a.lists.b1
	}
	pair := a.takeOut(at)
	side.Snoc(pair.Key)
	a.lists.ghosts.Add(pair.Key, side.CursorLast())
	return pair
}

// choose is the choice in the paper's REPLACE.
func (l *arcLists[K, V]) choose(incomingInB2 bool) list.Cursor[arcEntry[K, V]] {
	t1 := float64(l.t1.Len())
	t1IsTooLong := t1 > l.p || incomingInB2 && t1 == l.p
	if l.t2.IsEmpty() || t1 > 0 && t1IsTooLong {
		return l.t1.CursorHead()
	}
	return l.t2.CursorHead()
}

func (l *arcLists[K, V]) forget(ghost list.Cursor[K]) {
	l.ghosts.Del(ghost.Elem())
	ghost.Remove()
}

func (l *arcLists[K, V]) load(key K, val V) list.Cursor[arcEntry[K, V]] {
	return enqueue(&l.t1, key, val, struct{}{})
}

func (l *arcLists[K, V]) use(at list.Cursor[arcEntry[K, V]])  { l.t2.MoveToBack(at) }
func (l *arcLists[K, V]) victim() list.Cursor[arcEntry[K, V]] { return l.choose(false) }
func (l *arcLists[K, V]) drop(at list.Cursor[arcEntry[K, V]]) { at.Remove() }

func (l *arcLists[K, V]) reset() {
	l.t1.Destroy()
	l.t2.Destroy()
	l.b1.Destroy()
	l.b2.Destroy()
	l.ghosts.Destroy()
	l.p = 0
}

func (l *arcLists[K, V]) Explain() ([]Mark[K], string) {
	marks := marksOf(&l.t1, func(struct{}) string { return "T1" })
	marks = append(marks, marksOf(&l.t2, func(struct{}) string { return "T2" })...)
	for key := range l.b1.All() {
		marks = append(marks, Mark[K]{Key: key, Text: "B1"})
	}
	for key := range l.b2.All() {
		marks = append(marks, Mark[K]{Key: key, Text: "B2"})
	}
	return marks, fmt.Sprintf("p=%.4g", l.p)
}
