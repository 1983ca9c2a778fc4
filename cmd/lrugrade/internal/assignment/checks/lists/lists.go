// Package lists checks exercise 2.
package lists

import (
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/kit/harness"
	"example.com/lrukit/list"
)

const look = "Len; IsEmpty; Head; Last;"

// Checks is the exercise's part of the points table.
var Checks = []harness.Check{
	{Name: "an empty list", Points: 1, Hint: "Both New and the zero List must be empty and ready to use.",
		Run: scripts("New;"+look, "Zero;"+look)},
	{Name: "Cons", Points: 2, Hint: "The first element added is both the first and the last.",
		Run: scripts("New;"+strings.Repeat("Cons;"+look, 3), "Zero; Cons;"+look)},
	{Name: "Snoc", Points: 2, Hint: "The first element added is both the first and the last.",
		Run: scripts("New;"+strings.Repeat("Snoc;"+look, 3)+"Cons;"+look, "Zero; Snoc;"+look)},
	{Name: "Tail", Points: 2, Hint: "Dropping the only element changes both ends of the list.",
		Run: scripts("New; Cons; Cons; Snoc;" + strings.Repeat("Tail;"+look, 3) + "Snoc;" + look)},
	{Name: "Init", Points: 2, Hint: "Init follows a back link, so Cons and Snoc must both set them.",
		Run: scripts("New; Cons; Cons; Snoc;" + strings.Repeat("Init;"+look, 3) + "Cons;" + look)},
	{Name: "panics on an empty list", Points: 1, Hint: "Head, Last, Tail and Init call panic(ErrEmpty) before they change anything.",
		Run: scripts("New; Panics 0; Panics 1; Panics 2; Panics 3; Len")},
	{Name: "Destroy", Points: 1, Hint: "Destroy resets both ends and the count, and the list can be used again.",
		Run: scripts("New; Destroy; Cons; Cons; Cons; Destroy;"+look+"Snoc;"+look, "New; Snoc; Destroy; Cons;"+look)},
	{Name: "String", Points: 1, Hint: "The form is [1, 2, 3], and [] for an empty list, for any type of element.",
		Run: scripts("New; String; Snoc; String; Snoc; Cons; String; String; Len", "Words")},
	{Name: "random operations", Points: 2, Hint: "Draw the nodes after each line: one of them leaves a link, an end or the count wrong.",
		Run: harness.Random(fresh, []string{"New"}, strings.Split("Cons,Cons,Cons,Snoc,Snoc,Snoc,Tail,Tail,Init,Init,String,"+look, ","))},
	{Name: "Len and Cons are O(1)", Points: 1, Hint: "Keep a count in the List, and change it wherever an element comes or goes.",
		Run: harness.ConstantCost(
			timed("Len", func(l *list.List[int]) { l.Len() }), timed("IsEmpty", func(l *list.List[int]) { l.IsEmpty() }),
			timed("Cons", func(l *list.List[int]) { l.Cons(0) }), timed("Tail", func(l *list.List[int]) { l.Tail() }))},
	{Name: "Snoc, Last and Init are O(1)", Points: 1, Hint: "Keep a pointer to the last node, and in each node one to the node before.",
		Run: harness.ConstantCost(
			timed("Snoc", func(l *list.List[int]) { l.Snoc(0) }), timed("Last", func(l *list.List[int]) { l.Last() }),
			timed("Init", func(l *list.List[int]) { l.Init() }))},
}

func fresh() harness.Machine { return &Machine{} }

func scripts(scripts ...string) func() string { return harness.Scripts(fresh, scripts...) }

// Filled returns a list of n elements, for a [harness.Timed].
func Filled(n int) *list.List[int] {
	l := list.New[int]()
	for x := range n {
		harness.Next()
		l.Snoc(x)
	}
	return l
}

func timed(name string, call func(*list.List[int])) harness.Timed {
	return harness.Timed{Name: name, Prepare: func(n int) func(int) {
		l := Filled(n)
		return func(int) { call(l) }
	}}
}
