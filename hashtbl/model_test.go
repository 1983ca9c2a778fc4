package hashtbl

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// check returns how t breaks the representation invariant, or nil.
func (t *Table[K, V]) check() error {
	count := 0
	for i := range t.buckets {
		chain := &t.buckets[i]
		back := chain.Len()
		for c := chain.CursorLast(); c.HasPrev() && back >= 0; c.Prev() {
			back--
		}
		if back != 0 {
			return fmt.Errorf("bucket %d: its back links disagree with its length", i)
		}
		for c := chain.CursorHead(); c.HasNext(); c.Next() {
			// A second entry with this key would be found in place of c.
			found, hash := t.find(c.Elem().key)
			if found != c || hash != c.Elem().hash || t.chain(hash) != chain {
				return fmt.Errorf("bucket %d: key %v is misplaced or repeated", i, c.Elem().key)
			}
			count++
		}
	}
	if count != t.len || len(t.buckets) < max(t.startSize, 2*t.len) {
		return fmt.Errorf("%d entries in %d buckets for len = %d", count, len(t.buckets), t.len)
	}
	return nil
}

func TestCheckSeesDamage(t *testing.T) {
	for name, damage := range map[string]func(*Table[int, int]){
		"len":          func(t *Table[int, int]) { t.len++ },
		"bucket":       func(t *Table[int, int]) { t.buckets[1].MoveToFront(t.buckets[0].CursorHead()) },
		"repeated key": func(t *Table[int, int]) { t.insert(t.buckets[0].Head()) },
	} {
		tbl := NewFunc[int, int](4, func(int) uint64 { return 0 })
		tbl.Add(1, 1)
		if damage(tbl); tbl.check() == nil {
			t.Errorf("check missed a wrong %s", name)
		}
	}
}

const kinds = 6

// run takes a script of (operation, key) bytes, does each step to tbl and to a
// Go map, and checks the whole table after it.
func run(t *testing.T, tbl *Table[byte, int], script []byte) {
	model := map[byte]int{}
	handles := map[byte]Handle[byte, int]{} // of the keys that were claimed
	for i := 0; i+1 < len(script); i += 2 {
		key := script[i+1]
		val, present := model[key]
		var ok bool
		switch script[i] % kinds {
		case 0:
			ok = tbl.Has(key)
			tbl.Add(key, i)
			model[key] = i
		case 1:
			var got int
			if got, ok = tbl.Get(key); got != val {
				t.Fatalf("after %v: Get gave %d, want %d", script[:i+2], got, val)
			}
		case 2:
			ok = tbl.Del(key)
			delete(model, key)
			delete(handles, key)
		case 3:
			h, added := tbl.Claim(key)
			h.Update(h.Val() + 1)
			ok, handles[key], model[key] = !added, h, val+1
		case 4:
			ok = present
			if spare, claimed := handles[key^1]; claimed {
				h, rekeyed := tbl.Rekey(spare, key)
				if ok, handles[key] = !rekeyed, h; !present {
					model[key] = model[key^1]
					delete(model, key^1)
					delete(handles, key^1)
				}
			}
		case 5:
			if ok = present; key == 0 { // only now and then, or tables would stay small
				tbl.Destroy()
				clear(model)
				clear(handles)
			}
		}
		if err := tbl.check(); err != nil || ok != present {
			t.Fatalf("after %v: found %t, want %t; invariant: %v", script[:i+2], ok, present, err)
		}
		if got := maps.Collect(tbl.All()); !maps.Equal(got, model) {
			t.Fatalf("after %v (-want +got):\n%s", script[:i+2], cmp.Diff(model, got))
		}
		for key, h := range handles {
			if h.Val() != model[key] {
				t.Fatalf("after %v: the handle of %d is on another entry", script[:i+2], key)
			}
		}
	}
}

func twoHashes(key byte) uint64 { return uint64(key / 2 % 2) }

func TestRandomOperations(t *testing.T) {
	for seed := range byte(30) {
		script := make([]byte, 1200)
		rand.NewChaCha8([32]byte{seed}).Read(script)
		for i := 0; i < len(script); i += 2 {
			script[i+1] %= 4 + 2*seed
			if i/300%2 == 1 && script[i]%3 == 0 { // spells of deleting make it shrink
				script[i] = 2
			}
		}
		run(t, New[byte, int](int(seed%4)), script)
		run(t, NewFunc[byte, int](int(seed%4), twoHashes), script)
	}
}

func TestEveryShortSequence(t *testing.T) {
	var extend func(size int, script []byte)
	extend = func(size int, script []byte) {
		if len(script) == 2*4 {
			run(t, NewFunc[byte, int](size, twoHashes), script)
			return
		}
		for choice := range byte(kinds * 3) {
			if op, key := choice%kinds, choice/kinds; op != 5 || key == 0 {
				extend(size, append(script, op, key))
			}
		}
	}
	for size := 1; size <= 3; size++ {
		extend(size, nil)
	}
}

func FuzzTable(f *testing.F) {
	f.Add(uint8(0), []byte{0, 0, 0, 1, 0, 4, 2, 1, 1, 0})
	f.Add(uint8(3), []byte{3, 2, 4, 3, 3, 2, 4, 3, 5, 0, 1, 3})
	f.Fuzz(func(t *testing.T, size uint8, script []byte) {
		run(t, NewFunc[byte, int](int(size), twoHashes), script[:min(len(script), 600)])
	})
}
