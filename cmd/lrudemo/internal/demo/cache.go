// Package demo runs operations on a real cache and says what each one did.
package demo

import (
	"fmt"
	"hash/crc32"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrudemo/internal/script"
	"example.com/lrukit/hashtbl"
	"example.com/lrukit/lru"
	"example.com/lrukit/types"
)

// A State holds no more than this of a cache, so that a step costs the same
// however large the cache is. A table has at most eight buckets per entry, so a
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
	Moved    bool         // the key's node went to the front from elsewhere
	Bucket   int          // the key's, or -1 for an operation without a key or a table cut short
	Gone     []types.Elem // the entries that left
	Evicted  bool         // they left to make room
	State
}

// Cache is the coursework's cache with a fixed hash, so that keys fall into the
// same buckets on every run.
type Cache struct {
	lru *lru.LRUCache
}

// NewCache returns an empty cache. size must be at least 1.
func NewCache(size int) *Cache {
	return &Cache{lru.NewFunc[types.Key, types.Val](size, hash)}
}

func hash(key types.Key) uint64 {
	return uint64(crc32.Checksum([]byte(key), crc32.MakeTable(crc32.Castagnoli)))
}

// bucketOf asks a table of so many buckets where key goes, so that it can be
// said of an absent key too.
func bucketOf(key types.Key, buckets int) int {
	table := hashtbl.NewFunc[types.Key, struct{}](buckets, hash)
	table.Add(key, struct{}{})
	for bucket, chain := range table.Chains() {
		if len(chain) > 0 {
			return bucket
		}
	}
	return -1
}

// State returns the cache's present state.
func (c *Cache) State() State {
	state := State{Len: c.lru.Len(), Cap: c.lru.Cap()}
	for key, val := range c.lru.All() {
		state.Order = append(state.Order, types.NewElem(key, val))
		if len(state.Order) == maxEntries {
			break
		}
	}
	for _, chain := range c.lru.Chains() {
		state.Chains = append(state.Chains, chain)
		if len(state.Chains) == maxBuckets {
			break
		}
	}
	return state
}

// Do carries out one operation.
func (c *Cache) Do(op script.Op) Step {
	step := Step{Op: op, Bucket: -1}
	switch op.Verb {
	case script.Add:
		c.add(&step)
	case script.Resize:
		step.Gone, step.Evicted = c.lru.Resize(op.Number), true
		step.say(None, "set the size to %d and evicted %s", op.Number, mention(step.Gone))
	case script.New:
		c.destroy(&step)
		c.lru = NewCache(op.Number).lru
		step.say(None, "%s", SayEmpty(op.Number))
	case script.Destroy:
		c.destroy(&step)
	default:
		c.lookUp(&step)
	}
	step.State = c.State()
	if op.HasKey() && len(step.Chains) < maxBuckets {
		step.Bucket = bucketOf(op.Key, len(step.Chains))
	}
	return step
}

// SayEmpty describes a new cache.
func SayEmpty(size int) string {
	return "the cache is empty, with room for " + text.Count(size, "entry")
}

func (s *Step) say(effect Effect, format string, args ...any) {
	s.Effect = effect
	s.Sentence = fmt.Sprintf(format, args...)
}

// movement says what a use of the key does to its node.
func (s *Step) movement() string {
	if s.Moved {
		return "moves to the front"
	}
	return "stays at the front"
}

func (c *Cache) isAtFront(key types.Key) bool {
	for first := range c.lru.All() {
		return first == key
	}
	return false
}

func (c *Cache) add(step *Step) {
	key, val := step.Op.Key, step.Op.Number
	old, present := c.lru.Peek(key)
	step.Moved = present && !c.isAtFront(key)
	victim, evicted := c.lru.Add(key, val)
	pair := ShowPair(types.NewElem(key, val))
	switch {
	case present:
		step.say(Updated, "updated: %s goes from %d to %d and %s", script.ShowKey(key), old, val, step.movement())
	case evicted:
		step.Gone, step.Evicted = []types.Elem{victim}, true
		step.say(Added, "added %s at the front and evicted %s, the least recently used", pair, ShowPair(victim))
	default:
		step.say(Added, "added %s at the front", pair)
	}
}

func (c *Cache) destroy(step *Step) {
	for key, val := range c.lru.All() {
		step.Gone = append(step.Gone, types.NewElem(key, val))
	}
	c.lru.Destroy()
	step.say(None, "removed %s, which leaves the cache empty", text.Count(len(step.Gone), "entry"))
}

// lookUp is for the operations that change nothing if their key is absent.
func (c *Cache) lookUp(step *Step) {
	key, shown := step.Op.Key, script.ShowKey(step.Op.Key)
	val, present := c.lru.Peek(key)
	if !present {
		step.say(None, "miss: %s is not in the cache, and nothing changes", shown)
		return
	}
	switch step.Op.Verb {
	case script.Get:
		step.Moved = !c.isAtFront(key)
		c.lru.Get(key)
		step.say(Used, "hit: %s has the value %d and %s", shown, val, step.movement())
	case script.Remove:
		c.lru.Remove(key)
		step.Gone = []types.Elem{types.NewElem(key, val)}
		step.say(None, "removed %s from the list and from its chain", ShowPair(step.Gone[0]))
	case script.Peek:
		step.say(Seen, "hit: %s has the value %d, but peek is not a use, so nothing moves", shown, val)
	case script.Has:
		step.say(Seen, "hit: %s is in the cache, but has is not a use, so nothing moves", shown)
	}
}

// ShowPair returns a pair in its String form, safe to print.
func ShowPair(pair types.Elem) string {
	return types.NewElem(text.Brief(pair.Key), pair.Val).String()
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
