package hashtbl_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/hashtbl"
	"example.com/lrukit/list"
)

func panicOf(call func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	call()
	return ""
}

// chainLengths returns the length of each bucket's chain.
func chainLengths(tbl *table) []int {
	var lengths []int
	for _, chain := range tbl.Chains() {
		lengths = append(lengths, len(chain))
	}
	return lengths
}

func fill(tbl *table, n int) *table {
	for key := range n {
		tbl.Add(key, key)
	}
	return tbl
}

func TestBadArgumentsPanic(t *testing.T) {
	got := []string{
		panicOf(func() { hashtbl.New[int, int](-3) }),
		panicOf(func() { hashtbl.NewFunc[int, int](1, nil) }),
	}
	want := []string{"hashtbl: size is -3; it must not be negative", "hashtbl: the hash function is nil"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestZeroTablePanicsAndPointsToNew(t *testing.T) {
	const want = "hashtbl: the zero Table is not usable; make one with hashtbl.New"
	var tbl hashtbl.Table[string, int]
	spare, _ := hashtbl.New[string, int](0).Claim("a")
	calls := map[string]func(){
		"Add":   func() { tbl.Add("a", 1) },
		"Has":   func() { tbl.Has("a") },
		"Get":   func() { tbl.Get("a") },
		"Del":   func() { tbl.Del("a") },
		"Claim": func() { tbl.Claim("a") },
		"Rekey": func() { tbl.Rekey(spare, "b") },
		"Get after Destroy": func() {
			tbl.Destroy()
			tbl.Get("a")
		},
	}
	for name, call := range calls {
		if got := panicOf(call); got != want {
			t.Errorf("%s panicked with %q, want %q", name, got, want)
		}
	}
}

func TestBucketsFollowWhatIsHeld(t *testing.T) {
	var got []int
	count := func(tbl *table) { got = append(got, len(chainLengths(tbl))) }
	count(hashtbl.New[int, int](math.MaxInt))
	tbl := hashtbl.New[int, int](5)
	count(tbl)
	count(fill(tbl, 10000))
	for key := 10; key < 10000; key++ {
		tbl.Del(key)
	}
	count(tbl)
	tbl.Destroy()
	count(tbl)
	if diff := cmp.Diff([]int{4096, 5, 20480, 80, 5}, got); diff != "" {
		t.Errorf("buckets when huge, new, full, thinned and destroyed (-want +got):\n%s", diff)
	}
}

func TestRegularHashesStillSpread(t *testing.T) {
	for _, shift := range []int{0, 12, 40} {
		tbl := fill(hashtbl.NewFunc[int, int](0, func(k int) uint64 { return uint64(k) << shift }), 1000)
		if longest := slices.Max(chainLengths(tbl)); longest > 8 {
			t.Errorf("hash k<<%d: a chain of %d", shift, longest)
		}
	}
}

func TestEachTableHasItsOwnSeed(t *testing.T) {
	a, b := fill(hashtbl.New[int, int](0), 1000), fill(hashtbl.New[int, int](0), 1000)
	if slices.Equal(chainLengths(a), chainLengths(b)) {
		t.Error("two tables put 1000 keys in the same buckets")
	}
}

func TestNaNIsNeverStored(t *testing.T) {
	tbl := hashtbl.New[float64, int](0)
	spare, _ := tbl.Claim(1)
	tbl.Add(math.NaN(), 1)
	_, added := tbl.Claim(math.NaN())
	_, rekeyed := tbl.Rekey(spare, math.NaN())
	if added || rekeyed {
		t.Errorf("added %t, rekeyed %t", added, rekeyed)
	}
	if diff := cmp.Diff(map[float64]int{1: 0}, maps.Collect(tbl.All())); diff != "" {
		t.Errorf("contents (-want +got):\n%s", diff)
	}
}

func TestBadHandlePanicsAndChangesNothing(t *testing.T) {
	tbl, other := hashtbl.New[int, int](0), hashtbl.New[int, int](0)
	destroyed, _ := tbl.Claim(1)
	tbl.Destroy()
	deleted, _ := tbl.Claim(1)
	tbl.Del(1)
	tbl.Add(1, 10)
	foreign, _ := other.Claim(1)
	calls := []func(){func() { tbl.Rekey(foreign, 2) }}
	for _, h := range []hashtbl.Handle[int, int]{destroyed, deleted, {}} {
		calls = append(calls, func() { h.Val() }, func() { h.Update(2) }, func() { tbl.Rekey(h, 2) })
	}
	for i, call := range calls {
		if got := panicOf(call); got != list.ErrInvalidCursor.Error() {
			t.Errorf("call %d panicked with %s", i, got)
		}
	}
	expect(t, tbl, map[int]int{1: 10})
	expect(t, other, map[int]int{1: 0})
}

func TestLoopMayChangeTheTable(t *testing.T) {
	addTwo := func(tbl *table, key int) {
		tbl.Add(100+key, 0)
		tbl.Add(200+key, 0)
	}
	delWithNeighbour := func(tbl *table, key int) {
		tbl.Del(key)
		tbl.Del(key ^ 1) // 0 goes with 1, 2 with 3, and so on
	}
	for name, test := range map[string]struct {
		change func(tbl *table, key int)
		want   int
	}{
		"deleting each": {func(tbl *table, key int) { tbl.Del(key) }, 100},
		"growing":       {addTwo, 100},
		"deleting twos": {delWithNeighbour, 50},
		"destroying":    {func(tbl *table, _ int) { tbl.Destroy() }, 1},
	} {
		tbl := fill(hashtbl.New[int, int](0), 100)
		seen := map[int]bool{}
		for key := range tbl.All() {
			if seen[key] || !tbl.Has(key) {
				t.Fatalf("%s: key %d came twice or after its removal", name, key)
			}
			seen[key] = true
			test.change(tbl, key)
		}
		if len(seen) != test.want {
			t.Errorf("%s: saw %d keys, want %d", name, len(seen), test.want)
		}
	}
}

func TestLoopsMayStopEarly(t *testing.T) {
	tbl := fill(hashtbl.NewFunc[int, int](0, func(int) uint64 { return 0 }), 3)
	for key := range tbl.All() {
		tbl.Del(key)
		break
	}
	for _, chain := range tbl.Chains() {
		chain[0].Val = 99 // a copy
		break
	}
	expect(t, tbl, map[int]int{1: 1, 2: 2})
}
