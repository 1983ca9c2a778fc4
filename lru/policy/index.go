package policy

import (
	"iter"

	"example.com/lrukit/hashtbl"
	"example.com/lrukit/list"
)

// An index finds a key's entry: in slots if the key is an int32 that has a slot,
// and otherwise in table.
type index[K comparable, V, S any] struct {
	table *hashtbl.Table[K, list.Cursor[entry[K, V, S]]]
	slots []list.Cursor[entry[K, V, S]]

	lastRead int // keeps the compiler from leaving out readAhead's reads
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

// file makes key lead to at. If it already did, the table lets go of the equal
// key that it had: that may be a slice of some large string.
func (x *index[K, V, S]) file(key K, at list.Cursor[entry[K, V, S]]) {
	slot := x.slot(key)
	if slot != nil {
		*slot = at
		return
	}
	x.table.Add(key, at)
}

// refile is unfile of at's key, then file under a key that is absent. From table
// to table it allocates nothing.
func (x *index[K, V, S]) refile(key K, at list.Cursor[entry[K, V, S]]) {
	oldKey := at.Elem().key
	if x.slot(oldKey) == nil && x.slot(key) == nil {
		old, _ := x.table.Claim(oldKey)
		x.table.Rekey(old, key)
		return
	}
	x.unfile(oldKey)
	x.file(key, at)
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
