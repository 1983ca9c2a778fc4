// Package demo runs operations on a real cache and says what each one did.
package demo

import (
	"fmt"
	"hash/crc32"
	"strings"

	"example.com/lrukit/cmd/internal/script"
	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/lru"
	"example.com/lrukit/types"
)

// A State holds no more than this of a cache, so that a step costs the same
// however large the cache is. A table has at most eight buckets an entry, so a
// State with all the entries has all the buckets too.
const (
	maxEntries = 24
	maxBuckets = 8 * maxEntries
)

// State is a copy of a cache's two structures, cut short if they are large.
type State struct {
	Len, Cap int
	Order    []types.Elem   // most recently used first
	Chains   [][]types.Elem // by bucket; the pair that each entry's cursor marks
}

// An Effect is what an operation did to the entry of its key.
type Effect string

const (
	None    Effect = ""
	Added   Effect = "added"
	Updated Effect = "updated"
	Used    Effect = "hit"
	Seen    Effect = "looked at"
)

// Step is an operation, what it did, and the state that it left.
type Step struct {
	Op       script.Op
	Sentence string // safe to print
	Effect   Effect
	Gone     []types.Elem // the first few of the entries that left
	Evicted  bool         // they left to make room
	State
}

// Cache is the coursework's cache with a fixed hash, so that keys fall into the
// same buckets on every run.
type Cache struct {
	lru *lru.LRUCache
}

// NewCache returns an empty cache. size must be at least 1.
func NewCache(size int) Cache {
	table := crc32.MakeTable(crc32.Castagnoli)
	hash := func(key types.Key) uint64 { return uint64(crc32.Checksum([]byte(key), table)) }
	return Cache{lru.NewFunc[types.Key, types.Val](size, hash)}
}

// State returns the cache's present state.
func (c Cache) State() State {
	state := State{Len: c.lru.Len(), Cap: c.lru.Cap()}
	for key, val := range c.lru.All() {
		if state.Order = append(state.Order, types.NewElem(key, val)); len(state.Order) == maxEntries {
			break
		}
	}
	for _, chain := range c.lru.Chains() {
		if state.Chains = append(state.Chains, chain); len(state.Chains) == maxBuckets {
			break
		}
	}
	return state
}

// Do carries out one operation.
func (c Cache) Do(op script.Op) Step {
	step := Step{Op: op}
	say := func(effect Effect, format string, args ...any) {
		step.Effect, step.Sentence = effect, fmt.Sprintf(format, args...)
	}
	key := script.ShowKey(op.Key)
	old, present := c.lru.Peek(op.Key)
	switch {
	case op.Verb == script.Add:
		pair := ShowPair(types.NewElem(op.Key, op.Number))
		if victim, evicted := c.lru.Add(op.Key, op.Number); evicted {
			step.Gone, step.Evicted = []types.Elem{victim}, true
			say(Added, "added %s at the front and evicted %s, the least recently used", pair, ShowPair(victim))
		} else if present {
			say(Updated, "updated %s from %d to %d and moved it to the front", key, old, op.Number)
		} else {
			say(Added, "added %s at the front", pair)
		}
	case op.Verb == script.Resize:
		evicted := c.lru.Resize(op.Number)
		step.Gone, step.Evicted = evicted[:min(len(evicted), maxEntries)], true
		say(None, "set the size to %d and evicted %s", op.Number, mention(evicted))
	case op.Verb == script.Destroy:
		step.Gone = c.State().Order
		say(None, "removed %s, which leaves the cache empty", text.Count(c.lru.Len(), "entry"))
		c.lru.Destroy()
	case !present:
		say(None, "miss: %s is not in the cache, and nothing changes", key)
	case op.Verb == script.Get:
		val, _ := c.lru.Get(op.Key)
		say(Used, "hit: %s has the value %d and moves to the front", key, val)
	case op.Verb == script.Remove:
		val, _ := c.lru.Remove(op.Key)
		step.Gone = []types.Elem{types.NewElem(op.Key, val)}
		say(None, "removed %s from the list and from its chain", ShowPair(step.Gone[0]))
	case op.Verb == script.Peek:
		say(Seen, "hit: %s has the value %d, but peek is not a use, so nothing moves", key, old)
	case op.Verb == script.Has:
		say(Seen, "hit: %s is in the cache, but has is not a use, so nothing moves", key)
	}
	step.State = c.State()
	return step
}

// ShowPair returns a pair in its String form, safe to print.
func ShowPair(pair types.Elem) string {
	return types.NewElem(showKey(pair.Key), pair.Val).String()
}

func showKey(key string) string {
	return text.Escape(text.Clip(key, 60))
}

// mention names the first few pairs.
func mention(pairs []types.Elem) string {
	const few = 4
	if len(pairs) == 0 {
		return "nothing"
	}
	var shown []string
	for _, pair := range pairs[:min(len(pairs), few)] {
		shown = append(shown, ShowPair(pair))
	}
	if len(pairs) > few {
		shown = append(shown, fmt.Sprintf("and %d more", len(pairs)-few))
	}
	return strings.Join(shown, ", ")
}
