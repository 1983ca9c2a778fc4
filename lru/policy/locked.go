package policy

import (
	"iter"
	"sync"

	"example.com/lrukit/types"
)

// Locked returns c behind one lock, so that its methods may be called from any
// goroutine. From then on c itself must not be used. The result is an
// [Explainer] if c is.
//
// Its All takes a snapshot, in O(n), so the loop holds no lock and may call the
// cache. For expiry, costs or loading, see [example.com/lrukit/lru/synced].
func Locked[K comparable, V any](c Cache[K, V]) Cache[K, V] {
	if c == nil {
		panic("policy: Locked was given a nil cache")
	}
	l := &locked[K, V]{inner: c}
	if explainer, ok := c.(Explainer[K]); ok {
		return lockedExplainer[K, V]{l, explainer}
	}
	return l
}

type locked[K comparable, V any] struct {
	mu    sync.Mutex // not an RWMutex: the interface does not promise that Peek only reads
	inner Cache[K, V]
}

func (l *locked[K, V]) Add(key K, val V) (evicted types.Pair[K, V], ok bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.inner.Add(key, val)
}

func (l *locked[K, V]) Get(key K) (V, bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.inner.Get(key)
}

func (l *locked[K, V]) Peek(key K) (V, bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.inner.Peek(key)
}

func (l *locked[K, V]) Has(key K) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.inner.Has(key)
}

func (l *locked[K, V]) Remove(key K) (V, bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.inner.Remove(key)
}

func (l *locked[K, V]) Evict() (types.Pair[K, V], bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.inner.Evict()
}

func (l *locked[K, V]) Len() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.inner.Len()
}

func (l *locked[K, V]) Cap() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.inner.Cap()
}

func (l *locked[K, V]) Destroy() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.inner.Destroy()
}

func (l *locked[K, V]) All() iter.Seq2[K, V] {
	l.mu.Lock()
	defer l.mu.Unlock()
	snapshot := make([]types.Pair[K, V], 0, l.inner.Len())
	for key, val := range l.inner.All() {
		snapshot = append(snapshot, types.Pair[K, V]{Key: key, Val: val})
	}
	return func(yield func(K, V) bool) {
		for _, pair := range snapshot {
			if !yield(pair.Key, pair.Val) {
				return
			}
		}
	}
}

type lockedExplainer[K comparable, V any] struct {
	*locked[K, V]
	explainer Explainer[K] // inner again
}

func (l lockedExplainer[K, V]) Explain() (marks []Mark[K], overall string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.explainer.Explain()
}
