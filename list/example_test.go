package list_test

import (
	"fmt"

	"example.com/lrukit/list"
)

func Example() {
	l := list.New[string]()
	l.Snoc("b")
	l.Snoc("c")
	l.Cons("a")
	fmt.Println(l, l.Len(), l.Head(), l.Last())
	l.Tail()
	l.Init()
	fmt.Println(l)
	// Output:
	// [a, b, c] 3 a c
	// [b]
}

func ExampleCursor() {
	var l list.List[int]
	l.Snoc(1)
	l.Snoc(2)
	l.Snoc(3)
	for c := l.CursorHead(); c.HasNext(); c.Next() {
		c.Update(10 * c.Elem())
	}
	fmt.Println(&l)
	// Output: [10, 20, 30]
}

// Remove takes its cursor off the list, so a loop removes through a copy, after
// its own cursor has advanced.
func ExampleCursor_Remove() {
	l := list.New[int]()
	for x := range 6 {
		l.Snoc(x)
	}
	for c := l.CursorHead(); c.HasNext(); {
		here := c
		c.Next()
		if here.Elem()%2 == 0 {
			here.Remove()
		}
	}
	fmt.Println(l)
	// Output: [1, 3, 5]
}

func ExampleCursor_InsertAfter() {
	l := list.New[string]()
	l.Snoc("b")
	c := l.CursorHead()
	c.InsertAfter("c")
	c.InsertBefore("a")
	fmt.Println(l, c.Elem())
	// Output: [a, b, c] b
}

func ExampleList_MoveToFront() {
	todo, done := list.New[string](), list.New[string]()
	todo.Snoc("read")
	todo.Snoc("test")
	task := todo.CursorLast()
	todo.MoveToFront(task)
	fmt.Println(todo, done)
	done.MoveToFront(task)
	fmt.Println(todo, done, done.Holds(task))
	// Output:
	// [test, read] []
	// [read] [test] true
}

func ExampleList_Backward() {
	l := list.New[string]()
	l.Snoc("first")
	l.Snoc("last")
	for x := range l.Backward() {
		fmt.Println(x)
	}
	// Output:
	// last
	// first
}
