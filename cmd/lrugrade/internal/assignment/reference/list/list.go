// Package list is the grader's exercises 2 and 3: correct, unless package fault
// says otherwise. Students' tests may be compiled into it, so here, as in the
// other reference packages, private names start with ref to stay out of their way.
package list

import (
	"errors"
	"fmt"
	"strings"

	refFault "example.com/lrukit/cmd/lrugrade/internal/assignment/fault"
)

var (
	ErrEmpty         = errors.New("empty list")
	ErrInvalidCursor = errors.New("cursor off the list")
)

type List[T any] struct {
	refFirst, refLast *refNode[T]
	refLen            int
}

type refNode[T any] struct {
	prev, next *refNode[T]
	owner      *List[T] // when careful, nil once the element is gone
	elem       T
}

func New[T any]() *List[T] { return &List[T]{} }

func (l *List[T]) IsEmpty() bool { return l.refLen == 0 }
func (l *List[T]) Len() int      { return l.refLen }

func (l *List[T]) Cons(x T) {
	old := l.refFirst
	l.refLink(&refNode[T]{elem: x}, nil, old)
	if old != nil && refFault.Is("cons-back-link") {
		old.prev = nil
	}
}

func (l *List[T]) Snoc(x T) {
	l.refLink(&refNode[T]{elem: x}, l.refLast, nil)
	if refFault.Is("snoc-back-link") {
		l.refLast.prev = nil
	}
}

func (l *List[T]) Head() T {
	if l.IsEmpty() && refFault.Is("empty-head") {
		return *new(T)
	}
	return l.refEnd(l.refFirst).elem
}

func (l *List[T]) Last() T { return l.refEnd(l.refLast).elem }

func (l *List[T]) Tail() {
	n := l.refEnd(l.refFirst)
	l.refUnlink(n)
	if l.IsEmpty() && refFault.Is("tail-stale-last") {
		l.refLast = n
	}
}

func (l *List[T]) Init() {
	n := l.refEnd(l.refLast)
	l.refUnlink(n)
	if n.prev != nil && refFault.Is("init-next-link") {
		n.prev.next = n
	}
}

func (l *List[T]) Destroy() {
	for refFault.IsCareful() && !l.IsEmpty() {
		l.Tail()
	}
	l.refFirst, l.refLast = nil, nil
	if !refFault.Is("destroy-count") {
		l.refLen = 0
	}
}

func (l *List[T]) String() string {
	var out strings.Builder
	for n := l.refFirst; n != nil; n = n.next {
		fmt.Fprint(&out, ", ", fmt.Sprint(n.elem))
	}
	return "[" + strings.TrimPrefix(out.String(), ", ") + "]"
}

func (l *List[T]) refEnd(n *refNode[T]) *refNode[T] {
	if l.IsEmpty() {
		panic(ErrEmpty)
	}
	return n
}

// refJoin makes two nodes neighbours; nil is that end of the list.
func (l *List[T]) refJoin(left, right *refNode[T]) {
	forward, backward := &l.refFirst, &l.refLast
	if left != nil {
		forward = &left.next
	}
	if right != nil {
		backward = &right.prev
	}
	*forward, *backward = right, left
}

func (l *List[T]) refLink(n, prev, next *refNode[T]) {
	l.refJoin(prev, n)
	l.refJoin(n, next)
	n.owner = l
	l.refLen++
}

func (l *List[T]) refUnlink(n *refNode[T]) {
	l.refJoin(n.prev, n.next)
	l.refLen--
	if refFault.IsCareful() {
		n.owner = nil
	}
}

type Cursor[T any] struct {
	refAt *refNode[T]
}

func (l *List[T]) CursorHead() Cursor[T] { return Cursor[T]{l.refFirst} }
func (l *List[T]) CursorLast() Cursor[T] { return Cursor[T]{l.refLast} }

func (c Cursor[T]) refIsOn() bool { return c.refAt != nil && c.refAt.owner != nil }

func (c Cursor[T]) refNode() *refNode[T] {
	if !c.refIsOn() {
		panic(ErrInvalidCursor)
	}
	return c.refAt
}

func (c Cursor[T]) HasNext() bool {
	return c.refIsOn() && !(c.refAt.next == nil && refFault.Is("has-next-last"))
}

func (c Cursor[T]) HasPrev() bool {
	return c.refIsOn() && !(c.refAt.prev == nil && refFault.Is("has-prev-first"))
}

func (c Cursor[T]) Elem() T { return c.refNode().elem }
func (c *Cursor[T]) Next()  { c.refAt = c.refNode().next }
func (c *Cursor[T]) Prev()  { c.refAt = c.refNode().prev }

func (c Cursor[T]) Update(x T) {
	n := c.refNode()
	if !refFault.Is("update-lost") {
		n.elem = x
	}
}

func (c *Cursor[T]) Remove() {
	n := c.refNode()
	l := n.owner
	l.refUnlink(n)
	c.refAt = nil
	if refFault.Is("remove-count") {
		l.refLen++
	}
	if n.prev != nil && n.next != nil && refFault.Is("remove-back-link") {
		n.next.prev = n
	}
	if n.next == nil && refFault.Is("remove-stale-last") {
		l.refLast = n
	}
}
