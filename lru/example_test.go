package lru_test

import (
	"fmt"

	"example.com/lrukit/lru"
)

func Example() {
	c := lru.New[string, int](3)
	c.Add("a", 0)
	c.Add("b", 1)
	c.Add("c", 2)
	fmt.Println(c)

	c.Get("a") // a use: now b is the least recently used
	evicted, ok := c.Add("d", 3)
	if ok {
		fmt.Println("evicted", evicted)
	}
	fmt.Println(c)
	// Output:
	// [(c,2), (b,1), (a,0)]
	// evicted (b,1)
	// [(d,3), (a,0), (c,2)]
}

// The usual way to use a cache: ask it first, and do the work only on a miss.
func ExampleCache_Get() {
	squares := lru.New[int, int](2)
	for _, n := range []int{3, 4, 3} {
		square, hit := squares.Get(n)
		if !hit {
			square = n * n
			squares.Add(n, square)
		}
		fmt.Println(square, hit)
	}
	// Output:
	// 9 false
	// 16 false
	// 9 true
}

func ExampleCache_Peek() {
	c := lru.New[string, int](2)
	c.Add("a", 0)
	c.Add("b", 1)
	fmt.Println(c.Peek("a"))
	fmt.Println(c.Oldest())
	// Output:
	// 0 true
	// (a,0) true
}

func ExampleCache_Resize() {
	c := lru.New[string, int](3)
	c.Add("a", 0)
	c.Add("b", 1)
	c.Add("c", 2)
	evicted := c.Resize(1)
	fmt.Println(evicted, c)
	// Output: [(a,0) (b,1)] [(c,2)]
}

func ExampleCache_All() {
	c := lru.New[string, int](4)
	for i, key := range []string{"a", "b", "c", "d"} {
		c.Add(key, i)
	}
	for key, val := range c.All() {
		if val%2 == 1 {
			c.Remove(key)
		}
	}
	fmt.Println(c)
	// Output: [(c,2), (a,0)]
}
