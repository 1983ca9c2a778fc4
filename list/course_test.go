// Exercise 4. This file uses only the course API, so it runs against any
// implementation of it.

package list_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/list"
)

func listOf(elems ...int) *list.List[int] {
	l := list.New[int]()
	for _, x := range elems {
		l.Snoc(x)
	}
	return l
}

// cursorAt returns a cursor on the i-th element, counting from 0.
func cursorAt(l *list.List[int], i int) list.Cursor[int] {
	c := l.CursorHead()
	for range i {
		c.Next()
	}
	return c
}

// expect reads l in every way there is. The walks are bounded, so that a list
// with a cycle fails and does not hang.
func expect(t *testing.T, l *list.List[int], want ...int) {
	t.Helper()
	var forward, backward []int
	for c := l.CursorHead(); c.HasNext() && len(forward) <= len(want); c.Next() {
		forward = append(forward, c.Elem())
	}
	for c := l.CursorLast(); c.HasPrev() && len(backward) <= len(want); c.Prev() {
		backward = append(backward, c.Elem())
	}
	slices.Reverse(backward)
	if !slices.Equal(forward, want) || !slices.Equal(backward, want) {
		t.Fatalf("following Next gives %v and following Prev %v, want %v", forward, backward, want)
	}
	if l.Len() != len(want) || l.IsEmpty() != (len(want) == 0) {
		t.Fatalf("Len() = %d, IsEmpty() = %t for %v", l.Len(), l.IsEmpty(), want)
	}
	if len(want) > 0 && (l.Head() != want[0] || l.Last() != want[len(want)-1]) {
		t.Fatalf("Head() = %d, Last() = %d for %v", l.Head(), l.Last(), want)
	}
}

func expectPanic(t *testing.T, name string, want error, call func()) {
	t.Helper()
	defer func() {
		t.Helper()
		got := recover()
		err, _ := got.(error)
		if !errors.Is(err, want) {
			t.Errorf("%s panicked with %v, want %v", name, got, want)
		}
	}()
	call()
}

func TestNewAndZeroListsAreEmpty(t *testing.T) {
	for _, l := range []*list.List[int]{list.New[int](), {}} {
		expect(t, l)
		l.Cons(1)
		expect(t, l, 1)
	}
}

func TestConsAndSnoc(t *testing.T) {
	l := listOf(2)
	l.Cons(1)
	expect(t, l, 1, 2)
	l.Snoc(3)
	expect(t, l, 1, 2, 3)
	l.Cons(0)
	expect(t, l, 0, 1, 2, 3)
}

func TestTailDropsTheFirst(t *testing.T) {
	l := listOf(1, 2, 3)
	for _, want := range [][]int{{2, 3}, {3}, {}} {
		l.Tail()
		expect(t, l, want...)
	}
	l.Snoc(4)
	expect(t, l, 4)
}

func TestInitDropsTheLast(t *testing.T) {
	l := listOf(1, 2, 3)
	for _, want := range [][]int{{1, 2}, {1}, {}} {
		l.Init()
		expect(t, l, want...)
	}
	l.Cons(4)
	expect(t, l, 4)
}

func TestEmptyListPanics(t *testing.T) {
	l := listOf()
	expectPanic(t, "Head", list.ErrEmpty, func() { l.Head() })
	expectPanic(t, "Last", list.ErrEmpty, func() { l.Last() })
	expectPanic(t, "Tail", list.ErrEmpty, l.Tail)
	expectPanic(t, "Init", list.ErrEmpty, l.Init)
	expect(t, l)
}

func TestDestroyLeavesAListToUseAgain(t *testing.T) {
	l := listOf(1, 2, 3, 4, 5)
	l.Destroy()
	expect(t, l)
	l.Destroy()
	l.Snoc(6)
	expect(t, l, 6)
}

func TestString(t *testing.T) {
	got := []string{listOf().String(), listOf(1).String(), listOf(1, 2, 3).String()}
	if diff := cmp.Diff([]string{"[]", "[1]", "[1, 2, 3]"}, got); diff != "" {
		t.Errorf("String (-want +got):\n%s", diff)
	}
}

func TestHasNextAndHasPrevOnEveryElement(t *testing.T) {
	l := listOf(1, 2, 3)
	for i := range 3 {
		c := cursorAt(l, i)
		if !c.HasNext() || !c.HasPrev() {
			t.Errorf("on element %d: HasNext() = %t, HasPrev() = %t", i, c.HasNext(), c.HasPrev())
		}
	}
}

func TestCursorOffTheList(t *testing.T) {
	l := listOf(1, 2, 3)
	pastLast, pastFirst, removed := l.CursorLast(), l.CursorHead(), cursorAt(l, 1)
	pastLast.Next()
	pastFirst.Prev()
	removed.Remove()
	for name, c := range map[string]list.Cursor[int]{
		"past the last":    pastLast,
		"before the first": pastFirst,
		"after Remove":     removed,
		"head of nothing":  listOf().CursorHead(),
		"last of nothing":  listOf().CursorLast(),
	} {
		if c.HasNext() || c.HasPrev() {
			t.Errorf("%s: HasNext() = %t, HasPrev() = %t", name, c.HasNext(), c.HasPrev())
		}
		expectPanic(t, name+": Elem", list.ErrInvalidCursor, func() { c.Elem() })
		expectPanic(t, name+": Update", list.ErrInvalidCursor, func() { c.Update(9) })
		expectPanic(t, name+": Next", list.ErrInvalidCursor, c.Next)
		expectPanic(t, name+": Prev", list.ErrInvalidCursor, c.Prev)
		expectPanic(t, name+": Remove", list.ErrInvalidCursor, c.Remove)
	}
	expect(t, l, 1, 3)
}

func TestUpdate(t *testing.T) {
	l := listOf(1, 2, 3)
	cursorAt(l, 1).Update(0)
	l.CursorLast().Update(9)
	expect(t, l, 1, 0, 9)
}

func TestRemoveAtEveryPosition(t *testing.T) {
	for length := 1; length <= 4; length++ {
		for i := range length {
			elems := []int{1, 2, 3, 4}[:length]
			l := listOf(elems...)
			c := cursorAt(l, i)
			c.Remove()
			expect(t, l, slices.Delete(elems, i, i+1)...)
		}
	}
}

func TestCursorIsAValue(t *testing.T) {
	l := listOf(1, 2, 3)
	kept := cursorAt(l, 1)
	copied := kept
	copied.Next()
	copied.Remove()
	l.Tail()
	l.Cons(0)
	l.Snoc(4)
	if got := kept.Elem(); got != 2 {
		t.Fatalf("the kept cursor is on %d, want 2", got)
	}
	kept.Remove()
	expect(t, l, 0, 4)
}
