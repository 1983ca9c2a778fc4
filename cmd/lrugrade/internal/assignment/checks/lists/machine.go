package lists

import (
	"fmt"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/kit/harness"
	"example.com/lrukit/list"
)

// Machine is a student's list beside a slice. It uses no cursor.
type Machine struct {
	List  *list.List[int]
	Model []*int // pointers, so that a model of cursors can tell elements apart
	made  int
}

// Do takes the name of a method, New, or Zero. Cons and Snoc add 1, 2, 3, ...
func (m *Machine) Do(r *harness.Recorder, op harness.Op) {
	l, n, code := m.List, len(m.Model), "l."+op.Name+"()"
	if n == 0 && slices.Contains([]string{"Head", "Last", "Tail", "Init"}, op.Name) {
		return
	}
	switch op.Name {
	case "New":
		r.Call("l := list.New[int]()", func() { m.List = list.New[int]() })
	case "Zero":
		r.Call("l := new(list.List[int])", func() { m.List = new(list.List[int]) })
	case "Cons":
		x := m.next()
		r.Call(fmt.Sprintf("l.Cons(%d)", x), func() { l.Cons(x) })
		m.Model = slices.Insert(m.Model, 0, &x)
	case "Snoc":
		x := m.next()
		r.Call(fmt.Sprintf("l.Snoc(%d)", x), func() { l.Snoc(x) })
		m.Model = append(m.Model, &x)
	case "Tail":
		r.Call(code, func() { l.Tail() })
		m.Model = m.Model[1:]
	case "Init":
		r.Call(code, func() { l.Init() })
		m.Model = m.Model[:n-1]
	case "Destroy":
		r.Call(code, func() { l.Destroy() })
		m.Model = nil
	case "Len":
		harness.Expect(r, code, n, func() int { return l.Len() })
	case "IsEmpty":
		harness.Expect(r, code, n == 0, func() bool { return l.IsEmpty() })
	case "Head":
		harness.Expect(r, code, *m.Model[0], func() int { return l.Head() })
	case "Last":
		harness.Expect(r, code, *m.Model[n-1], func() int { return l.Last() })
	case "String":
		var elems []string
		for _, x := range m.Model {
			elems = append(elems, fmt.Sprint(*x))
		}
		harness.Expect(r, code, "["+strings.Join(elems, ", ")+"]", func() string { return l.String() })
	case "Words":
		var words *list.List[string]
		r.Call("words := list.New[string]()", func() { words = list.New[string]() })
		r.Call(`words.Cons("a")`, func() { words.Cons("a") })
		harness.Expect(r, "words.String()", "[a]", func() string { return words.String() })
	case "Panics": // A says which method
		if n == 0 {
			call := []func(){func() { l.Head() }, func() { l.Last() }, func() { l.Tail() }, func() { l.Init() }}[op.A]
			r.ExpectPanic([]string{"l.Head()", "l.Last()", "l.Tail()", "l.Init()"}[op.A], "list.ErrEmpty", list.ErrEmpty, call)
		}
	default:
		panic("no operation " + op.Name)
	}
}

func (m *Machine) next() int {
	m.made++
	return m.made
}
