// LFU, least frequently used: each entry counts its uses, and the lowest count
// goes. It excels while popularity stays put, and clings to old favourites when
// it shifts.
//
// No search is needed. Entries with one count form a group, and the groups form
// a list, so a use moves an entry just one group along:
//
//	count 1  ⇄  count 2  ⇄  count 5
//	d ⇄ e       b           a ⇄ c       the victim is d

package policy

import (
	"math"
	"strconv"

	"example.com/lrukit/list"
)

// NewLFU returns a cache in which the entry with the fewest uses goes, and of
// several, the least recently used. Loading counts as one use. A count stops at
// the largest int, and is forgotten on eviction. A full cache still grows a little
// whenever its entries have more different counts than ever before.
func NewLFU[K comparable, V any](maxSize int) Cache[K, V] {
	return newCache(maxSize, &lfu[K, V]{})
}

// Invariant: counts rise along groups, no group there is empty, and each entry's
// state is the group that it is in.
type lfu[K comparable, V any] struct {
	groups list.List[*group[K, V]]
	unused list.List[*group[K, V]] // empty groups, kept so that a use allocates nothing
	len    int
}

type group[K comparable, V any] struct {
	count   int
	entries list.List[entry[K, V, *group[K, V]]] // least recently used first
	place   list.Cursor[*group[K, V]]            // in lfu.groups or lfu.unused
}

type lfuEntry[K comparable, V any] = entry[K, V, *group[K, V]]

func (l *lfu[K, V]) load(at list.Cursor[lfuEntry[K, V]]) {
	if l.groups.IsEmpty() || l.groups.Head().count > 1 {
		l.groups.MoveToFront(l.emptyGroup(1))
	}
	l.groups.Head().take(at)
	l.len++
}

func (l *lfu[K, V]) use(at list.Cursor[lfuEntry[K, V]]) {
	from := at.Elem().state
	if from.count == math.MaxInt {
		from.take(at)
		return
	}
	next := from.place
	next.Next()
	if !next.Valid() || next.Elem().count > from.count+1 {
		if from.entries.Len() == 1 { // alone: its group can move up with it
			from.count++
			return
		}
		next = l.emptyGroup(from.count + 1)
		next.MoveAfter(from.place)
	}
	l.leave(from)
	next.Elem().take(at)
}

func (l *lfu[K, V]) victim() list.Cursor[lfuEntry[K, V]] {
	return l.groups.Head().entries.CursorHead()
}

func (l *lfu[K, V]) drop(at list.Cursor[lfuEntry[K, V]]) {
	l.len--
	for isMostlyUnused(l.unused.Len(), l.len) {
		l.unused.Tail()
	}
	l.leave(at.Elem().state)
}

// emptyGroup returns a cursor on an unused group, for the caller to move into place.
func (l *lfu[K, V]) emptyGroup(count int) list.Cursor[*group[K, V]] {
	if l.unused.IsEmpty() {
		l.unused.Snoc(&group[K, V]{})
		l.unused.Last().place = l.unused.CursorLast()
	}
	l.unused.Last().count = count
	return l.unused.CursorLast()
}

// leave is called just before an entry leaves g.
func (l *lfu[K, V]) leave(g *group[K, V]) {
	if g.entries.Len() == 1 {
		l.unused.MoveToBack(g.place)
	}
}

func (g *group[K, V]) take(at list.Cursor[lfuEntry[K, V]]) {
	setState(at, g)
	g.entries.MoveToBack(at)
}

func (l *lfu[K, V]) reset() {
	for g := range l.groups.All() {
		g.entries.Destroy()
	}
	l.groups.Destroy()
	l.unused.Destroy()
	l.len = 0
}

func (l *lfu[K, V]) Explain() (marks []Mark[K], _ string) {
	for g := range l.groups.All() {
		marks = append(marks, marksSaying(&g.entries, strconv.Itoa(g.count))...)
	}
	return marks, ""
}
