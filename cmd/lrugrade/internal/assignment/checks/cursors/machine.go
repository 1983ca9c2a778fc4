package cursors

import (
	"fmt"
	"slices"

	"example.com/lrukit/cmd/lrugrade/internal/assignment/checks/lists"
	"example.com/lrukit/cmd/lrugrade/internal/kit/harness"
	"example.com/lrukit/list"
)

// A machine adds two cursors, c and d, to the list's. An op's A says which.
type machine struct {
	lists.Machine
	cursors  [2]list.Cursor[int]
	on       [2]*int // the model's element, or nil when off the list
	declared [2]bool
}

func (m *machine) Do(r *harness.Recorder, op harness.Op) {
	which := op.A % 2
	name, c, on := "cd"[which:which+1], &m.cursors[which], &m.on[which]
	at := slices.Index(m.Model, *on)
	// The course API says nothing of a cursor whose element left by another route.
	usable := m.declared[which] && (*on == nil || at >= 0)
	code := name + "." + op.Name + "()"
	switch op.Name {
	case "CursorHead":
		m.assign(r, which, "l.CursorHead()", m.element(0), func() list.Cursor[int] { return m.List.CursorHead() })
	case "CursorLast":
		m.assign(r, which, "l.CursorLast()", m.element(len(m.Model)-1), func() list.Cursor[int] { return m.List.CursorLast() })
	case "Copy":
		if usable {
			m.assign(r, 1-which, name, *on, func() list.Cursor[int] { return *c })
		}
	case "HasNext":
		if usable {
			harness.Expect(r, code, at >= 0, func() bool { return c.HasNext() })
		}
	case "HasPrev":
		if usable {
			harness.Expect(r, code, at >= 0, func() bool { return c.HasPrev() })
		}
	case "Panics": // B says which method
		if usable && at < 0 {
			call := []func(){func() { c.Elem() }, func() { c.Update(0) }, func() { c.Remove() }}[op.B]
			r.ExpectPanic(name+[]string{".Elem()", ".Update(0)", ".Remove()"}[op.B], "list.ErrInvalidCursor", list.ErrInvalidCursor, call)
		}
	case "Elem", "Update", "Next", "Prev", "Remove":
		if at >= 0 {
			m.onElement(r, op, name, at)
		}
	case "Cons", "Snoc":
		for _, op.Name = range []string{op.Name, "Cons", "Snoc"} {
			if !slices.Contains(avoided, op.Name) {
				break
			}
		}
		m.Machine.Do(r, op)
	default:
		if !slices.Contains(avoided, op.Name) {
			m.Machine.Do(r, op)
		}
	}
}

func (m *machine) onElement(r *harness.Recorder, op harness.Op, name string, at int) {
	c, on, code := &m.cursors[op.A%2], &m.on[op.A%2], name+"."+op.Name+"()"
	switch op.Name {
	case "Elem":
		harness.Expect(r, code, **on, func() int { return c.Elem() })
	case "Update":
		r.Call(fmt.Sprintf("%s.Update(%d)", name, 100*op.B), func() { c.Update(100 * op.B) })
		**on = 100 * op.B
	case "Next":
		r.Call(code, func() { c.Next() })
		*on = m.element(at + 1)
	case "Prev":
		r.Call(code, func() { c.Prev() })
		*on = m.element(at - 1)
	case "Remove":
		r.Call(code, func() { c.Remove() })
		m.Model, *on = slices.Delete(m.Model, at, at+1), nil
	}
}

func (m *machine) element(i int) *int {
	if i < 0 || i >= len(m.Model) {
		return nil
	}
	return m.Model[i]
}

func (m *machine) assign(r *harness.Recorder, which int, code string, on *int, value func() list.Cursor[int]) {
	operator := " := "
	if m.declared[which] {
		operator = " = "
	}
	r.Call("cd"[which:which+1]+operator+code, func() { m.cursors[which] = value() })
	m.on[which], m.declared[which] = on, true
}
