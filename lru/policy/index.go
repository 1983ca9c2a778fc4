package policy

import (
	"iter"

	"example.com/lrukit/hashtbl"
	"example.com/lrukit/list"
)

// IndexSmallKeys makes a new cache find the keys from 0 to limit-1 in a slice,
// which is several times quicker than hashing them. Other keys work as before.
// The slice takes a pointer for each such key, held or not, and All and Destroy
// become O(limit).
//
// c must be as its constructor returned it. LRU's cache, like any that this
// package's constructors did not make, is left as it is.
func IndexSmallKeys[V any](c Cache[int32, V], limit int) {
	mustBePositive("limit", limit)
	indexed, ok := c.(interface{ makeSlots(limit int) })
	if ok {
		indexed.makeSlots(limit)
	}
}

func (c *cache[K, V, S]) makeSlots(limit int) {
	if c.index.slots != nil || !c.index.table.IsEmpty() {
		panic("policy: IndexSmallKeys needs a new cache, but this one is in use")
	}
	c.index.slots = make([]list.Cursor[entry[K, V, S]], limit)
}

// An index finds a key's entry: in slots if the key is an int32 that has a slot,
// and otherwise in table.
//
// Invariant: the handle of each entry in table marks its place there.
type index[K comparable, V, S any] struct {
	table *hashtbl.Table[K, list.Cursor[entry[K, V, S]]]
	slots []list.Cursor[entry[K, V, S]]
}

// slot returns key's slot, or nil if it has none.
func (x *index[K, V, S]) slot(key K) *list.Cursor[entry[K, V, S]] {
	number, isNumber := any(key).(int32)
	if !isNumber || uint(number) >= uint(len(x.slots)) {
		return nil
	}
	return &x.slots[number]
}

// find returns a cursor on key's entry, or one that is off the list.
func (x *index[K, V, S]) find(key K) list.Cursor[entry[K, V, S]] {
	slot := x.slot(key)
	if slot != nil {
		return *slot
	}
	at, _ := x.table.Get(key)
	return at
}

// file makes key lead to at, and returns the handle for at's entry to keep. If
// key already did, the table lets go of the equal key that it had: that may be a
// slice of some large string.
func (x *index[K, V, S]) file(key K, at list.Cursor[entry[K, V, S]]) (h handle[K, V, S]) {
	slot := x.slot(key)
	if slot != nil {
		*slot = at
		return h
	}
	h, _ = x.table.Claim(key)
	h.Update(at)
	return h
}

// refile is unfile, then file under a key that is absent. It allocates nothing.
func (x *index[K, V, S]) refile(key K, at list.Cursor[entry[K, V, S]]) handle[K, V, S] {
	old := at.Elem()
	if x.slot(old.key) == nil && x.slot(key) == nil {
		h, _ := x.table.Rekey(old.handle, key)
		return h
	}
	x.unfile(old.key)
	return x.file(key, at)
}

func (x *index[K, V, S]) unfile(key K) {
	slot := x.slot(key)
	if slot != nil {
		*slot = list.Cursor[entry[K, V, S]]{}
		return
	}
	x.table.Del(key)
}

func (x *index[K, V, S]) entries() iter.Seq[entry[K, V, S]] {
	return func(yield func(entry[K, V, S]) bool) {
		for _, at := range x.slots {
			if at.Valid() && !yield(at.Elem()) {
				return
			}
		}
		for _, at := range x.table.All() {
			if !yield(at.Elem()) {
				return
			}
		}
	}
}

func (x *index[K, V, S]) clear() {
	x.table.Destroy()
	clear(x.slots)
}
