package policy

import (
	"fmt"
	"slices"

	"example.com/lrukit/list"
)

// IndexSmallKeys makes a new cache find the keys from 0 to limit-1 in a slice,
// which is quicker than hashing them. Other keys work as before. The slice takes
// a pointer for each such key, held or not, and All and Destroy become O(limit).
//
// A caller that knows its next hundred or so keys, as a simulator does, can pass
// them to readAhead. That changes no result, but brings their entries into the
// processor's cache side by side, where each Get would wait for memory in turn.
//
// It panics if limit is negative, or if c already holds or remembers a key. LRU's
// cache, and one that [Locked] or another package made, is left as it is.
func IndexSmallKeys[V any](c Cache[int32, V], limit int) (readAhead func(keys []int32)) {
	if limit < 0 {
		panic(fmt.Sprintf("policy: limit is %d; it must not be negative", limit))
	}
	indexed, ok := c.(slottable)
	if !ok {
		return func([]int32) {}
	}
	indexed.makeSlots(limit)
	return indexed.readAhead
}

type slottable interface {
	makeSlots(limit int)
	readAhead(keys []int32)
}

func (c *cache[K, V, S]) makeSlots(limit int) {
	if c.index.slots != nil || !c.index.table.IsEmpty() {
		panic("policy: IndexSmallKeys needs a new cache, but this one is in use")
	}
	c.index.slots = make([]list.Cursor[entry[K, V, S]], limit)
}

// readAhead reads the slots in one loop and the nodes in another. Neither jumps
// on what it reads, so the processor need not wait for one read to start the next.
func (c *cache[K, V, S]) readAhead(keys []int32) {
	const groupSize = 128
	var found [groupSize]list.Cursor[entry[K, V, S]]
	var none list.Cursor[entry[K, V, S]]
	slots := c.index.slots
	for group := range slices.Chunk(keys, groupSize) {
		count := 0
		for _, key := range group {
			if uint(key) >= uint(len(slots)) {
				continue
			}
			found[count] = slots[key]
			count += oneIf(slots[key] != none)
		}
		held := 0
		for _, at := range found[:count] {
			held += oneIf(at.Elem().isHeld)
		}
		c.index.lastRead = held
	}
}

// oneIf compiles to code without a jump.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
