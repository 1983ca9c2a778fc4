package hashtbl_test

import (
	"fmt"

	"example.com/lrukit/hashtbl"
	"example.com/lrukit/list"
	"example.com/lrukit/types"
)

func Example() {
	ages := hashtbl.New[string, int](0)
	ages.Add("oak", 300)
	ages.Add("elm", 80)
	ages.Add("oak", 301)
	fmt.Println(ages.Get("oak"))
	fmt.Println(ages.Del("elm"), ages.Has("elm"), ages.Len())
	// Output:
	// 301 true
	// true false 1
}

// A table of cursors finds an element of a list without walking the list. That
// is the idea behind the cache.
func ExampleHashTbl() {
	pairs := list.New[types.Elem]()
	index := hashtbl.New[types.Key, list.Cursor[types.Elem]](0)
	for i, key := range []string{"a", "b", "c"} {
		pairs.Cons(types.NewElem(key, i))
		index.Add(key, pairs.CursorHead())
	}
	if c, ok := index.Get("a"); ok {
		pairs.MoveToFront(c)
	}
	fmt.Println(pairs)
	// Output: [(a,0), (c,2), (b,1)]
}

// With a word's length as its hash, words of one length share a chain.
func ExampleTable_Chains() {
	t := hashtbl.NewFunc[string, int](6, func(word string) uint64 { return uint64(len(word)) })
	t.Add("oak", 1)
	t.Add("elm", 2)
	t.Add("pine", 3)
	for bucket, chain := range t.Chains() {
		fmt.Println(bucket, chain)
	}
	// Output:
	// 0 []
	// 1 []
	// 2 [(pine,3)]
	// 3 []
	// 4 []
	// 5 [(oak,1) (elm,2)]
}

func ExampleTable_All() {
	t := hashtbl.New[int, string](0)
	t.Add(1, "odd")
	t.Add(2, "even")
	t.Add(3, "odd")
	for key, kind := range t.All() {
		if kind == "odd" {
			t.Del(key)
		}
	}
	fmt.Println(t.Len())
	// Output: 1
}

func ExampleTable_Claim() {
	counts := hashtbl.New[rune, int](0)
	for _, letter := range "banana" {
		h, _ := counts.Claim(letter)
		h.Update(h.Val() + 1)
	}
	fmt.Println(counts.Get('a'))
	// Output: 3 true
}
