package driver

import (
	"strconv"

	"example.com/lrukit/cmd/lrugrade/internal/assignment/starter/lru"
	"example.com/lrukit/cmd/lrugrade/internal/kit/serve"
)

// Caches drives exercise 7.
var Caches = serve.Subject{New: func(a serve.Action) serve.Structure {
	switch a.Type {
	case Sample:
		return newSample()
	case String:
		return cacheOf(a, StringKey)
	case Int64:
		return cacheOf(a, int64Key)
	case Struct:
		return cacheOf(a, structKey)
	case Array:
		return cacheOf(a, arrayKey)
	}
	return cacheOf(a, intKey)
}}

type cache[K comparable] struct {
	cache *lru.Cache[K, int]
	key   func(int) K
}

func cacheOf[K comparable](a serve.Action, key func(int) K) *cache[K] {
	return &cache[K]{lru.New[K, int](a.Size), key}
}

func (c *cache[K]) Value() any { return c.cache }

func (c *cache[K]) Do(a serve.Action) string {
	switch a.Method {
	case "Add":
		evicted, ok := c.cache.Add(c.key(a.Key), a.Val)
		if !ok {
			return NoEviction
		}
		return Eviction(evicted.Key, evicted.Val)
	case "Destroy":
		c.cache.Destroy()
		return ""
	case "Has":
		return strconv.FormatBool(c.cache.Has(c.key(a.Key)))
	case "Get":
		return Lookup(c.cache.Get(c.key(a.Key)))
	case "Len":
		return strconv.Itoa(c.cache.Len())
	case "IsEmpty":
		return strconv.FormatBool(c.cache.IsEmpty())
	case "String":
		return strconv.Quote(c.cache.String())
	case "Alias":
		return strconv.FormatBool(any((*lru.LRUCache)(nil)) == any((*lru.Cache[string, int])(nil)))
	}
	return unknown(a.Method)
}
