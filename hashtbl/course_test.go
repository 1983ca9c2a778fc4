// Exercise 6. This file uses only the course API, so it runs against any
// implementation of it.

package hashtbl_test

import (
	"maps"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/hashtbl"
	"example.com/lrukit/list"
	"example.com/lrukit/types"
)

type table = hashtbl.Table[int, int]

// expect looks up every key that a test might have used.
func expect(t *testing.T, tbl *table, want map[int]int) {
	t.Helper()
	got := map[int]int{}
	for key := -1; key <= 200; key++ {
		val, ok := tbl.Get(key)
		if ok != tbl.Has(key) || (!ok && val != 0) {
			t.Fatalf("Get(%d) = %d, %t but Has(%[1]d) = %[4]t", key, val, ok, tbl.Has(key))
		}
		if ok {
			got[key] = val
		}
	}
	if !maps.Equal(want, got) {
		t.Fatalf("contents (-want +got):\n%s", cmp.Diff(want, got))
	}
	if tbl.Len() != len(want) || tbl.IsEmpty() != (len(want) == 0) {
		t.Fatalf("Len() = %d, IsEmpty() = %t for %v", tbl.Len(), tbl.IsEmpty(), want)
	}
}

// onEveryTable runs a test on tables of awkward sizes and with weak hashes.
func onEveryTable(t *testing.T, test func(t *testing.T, tbl *table)) {
	for name, build := range map[string]func() *table{
		"size 0":   func() *table { return hashtbl.New[int, int](0) },
		"size 1":   func() *table { return hashtbl.New[int, int](1) },
		"size 101": func() *table { return hashtbl.New[int, int](101) },
		"constant": func() *table { return hashtbl.NewFunc[int, int](7, func(int) uint64 { return 6 }) },
		"identity": func() *table { return hashtbl.NewFunc[int, int](7, func(k int) uint64 { return uint64(k) }) },
		"4096s":    func() *table { return hashtbl.NewFunc[int, int](8, func(k int) uint64 { return uint64(k) << 12 }) },
		"top bit":  func() *table { return hashtbl.NewFunc[int, int](7, func(k int) uint64 { return uint64(k) | 1<<63 }) },
	} {
		t.Run(name, func(t *testing.T) { test(t, build()) })
	}
}

func TestEmptyTable(t *testing.T) {
	onEveryTable(t, func(t *testing.T, tbl *table) {
		if tbl.Del(0) {
			t.Error("Del(0) = true")
		}
		expect(t, tbl, nil)
	})
}

func TestAddReplaces(t *testing.T) {
	onEveryTable(t, func(t *testing.T, tbl *table) {
		tbl.Add(1, 10)
		tbl.Add(2, 20)
		tbl.Add(1, 11)
		tbl.Add(2, 21)
		expect(t, tbl, map[int]int{1: 11, 2: 21})
		tbl.Del(1)
		expect(t, tbl, map[int]int{2: 21})
	})
}

func TestZeroIsAKeyAndAValue(t *testing.T) {
	onEveryTable(t, func(t *testing.T, tbl *table) {
		tbl.Add(0, 5)
		expect(t, tbl, map[int]int{0: 5})
		tbl.Add(0, 0)
		expect(t, tbl, map[int]int{0: 0})
	})
}

func TestDelAtEveryPlaceInAChain(t *testing.T) {
	for _, key := range []int{1, 2, 3} {
		onEveryTable(t, func(t *testing.T, tbl *table) {
			tbl.Add(1, 10)
			tbl.Add(2, 20)
			tbl.Add(3, 30)
			first := tbl.Del(key)
			second := tbl.Del(key)
			if !first || second {
				t.Errorf("Del(%d) twice = %t, %t", key, first, second)
			}
			want := map[int]int{1: 10, 2: 20, 3: 30}
			delete(want, key)
			expect(t, tbl, want)
		})
	}
}

func TestManyMoreKeysThanBuckets(t *testing.T) {
	onEveryTable(t, func(t *testing.T, tbl *table) {
		want := map[int]int{}
		for key := range 70 {
			tbl.Add(key, -key)
			want[key] = -key
			expect(t, tbl, want) // at once: a later resize could hide a misplaced key
		}
		for key := range 70 {
			tbl.Del(key)
			delete(want, key)
			expect(t, tbl, want)
		}
	})
}

func TestDestroyLeavesATableToUseAgain(t *testing.T) {
	onEveryTable(t, func(t *testing.T, tbl *table) {
		for key := range 200 {
			tbl.Add(key, key)
		}
		tbl.Destroy()
		expect(t, tbl, nil)
		tbl.Add(3, 4)
		expect(t, tbl, map[int]int{3: 4})
	})
}

func TestNewFuncUsesItsHash(t *testing.T) {
	var hashed []string
	tbl := hashtbl.NewFunc[string, int](4, func(key string) uint64 {
		hashed = append(hashed, key)
		return 0
	})
	tbl.Add("a", 1)
	if len(hashed) == 0 || hashed[0] != "a" {
		t.Errorf("Add(a) hashed %v", hashed)
	}
}

func TestTableOfCursors(t *testing.T) {
	pairs := list.New[types.Elem]()
	build := func() *hashtbl.HashTbl { return hashtbl.New[types.Key, list.Cursor[types.Elem]](2) }
	tbl := build()
	for i := range 3 {
		pairs.Cons(types.NewElem(strconv.Itoa(i), i))
		tbl.Add(strconv.Itoa(i), pairs.CursorHead())
	}
	c, ok := tbl.Get("1")
	if !ok {
		t.Fatal("key 1 is missing")
	}
	c.Remove()
	if got, want := pairs.String(), "[(2,2), (0,0)]"; got != want {
		t.Errorf("the list is %s, want %s", got, want)
	}
}
