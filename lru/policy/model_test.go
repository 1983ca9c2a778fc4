package policy

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/types"
)

// check returns how c breaks its policy's invariant, or nil.
func check(c Cache[int, int]) error {
	switch c := c.(type) {
	case *arc[int, int]:
		l, size := c.lists, c.maxSize
		t1, t2, b1, b2 := l.t1.Len(), l.t2.Len(), l.b1.Len(), l.b2.Len()
		if t1+t2 != c.Len() || t1+t2 > size || t1+b1 > size || t1+t2+b1+b2 > 2*size ||
			b1+b2 != l.ghosts.Len() || l.p < 0 || l.p > float64(size) {
			return fmt.Errorf("T1 %d, T2 %d, B1 %d, B2 %d, p %v", t1, t2, b1, b2, l.p)
		}
	case *cache[int, int, *group[int, int]]:
		below := 0
		for g := range c.rule.(*lfu[int, int]).groups.All() {
			if g.entries.IsEmpty() || g.count <= below {
				return fmt.Errorf("the group of count %d is empty or out of order", g.count)
			}
			below = g.count
		}
	}
	return nil
}

// A script's byte stands for the first operation whose limit it is below, and
// else for Destroy.
const (
	belowAdd    = 120
	belowGet    = 200
	belowPeek   = 220
	belowRemove = 240
	belowEvict  = 255
)

// A byte for each operation, for scripts that are written out.
const (
	opAdd     = belowAdd - 1
	opGet     = belowGet - 1
	opRemove  = belowRemove - 1
	opEvict   = belowEvict - 1
	opDestroy = belowEvict
)

// step does one operation to both caches and returns both results.
func step(c Cache[int, int], m *naive, op, key, val int) (got string, want *page) {
	show := func(pair types.Pair[int, int], ok bool) string { return fmt.Sprint(pair, ok) }
	withKey := func(val int, ok bool) string {
		if !ok {
			return show(types.Pair[int, int]{Val: val}, false)
		}
		return show(types.Pair[int, int]{Key: key, Val: val}, true)
	}
	i := m.index(key)
	if i >= 0 {
		want = m.pages[i]
	}
	switch {
	case op < belowAdd:
		return show(c.Add(key, val)), m.add(key, val)
	case op < belowGet:
		if i >= 0 {
			m.use(want)
		}
		return withKey(c.Get(key)), want
	case op < belowPeek:
		val, _ := c.Peek(key)
		return withKey(val, c.Has(key)), want
	case op < belowRemove:
		if i >= 0 {
			m.remove(i)
		}
		return withKey(c.Remove(key)), want
	case op < belowEvict:
		if len(m.pages) > 0 {
			want = m.evict(false)
		}
		return show(c.Evict()), want
	}
	c.Destroy()
	*m = naive{name: m.name, size: m.size, tick: m.tick}
	return show(c.Evict()), nil
}

// run takes a script of (operation, key) bytes and compares every step.
func run(t *testing.T, name string, size, tick int, script []byte) {
	c, _ := New[int, int](name, size)
	if name == "aging" && tick != size {
		c = NewAgingTick[int, int](size, tick)
	}
	m := &naive{name: name, size: size, tick: tick}
	for i := 0; i+1 < len(script); i += 2 {
		got, page := step(c, m, int(script[i]), int(script[i+1])%(3*size), i)
		want := "(0,0) false"
		if page != nil {
			want = fmt.Sprintf("(%d,%d) true", page.key, page.val)
		}
		contents := map[int]int{}
		for _, p := range m.pages {
			contents[p.key] = p.val
		}
		held := maps.Collect(c.All())
		err := check(c)
		if err != nil || got != want || c.Len() != len(contents) || !maps.Equal(held, contents) {
			t.Fatalf("%s, size %d, tick %d, after %v: got %s, want %s; invariant: %v; contents (-want +got):\n%s",
				name, size, tick, script[:i+2], got, want, err, cmp.Diff(contents, held))
		}
	}
}

func TestAgainstNaiveModels(t *testing.T) {
	for _, name := range Names() {
		for seed := range 60 {
			script := make([]byte, 1600)
			rand.NewChaCha8([32]byte{byte(seed)}).Read(script)
			size := 1 + seed%10
			run(t, name, size, []int{size, 1, 25}[seed%3], script)
		}
	}
}

// Emptying a large cache makes aging clear out its ranking between ticks.
func TestFillingAndEmptying(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var script []byte
	phases := [][]byte{
		{opAdd, opAdd, opGet},
		{opEvict, opEvict, opRemove, opGet},
		{opAdd, opGet},
		{opEvict, opEvict, opEvict, opAdd},
	}
	for _, ops := range phases {
		for range 250 {
			script = append(script, ops[random.IntN(len(ops))], byte(random.IntN(100)))
		}
	}
	for _, name := range Names() {
		run(t, name, 80, 80, script)
	}
}

func FuzzPolicies(f *testing.F) {
	f.Add(uint8(1), uint8(2), []byte{opAdd, 0, opAdd, 1, opGet, 0, opAdd, 2, opEvict, 0, opAdd, 1, opRemove, 1, opDestroy, 0})
	f.Fuzz(func(t *testing.T, size, tick uint8, script []byte) {
		for _, name := range Names() {
			run(t, name, 1+int(size%16), 1+int(tick), script[:min(len(script), 1000)])
		}
	})
}
