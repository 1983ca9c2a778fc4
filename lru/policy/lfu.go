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
	"strconv"

	"example.com/lrukit/list"
)

// NewLFU returns a cache in which the entry with the fewest uses goes, and of
// several, the least recently used. Loading counts as one use, and the count is
// forgotten on eviction.
func NewLFU[K comparable, V any](maxSize int) Cache[K, V] {
	return newCache(maxSize, &lfu[K, V]{})
}

// Invariant: counts rise along groups, no group is empty, and each entry's
// state is the group that it is in.
type lfu[K comparable, V any] struct {
	groups list.List[*group[K, V]]
}

type group[K comparable, V any] struct {
	count   int
	entries list.List[entry[K, V, *group[K, V]]] // least recently used first
	place   list.Cursor[*group[K, V]]            // in lfu.groups
}

type lfuEntry[K comparable, V any] = entry[K, V, *group[K, V]]

func (l *lfu[K, V]) load(key K, val V) list.Cursor[lfuEntry[K, V]] {
	if l.groups.IsEmpty() || l.groups.Head().count > 1 {
		l.groups.Cons(&group[K, V]{count: 1})
		l.groups.Head().place = l.groups.CursorHead()
	}
	once := l.groups.Head()
	return enqueue(&once.entries, key, val, once)
}

func (l *lfu[K, V]) use(at list.Cursor[lfuEntry[K, V]]) {
	from := at.Elem().state
	next := from.place
	next.Next()
	if !next.Valid() || next.Elem().count > from.count+1 {
		if from.entries.Len() == 1 { // alone: its group can move up with it
			from.count++
			return
		}
		from.place.InsertAfter(&group[K, V]{count: from.count + 1})
		next = from.place
		next.Next()
		next.Elem().place = next
	}
	to := next.Elem()
	setState(at, to)
	to.entries.MoveToBack(at)
	from.leaveIfEmpty()
}

func (l *lfu[K, V]) victim() list.Cursor[lfuEntry[K, V]] {
	return l.groups.Head().entries.CursorHead()
}

func (l *lfu[K, V]) drop(at list.Cursor[lfuEntry[K, V]]) {
	from := at.Elem().state
	at.Remove()
	from.leaveIfEmpty()
}

func (g *group[K, V]) leaveIfEmpty() {
	if g.entries.IsEmpty() {
		g.place.Remove()
	}
}

func (l *lfu[K, V]) reset() { l.groups.Destroy() }

func (l *lfu[K, V]) Explain() (marks []Mark[K], _ string) {
	for g := range l.groups.All() {
		marks = append(marks, marksOf(&g.entries, func(g *group[K, V]) string { return strconv.Itoa(g.count) })...)
	}
	return marks, ""
}
