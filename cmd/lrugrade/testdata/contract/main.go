// Contract exits with 0 only if one package of a solution gives the results that
// the starter's comments promise. It shares nothing with the grader's checks: it
// tries every short sequence of operations, and some long ones, against Go's own
// slices and maps. It says nothing of cost.
package main

import (
	"fmt"
	"math/rand"
	"os"
	"slices"
	"strings"

	"solution/hashtbl"
	"solution/list"
	"solution/lru"
	"solution/types"
)

func main() {
	map[string]func(){"types": pairs, "list": lists, "hashtbl": tables, "lru": caches}[os.Args[1]]()
}

func must(holds bool) {
	if !holds {
		panic("the contract is broken")
	}
}

func mustPanic(want error, calls ...func()) {
	for _, call := range calls {
		func() {
			defer func() { must(recover() == want) }()
			call()
		}()
	}
}

// sequences runs every sequence of four operations, and some random long ones.
func sequences(operations, long int, run func([]int)) {
	for n := range operations * operations * operations * operations {
		run([]int{n % operations, n / operations % operations, n / operations / operations % operations, n / operations / operations / operations})
	}
	random := rand.New(rand.NewSource(1))
	for range 200 {
		sequence := make([]int, long)
		for i := range sequence {
			sequence[i] = random.Intn(operations)
		}
		run(sequence)
	}
}

func printed[T any](elements []T) string {
	var texts []string
	for _, x := range elements {
		texts = append(texts, fmt.Sprint(x))
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func pairs() {
	e := types.NewElem("a", 3)
	must(e.Key == "a" && e.Val == 3 && fmt.Sprint(e) == "(a,3)")
}

func lists() {
	for _, read := range []bool{false, true} { // reading first may hide a missing set-up
		sequences(9, 40, func(sequence []int) {
			l := new(list.List[int])
			if sequence[0]%2 == 0 {
				l = list.New[int]()
			}
			var model []int
			for x, operation := range sequence {
				if read {
					compareList(l, model, x)
				}
				model = changeList(l, model, operation, x)
			}
			compareList(l, model, len(sequence))
		})
	}
	for first := range 3 {
		compareList(new(list.List[int]), nil, first)
	}
}

func changeList(l *list.List[int], model []int, operation, x int) []int {
	switch {
	case operation < 2:
		l.Cons(x)
		return slices.Insert(model, 0, x)
	case operation < 4:
		l.Snoc(x)
		return append(model, x)
	case operation == 4 && x%5 < 3:
		l.Destroy()
		return nil
	case len(model) == 0:
		mustPanic(list.ErrEmpty, l.Tail, l.Init, func() { l.Head() }, func() { l.Last() })
		return nil
	case operation == 5:
		l.Tail()
		return model[1:]
	case operation == 6:
		l.Init()
		return model[:len(model)-1]
	}
	c, at := l.CursorHead(), x*7%len(model)
	for range at {
		c.Next()
	}
	if operation == 7 {
		c.Update(-x)
		model[at] = -x
		return model
	}
	c.Remove()
	mustBeOff(c)
	return slices.Delete(model, at, at+1)
}

func mustBeOff(c list.Cursor[int]) {
	must(!c.HasNext() && !c.HasPrev())
	mustPanic(list.ErrInvalidCursor, c.Next, c.Prev, c.Remove, func() { c.Elem() }, func() { c.Update(0) })
}

// compareList reads the list in three ways, starting with any of them.
func compareList(l *list.List[int], model []int, first int) {
	ways := []func(){
		func() {
			must(l.String() == printed(model) && l.Len() == len(model) && l.IsEmpty() == (len(model) == 0))
			must(len(model) == 0 || l.Head() == model[0] && l.Last() == model[len(model)-1])
		},
		func() {
			c := l.CursorHead()
			for _, x := range model {
				must(c.HasNext() && c.HasPrev() && c.Elem() == x)
				c.Next()
			}
			mustBeOff(c)
		},
		func() {
			c := l.CursorLast()
			for _, x := range slices.Backward(model) {
				must(c.Elem() == x)
				c.Prev()
			}
			mustBeOff(c)
		},
	}
	for i := range ways {
		ways[(first+i)%len(ways)]()
	}
}

func tables() {
	const keys = 4
	for _, size := range []int{0, 1, 3} {
		sequences(2*keys+1, 100, func(sequence []int) {
			t := hashtbl.New[int, int](size)
			if sequence[0]%2 == 0 {
				t = hashtbl.NewFunc[int, int](size, func(key int) uint64 { return -uint64(key / 2) })
			}
			model := map[int]int{}
			for val, operation := range sequence {
				key := operation%keys + val/20*keys
				_, present := model[key]
				switch operation / keys {
				case 0:
					t.Add(key, val)
					model[key] = val
				case 1:
					must(t.Del(key) == present)
					delete(model, key)
				default:
					t.Destroy()
					clear(model)
				}
				must(t.Len() == len(model) && t.IsEmpty() == (len(model) == 0))
				for other := range key + keys {
					want, present := model[other]
					got, ok := t.Get(other)
					must(got == want && ok == present && t.Has(other) == present)
				}
			}
		})
	}
}

func caches() {
	const keys = 4
	for size := 1; size < keys; size++ {
		sequences(2*keys+1, 60, func(sequence []int) {
			c := lru.New[int, int](size)
			var model []types.Pair[int, int]
			find := func(key int) int {
				return slices.IndexFunc(model, func(p types.Pair[int, int]) bool { return p.Key == key })
			}
			for val, operation := range sequence {
				used := types.Pair[int, int]{Key: operation % keys, Val: val}
				at := find(used.Key)
				switch {
				case operation < keys:
					evicted, ok := c.Add(used.Key, val)
					must(ok == (at < 0 && len(model) == size))
					if ok {
						at = size - 1
						must(evicted == model[at])
					}
					if at >= 0 {
						model = slices.Delete(model, at, at+1)
					}
					model = slices.Insert(model, 0, used)
				case operation == 2*keys:
					c.Destroy()
					model = nil
				case at < 0:
					got, ok := c.Get(used.Key)
					must(got == 0 && !ok)
				default:
					used = model[at]
					got, ok := c.Get(used.Key)
					must(got == used.Val && ok)
					model = slices.Insert(slices.Delete(model, at, at+1), 0, used)
				}
				for key := range keys {
					must(c.Has(key) == (find(key) >= 0))
				}
				must(c.String() == printed(model) && c.Len() == len(model) && c.IsEmpty() == (len(model) == 0))
			}
		})
	}
}
