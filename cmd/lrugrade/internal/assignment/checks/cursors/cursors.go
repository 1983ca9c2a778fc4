// Package cursors checks exercise 3.
package cursors

import (
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/assignment/checks/lists"
	"example.com/lrukit/cmd/lrugrade/internal/kit/harness"
	"example.com/lrukit/list"
)

const three = "New; Snoc; Cons; Snoc;"

// These walk a short list with the second cursor.
var (
	forward  = "CursorHead 1;" + strings.Repeat("Elem 1; Next 1;", 4) + "HasNext 1;"
	backward = "CursorLast 1;" + strings.Repeat("Elem 1; Prev 1;", 4) + "HasPrev 1;"
	inspect  = forward + backward + "Len; Head; Last;"
)

// Checks is the exercise's part of the points table.
var Checks = []harness.Check{
	{Name: "walking forward", Points: 1, Hint: "Next on the last element takes the cursor off the list.",
		Run: scripts(three + forward)},
	{Name: "walking backward", Points: 1, Hint: "Prev follows the back links, which both Cons and Snoc must set.",
		Run: scripts(three + backward)},
	{Name: "HasNext and HasPrev", Points: 2, Hint: "Both are true on every element, the first and last too, and false only off the list.",
		Run: scripts(three+"CursorHead;"+strings.Repeat("HasNext; HasPrev; Next;", 4),
			"New; Cons; CursorLast; HasNext; HasPrev; Prev; HasNext; HasPrev",
			"New; CursorHead; HasNext; HasPrev; CursorLast; HasNext; HasPrev")},
	{Name: "Update", Points: 1, Hint: "Update changes the node in the list, not a copy, and 0 is a value like any other.",
		Run: scripts(three + "CursorHead; Update 0 1; Elem; Head; Next; Update 0 0;" + forward)},
	{Name: "Remove in the middle", Points: 2, Hint: "Both neighbours must be relinked, the count lowered, and the cursor left off the list.",
		Run: scripts(three + "CursorHead; Next; Remove; HasNext; HasPrev;" + inspect)},
	{Name: "Remove at the ends", Points: 2, Hint: "Removing the first or last node changes the list's own pointers, so a cursor must know its list.",
		Run: scripts(three+"CursorHead; Remove;"+inspect, three+"CursorLast; Remove;"+inspect,
			"New; Cons; CursorHead; Remove;"+inspect+"Snoc;"+inspect)},
	{Name: "a cursor is a value", Points: 1, Hint: "A copy moves by itself, and a cursor stays on its element while others come and go.",
		Run: scripts(three + "CursorHead; Next; Copy; Next 1; Elem; Remove 1; Tail; Cons; Snoc; Elem; Remove;" + inspect)},
	{Name: "panics off the list", Points: 1, Hint: "Off the list, Elem, Update and Remove call panic(ErrInvalidCursor).",
		Run: scripts("New; CursorHead; Panics 0 0; Panics 0 1; Panics 0 2; Cons; CursorLast; Next; Panics 0 0; Panics 0 2; Len")},
	{Name: "random operations", Points: 2, Hint: "Draw the nodes after each line: one of them leaves a link wrong that only a cursor follows.",
		Run: chargedOnce(harness.Random(fresh, []string{"New"}, append(strings.Split(
			"Cons,Cons,Cons,Snoc,Snoc,Snoc,Tail,Init,CursorHead,CursorLast,Next,Prev,CursorHead; Next,Copy ?,Elem ?,Update ? ?,"+
				"Remove,Remove ?,HasNext ?; HasPrev ?,Len; Head; Last,Tail; Tail; Tail,Destroy; Snoc", ","), forward, backward)))},
	{Name: "cursors are O(1)", Points: 1, Hint: "A cursor holds a pointer to its node, not a position to count up to.",
		Run: harness.ConstantCost(
			timed("Elem", func(c *list.Cursor[int]) { c.Elem() }), timed("Next", func(c *list.Cursor[int]) { c.Next() }),
			timed("Prev", func(c *list.Cursor[int]) { c.Prev() }), timed("Remove", func(c *list.Cursor[int]) { c.Remove() }),
			timed("Update", func(c *list.Cursor[int]) { c.Update(0) }),
			harness.Timed{Name: "CursorLast", Prepare: func(n int) func(int) {
				l := lists.Filled(n)
				return func(int) { l.CursorLast() }
			}})},
}

func fresh() harness.Machine { return &machine{} }

func scripts(scripts ...string) func() string { return chargedOnce(harness.Scripts(fresh, scripts...)) }

// avoided are the methods of exercise 2 that machines do without.
var avoided []string

// chargedOnce gives a check that fails a second run, without the methods whose
// mistakes have already cost points in exercise 2.
func chargedOnce(run func() string) func() string {
	return func() string {
		failure := run()
		if failure == "" {
			return ""
		}
		if avoided = lists.Faulty(); avoided == nil {
			return failure
		}
		return run()
	}
}

func timed(name string, call func(*list.Cursor[int])) harness.Timed {
	return harness.Timed{Name: name, Prepare: func(n int) func(int) {
		cursors, c := make([]list.Cursor[int], n), lists.Filled(n).CursorHead()
		for i := range cursors {
			harness.Next()
			cursors[i] = c
			c.Next()
		}
		return func(i int) { call(&cursors[harness.Spread(i, n)]) }
	}}
}
