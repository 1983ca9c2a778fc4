package list_test

import (
	"iter"
	"runtime"
	"slices"
	"testing"
	"weak"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/list"
)

func TestStaleCursorPanicsAndChangesNothing(t *testing.T) {
	for route, lose := range map[string]func(*list.List[int], list.Cursor[int]){
		"a copy's Remove": func(_ *list.List[int], c list.Cursor[int]) { c.Remove() },
		"Tail":            func(l *list.List[int], _ list.Cursor[int]) { l.Tail() },
		"Init":            func(l *list.List[int], _ list.Cursor[int]) { l.Init() },
		"Destroy":         func(l *list.List[int], _ list.Cursor[int]) { l.Destroy() },
	} {
		l := listOf(1)
		stale := l.CursorHead()
		lose(l, stale)
		l.Snoc(2)
		for _, c := range []list.Cursor[int]{stale, {}} {
			if c.Valid() || c.HasNext() || c.HasPrev() || l.Holds(c) {
				t.Errorf("after %s the cursor is still on the list", route)
			}
			for name, call := range map[string]func(){
				"Elem":         func() { c.Elem() },
				"Update":       func() { c.Update(9) },
				"Next":         c.Next,
				"Prev":         c.Prev,
				"Remove":       c.Remove,
				"InsertBefore": func() { c.InsertBefore(9) },
				"InsertAfter":  func() { c.InsertAfter(9) },
				"MoveToFront":  func() { l.MoveToFront(c) },
				"MoveToBack":   func() { l.MoveToBack(c) },
				"MoveAfter":    func() { c.MoveAfter(l.CursorHead()) },
				"MoveAfter it": func() { l.CursorHead().MoveAfter(c) },
			} {
				expectPanic(t, name+" after "+route, list.ErrInvalidCursor, call)
				expect(t, l, 2)
			}
		}
	}
}

func TestValidIsTrueOnlyOnAnElement(t *testing.T) {
	l := listOf(1, 2)
	c := l.CursorHead()
	var got []bool
	for range l.Len() {
		got = append(got, c.Valid())
		c.Next()
	}
	got = append(got, c.Valid())
	if diff := cmp.Diff([]bool{true, true, false}, got); diff != "" {
		t.Errorf("on the first, on the last and past it (-want +got):\n%s", diff)
	}
}

func TestMoveToANilListPanicsAndChangesNothing(t *testing.T) {
	const want = "list: cannot move an element to a nil list"
	var none *list.List[int]
	moves := map[string]func(list.Cursor[int]){"MoveToFront": none.MoveToFront, "MoveToBack": none.MoveToBack}
	for name, move := range moves {
		l := listOf(1, 2, 3)
		for i := range l.Len() {
			got := recovered(func() { move(cursorAt(l, i)) })
			if got != want {
				t.Errorf("%s panicked with %v, want %q", name, got, want)
			}
			expect(t, l, 1, 2, 3)
		}
	}
}

// recovered returns the value that call panics with, or nil.
func recovered(call func()) (value any) {
	defer func() { value = recover() }()
	call()
	return nil
}

func TestLoopMayChangeItsOwnElement(t *testing.T) {
	type change func(*list.List[int], list.Cursor[int])
	changes := []change{
		func(*list.List[int], list.Cursor[int]) {},
		func(_ *list.List[int], c list.Cursor[int]) { c.Remove() },
		(*list.List[int]).MoveToFront,
		(*list.List[int]).MoveToBack,
	}
	// Each of the 4^4 plans gives each of four elements one of the changes: digit
	// x of the plan, in base 4, picks the change for element x.
	for plan := range 256 {
		for _, backward := range []bool{false, true} {
			l := listOf(0, 1, 2, 3)
			at := []list.Cursor[int]{cursorAt(l, 0), cursorAt(l, 1), cursorAt(l, 2), cursorAt(l, 3)}
			loop, want := l.All(), []int{0, 1, 2, 3}
			if backward {
				loop, want = l.Backward(), []int{3, 2, 1, 0}
			}
			var seen []int
			for x := range loop {
				seen = append(seen, x)
				digit := (plan >> (2 * x)) % 4
				changes[digit](l, at[x])
			}
			if diff := cmp.Diff(want, seen); diff != "" {
				t.Fatalf("plan %08b, backward %t (-want +got):\n%s", plan, backward, diff)
			}
		}
	}
}

func TestLoopSurvivesOtherChanges(t *testing.T) {
	removeSecond := func(l *list.List[int]) {
		c := cursorAt(l, 1)
		c.Remove()
	}
	for name, test := range map[string]struct {
		change func(*list.List[int])
		want   []int
	}{
		"growing":          {func(l *list.List[int]) { l.Snoc(9) }, []int{1, 2, 3}},
		"destroyed":        {(*list.List[int]).Destroy, []int{1}},
		"next one removed": {removeSecond, []int{1}},
		"next one taken":   {func(l *list.List[int]) { listOf().MoveToBack(cursorAt(l, 1)) }, []int{1}},
	} {
		l := listOf(1, 2, 3)
		var seen []int
		for x := range l.All() {
			seen = append(seen, x)
			test.change(l)
		}
		if !slices.Equal(seen, test.want) {
			t.Errorf("%s: saw %v, want %v", name, seen, test.want)
		}
	}
}

func TestLoopMayStopAndStartAgain(t *testing.T) {
	l := listOf(1, 2, 3)
	var firsts []int
	for _, loop := range []iter.Seq[int]{l.All(), l.Backward()} {
		for range 2 {
			for x := range loop {
				firsts = append(firsts, x)
				break
			}
		}
	}
	if diff := cmp.Diff([]int{1, 1, 3, 3}, firsts); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestStaleCursorKeepsNothingInMemory(t *testing.T) {
	l := list.New[*[64]byte]()
	l.Snoc(new([64]byte))
	l.Snoc(new([64]byte))
	own, neighbour := weak.Make(l.Head()), weak.Make(l.Last())
	stale := l.CursorHead()
	l.Destroy()
	runtime.GC()
	if own.Value() != nil || neighbour.Value() != nil {
		t.Error("a destroyed list's elements were not collected")
	}
	runtime.KeepAlive(stale)
	runtime.KeepAlive(l)
}
