package policy

import (
	"iter"

	"example.com/lrukit/hashtbl"
	"example.com/lrukit/list"
	"example.com/lrukit/types"
)

// An entry is a key and its value, with the state S that a policy keeps for it.
type entry[K comparable, V, S any] struct {
	key   K
	val   V
	state S
}

// A rule is the part of a cache that differs from policy to policy: it keeps
// the entries on lists of its own, arranged so that it can name a victim.
type rule[K comparable, V, S any] interface {
	Explainer[K]
	load(key K, val V) list.Cursor[entry[K, V, S]]
	use(at list.Cursor[entry[K, V, S]])
	victim() list.Cursor[entry[K, V, S]] // there is at least one entry
	drop(at list.Cursor[entry[K, V, S]])
	reset()
}

// A cache is the part that does not differ.
//
// Invariant: table holds a cursor on each of the rule's entries, under its key,
// and there are at most maxSize.
type cache[K comparable, V, S any] struct {
	rule[K, V, S]
	table   *hashtbl.Table[K, list.Cursor[entry[K, V, S]]]
	maxSize int
}

func newCache[K comparable, V, S any](maxSize int, r rule[K, V, S]) *cache[K, V, S] {
	mustBePositive("maxSize", maxSize)
	return &cache[K, V, S]{r, hashtbl.New[K, list.Cursor[entry[K, V, S]]](0), maxSize}
}

func (c *cache[K, V, S]) Len() int       { return c.table.Len() }
func (c *cache[K, V, S]) Cap() int       { return c.maxSize }
func (c *cache[K, V, S]) Has(key K) bool { return c.table.Has(key) }

func (c *cache[K, V, S]) Add(key K, val V) (evicted types.Pair[K, V], ok bool) {
	if isNaN(key) {
		return evicted, false
	}
	wasPresent := c.replace(key, val)
	if wasPresent {
		return evicted, false
	}
	if c.Len() == c.maxSize {
		evicted, ok = c.Evict()
	}
	c.table.Add(key, c.load(key, val))
	return evicted, ok
}

// isNaN reports whether key is or holds a NaN. Such a key is not equal to
// itself, so it could never be found or removed again.
func isNaN[K comparable](key K) bool {
	return key != key
}

// replace is Add of a present key. It reports whether key was present. The old
// key goes too, though equal: it may be a slice of some large string.
func (c *cache[K, V, S]) replace(key K, val V) bool {
	at, ok := c.table.Get(key)
	if ok {
		at.Update(entry[K, V, S]{key, val, at.Elem().state})
		c.table.Add(key, at)
		c.use(at)
	}
	return ok
}

func (c *cache[K, V, S]) Get(key K) (val V, ok bool) {
	at, ok := c.table.Get(key)
	if ok {
		val = at.Elem().val
		c.use(at)
	}
	return val, ok
}

func (c *cache[K, V, S]) Peek(key K) (val V, ok bool) {
	at, ok := c.table.Get(key)
	if ok {
		val = at.Elem().val
	}
	return val, ok
}

func (c *cache[K, V, S]) Remove(key K) (val V, ok bool) {
	at, ok := c.table.Get(key)
	if ok {
		val = c.takeOut(at).Val
	}
	return val, ok
}

func (c *cache[K, V, S]) Evict() (types.Pair[K, V], bool) {
	if c.table.IsEmpty() {
		return types.Pair[K, V]{}, false
	}
	return c.takeOut(c.victim()), true
}

func (c *cache[K, V, S]) takeOut(at list.Cursor[entry[K, V, S]]) types.Pair[K, V] {
	e := at.Elem()
	c.table.Del(e.key)
	c.drop(at)
	return types.Pair[K, V]{Key: e.key, Val: e.val}
}

func (c *cache[K, V, S]) All() iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		for key, at := range c.table.All() {
			if !yield(key, at.Elem().val) {
				return
			}
		}
	}
}

func (c *cache[K, V, S]) Destroy() {
	c.table.Destroy()
	c.reset()
}

// enqueue adds an entry at the back of a list and returns a cursor on it.
func enqueue[K comparable, V, S any](l *list.List[entry[K, V, S]], key K, val V, state S) list.Cursor[entry[K, V, S]] {
	l.Snoc(entry[K, V, S]{key, val, state})
	return l.CursorLast()
}

func setState[K comparable, V, S any](at list.Cursor[entry[K, V, S]], state S) {
	e := at.Elem()
	e.state = state
	at.Update(e)
}

// marksOf returns a mark for each entry of a list.
func marksOf[K comparable, V, S any](l *list.List[entry[K, V, S]], text func(S) string) []Mark[K] {
	var marks []Mark[K]
	for e := range l.All() {
		marks = append(marks, Mark[K]{Key: e.key, Text: text(e.state)})
	}
	return marks
}

// withHand puts the hand on the mark of at's entry, if at is on one.
func withHand[K comparable, V, S any](marks []Mark[K], at list.Cursor[entry[K, V, S]]) []Mark[K] {
	for i := range marks {
		marks[i].Hand = at.Valid() && marks[i].Key == at.Elem().key
	}
	return marks
}

func bitText(bit bool) string {
	if bit {
		return "1"
	}
	return "0"
}
