package policy

import (
	"iter"

	"example.com/lrukit/hashtbl"
	"example.com/lrukit/list"
	"example.com/lrukit/types"
)

// A rule is the part of a cache that differs from policy to policy: it keeps
// the entries on lists of its own, arranged so that it can name a victim. It
// only moves their nodes; the cache makes and discards them.
type rule[K comparable, V, S any] interface {
	Explainer[K]
	load(at list.Cursor[entry[K, V, S]]) // a new entry, with the zero state
	use(at list.Cursor[entry[K, V, S]])
	victim() list.Cursor[entry[K, V, S]] // there is at least one entry, and this one then goes
	drop(at list.Cursor[entry[K, V, S]]) // just before the cache takes the node away
	reset()
}

// A cache is the part that does not differ.
//
// The node of an entry that leaves during an Add becomes a spare, and stays in
// the index until a new key takes over both. So a warm cache allocates nothing.
// Only a policy with ghosts can have spares left when Add returns.
//
// Invariant: index leads from its key to each node of the rule's lists and of
// spares. len of them are held, and len is at most maxSize.
type cache[K comparable, V, S any] struct {
	rule[K, V, S]
	index        index[K, V, S]
	spares       list.List[entry[K, V, S]]
	len, maxSize int
}

func newCache[K comparable, V, S any](maxSize int, r rule[K, V, S]) *cache[K, V, S] {
	mustBePositive("maxSize", maxSize)
	c := &cache[K, V, S]{rule: r, maxSize: maxSize}
	c.index.table = hashtbl.New[K, list.Cursor[entry[K, V, S]]](0)
	return c
}

func (c *cache[K, V, S]) Len() int       { return c.len }
func (c *cache[K, V, S]) Cap() int       { return c.maxSize }
func (c *cache[K, V, S]) Has(key K) bool { return isHeld(c.index.find(key)) }

func (c *cache[K, V, S]) Add(key K, val V) (evicted types.Pair[K, V], ok bool) {
	own, isMiss := c.replace(key, val)
	if !isMiss {
		return evicted, false
	}
	if c.len == c.maxSize {
		evicted, ok = c.release(c.victim()), true
	}
	c.load(c.admit(own, key, val))
	return evicted, ok
}

// replace does all of an Add that needs no new entry: that of a present key, or
// of a NaN, which could never be found or removed again. Any other is a miss,
// for which it returns the key's own node if a ghost or a spare still has it.
func (c *cache[K, V, S]) replace(key K, val V) (own list.Cursor[entry[K, V, S]], isMiss bool) {
	own = c.index.find(key)
	if !isHeld(own) {
		isNaN := key != key
		return own, !isNaN
	}
	e := own.Elem()
	e.key, e.val = key, val
	c.index.file(key, own)
	own.Update(e)
	c.use(own)
	return own, false
}

// admit makes a held entry for the rule to load: in own if that is on a node,
// or else in a spare, or else in a new one.
func (c *cache[K, V, S]) admit(own list.Cursor[entry[K, V, S]], key K, val V) list.Cursor[entry[K, V, S]] {
	at := own
	e := entry[K, V, S]{key: key, val: val, isHeld: true}
	switch {
	case own.Valid():
		c.index.file(key, at)
	case !c.spares.IsEmpty():
		at = c.spares.CursorLast()
		c.index.refile(key, at)
	default:
		c.spares.Snoc(e)
		at = c.spares.CursorLast()
		c.index.file(key, at)
	}
	at.Update(e)
	c.len++
	return at
}

// release takes an entry from the rule, returns its pair, and leaves its node
// among the spares.
func (c *cache[K, V, S]) release(at list.Cursor[entry[K, V, S]]) types.Pair[K, V] {
	c.drop(at)
	c.spares.MoveToBack(at)
	e := at.Elem()
	at.Update(entry[K, V, S]{key: e.key})
	c.len--
	return types.Pair[K, V]{Key: e.key, Val: e.val}
}

// forget makes a ghost's node a spare.
func (c *cache[K, V, S]) forget(ghost list.Cursor[entry[K, V, S]]) {
	c.spares.MoveToBack(ghost)
}

// discardSpares lets memory follow what is held. O(1) amortised.
func (c *cache[K, V, S]) discardSpares() {
	for !c.spares.IsEmpty() {
		c.index.unfile(c.spares.Head().key)
		c.spares.Tail()
	}
}

func (c *cache[K, V, S]) Get(key K) (val V, ok bool) {
	at := c.index.find(key)
	if !isHeld(at) {
		return val, false
	}
	val = at.Elem().val
	c.use(at)
	return val, true
}

func (c *cache[K, V, S]) Peek(key K) (val V, ok bool) {
	at := c.index.find(key)
	if !isHeld(at) {
		return val, false
	}
	return at.Elem().val, true
}

func (c *cache[K, V, S]) Remove(key K) (val V, ok bool) {
	at := c.index.find(key)
	if !isHeld(at) {
		return val, false
	}
	val = c.release(at).Val
	c.discardSpares()
	return val, true
}

func (c *cache[K, V, S]) Evict() (evicted types.Pair[K, V], ok bool) {
	if c.len == 0 {
		return evicted, false
	}
	evicted = c.release(c.victim())
	c.discardSpares()
	return evicted, true
}

func (c *cache[K, V, S]) All() iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		for e := range c.index.entries() {
			if e.isHeld && !yield(e.key, e.val) {
				return
			}
		}
	}
}

func (c *cache[K, V, S]) Destroy() {
	c.index.clear()
	c.spares.Destroy()
	c.reset()
	c.len = 0
}
