package list_test

import (
	"math/rand/v2"
	"testing"

	"example.com/lrukit/list"
)

const benchLength = 1 << 10

// benchList returns a list of benchLength elements, and a cursor on each.
func benchList() (*list.List[int], []list.Cursor[int]) {
	l := list.New[int]()
	cursors := make([]list.Cursor[int], benchLength)
	for i := range cursors {
		l.Snoc(i)
		cursors[i] = l.CursorLast()
	}
	return l, cursors
}

func BenchmarkSnocAndTail(b *testing.B) {
	l, _ := benchList()
	b.ReportAllocs()
	for b.Loop() {
		l.Snoc(0)
		l.Tail()
	}
}

func BenchmarkMoveToFront(b *testing.B) {
	l, cursors := benchList()
	random := rand.New(rand.NewPCG(1, 2))
	b.ReportAllocs()
	for b.Loop() {
		l.MoveToFront(cursors[random.IntN(benchLength)])
	}
}

// One operation is a walk over the whole list.
func BenchmarkWalk(b *testing.B) {
	l, _ := benchList()
	b.ReportAllocs()
	for b.Loop() {
		sum := 0
		for c := l.CursorHead(); c.HasNext(); c.Next() {
			sum += c.Elem()
		}
		if sum != benchLength*(benchLength-1)/2 {
			b.Fatalf("the elements add up to %d", sum)
		}
	}
}
