package cache

import (
	"fmt"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/kit/harness"
	"example.com/lrukit/lru"
)

type pair struct {
	key string
	val int
}

// A machine is a student's cache beside a slice, most recently used first. An
// op's A is its key: 0 for a, 1 for b, and so on.
type machine struct {
	cache *lru.Cache[string, int]
	size  int
	model []pair
}

func (m *machine) Do(r *harness.Recorder, op harness.Op) {
	c, key := m.cache, string(rune('a'+op.A))
	at := slices.IndexFunc(m.model, func(p pair) bool { return p.key == key })
	code := fmt.Sprintf("c.%s(%q)", op.Name, key)
	switch op.Name {
	case "New":
		r.Call(fmt.Sprintf("c := lru.New[string, int](%d)", op.A), func() { m.cache = lru.New[string, int](op.A) })
		m.size = op.A
	case "Add":
		m.add(r, pair{key, op.B}, at)
	case "Get":
		var want pair
		if at >= 0 {
			want = m.model[at]
			m.toFront(want, at)
		}
		r.ExpectLookup(code, want.val, at >= 0, func() (int, bool) { return c.Get(key) })
	case "Has":
		harness.Expect(r, code, at >= 0, func() bool { return c.Has(key) })
	case "Destroy":
		r.Call("c.Destroy()", func() { c.Destroy() })
		m.model = nil
	case "Len":
		harness.Expect(r, "c.Len()", len(m.model), func() int { return c.Len() })
	case "IsEmpty":
		harness.Expect(r, "c.IsEmpty()", len(m.model) == 0, func() bool { return c.IsEmpty() })
	case "String":
		var pairs []string
		for _, p := range m.model {
			pairs = append(pairs, fmt.Sprintf("(%s,%d)", p.key, p.val))
		}
		harness.Expect(r, "c.String()", "["+strings.Join(pairs, ", ")+"]", func() string { return c.String() })
	default:
		panic("no operation " + op.Name)
	}
}

// toFront puts p first, and drops what was at index at, if that is not -1.
func (m *machine) toFront(p pair, at int) {
	if at >= 0 {
		m.model = slices.Delete(m.model, at, at+1)
	}
	m.model = slices.Insert(m.model, 0, p)
}

func (m *machine) add(r *harness.Recorder, p pair, at int) {
	results := harness.Results{Names: "evicted, ok", Code: fmt.Sprintf("c.Add(%q, %d)", p.key, p.val), WrongIf: "ok", Want: "ok == false"}
	var victim pair
	m.toFront(p, at)
	evicts := len(m.model) > m.size
	if evicts {
		victim, m.model = m.model[m.size], m.model[:m.size]
		results.WrongIf = fmt.Sprintf("!ok || evicted.Key != %q || evicted.Val != %d", victim.key, victim.val)
		results.Want = fmt.Sprintf("(%s,%d), true", victim.key, victim.val)
	}
	r.ExpectResults(results, func() (string, bool) {
		got, ok := m.cache.Add(p.key, p.val)
		return fmt.Sprintf("(%s,%d), %t", got.Key, got.Val, ok), ok == evicts && (!ok || pair{got.Key, got.Val} == victim)
	})
}
