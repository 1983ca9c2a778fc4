package main

import (
	stdlist "container/list"
	"hash/maphash"

	"github.com/elastic/go-freelru"
	"github.com/hashicorp/golang-lru/v2/simplelru"
	phuslu "github.com/phuslu/lru"

	"example.com/lrukit/lru"
)

// A driver runs one library's cache. Each library has loops of its own, so that
// it is called directly, as a program would call it, and not through an
// interface whose cost would blur the ratios.
type driver[K comparable] interface {
	// request does a Get for each key, and an Add on a miss.
	request(keys []K) (hits int)
	add(keys []K)
}

// A library is a named way to make a cache.
type library[K comparable] struct {
	name string
	make func(size int) driver[K]
}

// libraries lists the single-goroutine caches, ours first.
func libraries[K comparable]() []library[K] {
	return []library[K]{
		{"lrukit", func(size int) driver[K] { return ours[K]{lru.New[K, int](size)} }},
		{"simplelru", func(size int) driver[K] { return simple[K]{must(simplelru.NewLRU[K, int](size, nil))} }},
		{"freelru", func(size int) driver[K] { return free[K]{must(freelru.New[K, int](uint32(size), hash32[K]()))} }},
		{"phuslu (locks)", func(size int) driver[K] {
			return oneShard[K]{phuslu.NewLRUCache(size, phuslu.WithShards[K, int](1))}
		}},
		{"map+list", func(size int) driver[K] { return &everyday[K]{size: size, index: map[K]*stdlist.Element{}} }},
	}
}

// hash32 is hashtbl's default hash in the form that go-freelru takes:
// maphash.String for strings, and maphash.Comparable for other keys.
func hash32[K comparable]() func(K) uint32 {
	seed := maphash.MakeSeed()
	ofString := func(key string) uint32 { return uint32(maphash.String(seed, key)) }
	if hash, keysAreStrings := any(ofString).(func(K) uint32); keysAreStrings {
		return hash
	}
	return func(key K) uint32 { return uint32(maphash.Comparable(seed, key)) }
}

// must is for constructors that fail only on a size below 1.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type ours[K comparable] struct{ *lru.Cache[K, int] }

func (c ours[K]) request(keys []K) (hits int) {
	for i, key := range keys {
		if _, ok := c.Get(key); ok {
			hits++
		} else {
			c.Add(key, i)
		}
	}
	return hits
}

func (c ours[K]) add(keys []K) {
	for i, key := range keys {
		c.Add(key, i)
	}
}

type simple[K comparable] struct{ *simplelru.LRU[K, int] }

func (c simple[K]) request(keys []K) (hits int) {
	for i, key := range keys {
		if _, ok := c.Get(key); ok {
			hits++
		} else {
			c.Add(key, i)
		}
	}
	return hits
}

func (c simple[K]) add(keys []K) {
	for i, key := range keys {
		c.Add(key, i)
	}
}

type free[K comparable] struct{ *freelru.LRU[K, int] }

func (c free[K]) request(keys []K) (hits int) {
	for i, key := range keys {
		if _, ok := c.Get(key); ok {
			hits++
		} else {
			c.Add(key, i)
		}
	}
	return hits
}

func (c free[K]) add(keys []K) {
	for i, key := range keys {
		c.Add(key, i)
	}
}

type oneShard[K comparable] struct{ *phuslu.LRUCache[K, int] }

func (c oneShard[K]) request(keys []K) (hits int) {
	for i, key := range keys {
		if _, ok := c.Get(key); ok {
			hits++
		} else {
			c.Set(key, i)
		}
	}
	return hits
}

func (c oneShard[K]) add(keys []K) {
	for i, key := range keys {
		c.Set(key, i)
	}
}

// everyday is the cache that most Go programmers write for themselves.
type everyday[K comparable] struct {
	size  int
	index map[K]*stdlist.Element
	order stdlist.List
}

type everydayEntry[K comparable] struct {
	key K
	val int
}

func (c *everyday[K]) get(key K) (int, bool) {
	e, ok := c.index[key]
	if !ok {
		return 0, false
	}
	c.order.MoveToFront(e)
	return e.Value.(*everydayEntry[K]).val, true
}

func (c *everyday[K]) set(key K, val int) {
	if e, ok := c.index[key]; ok {
		e.Value.(*everydayEntry[K]).val = val
		c.order.MoveToFront(e)
		return
	}
	if len(c.index) == c.size {
		oldest := c.order.Remove(c.order.Back()).(*everydayEntry[K])
		delete(c.index, oldest.key)
	}
	c.index[key] = c.order.PushFront(&everydayEntry[K]{key, val})
}

func (c *everyday[K]) request(keys []K) (hits int) {
	for i, key := range keys {
		if _, ok := c.get(key); ok {
			hits++
		} else {
			c.set(key, i)
		}
	}
	return hits
}

func (c *everyday[K]) add(keys []K) {
	for i, key := range keys {
		c.set(key, i)
	}
}
