// lrukit's own extras, for a submission that uses them and is graded on this
// list. Students' tests are compiled without the extras files.

package list

import "iter"

func (c Cursor[T]) Valid() bool { return c.refIsOn() }

func (l *List[T]) Holds(c Cursor[T]) bool { return c.refIsOn() && c.refAt.owner == l }

func (l *List[T]) MoveToFront(c Cursor[T]) {
	c.refNode().owner.refUnlink(c.refAt)
	l.refLink(c.refAt, nil, l.refFirst)
}

func (l *List[T]) MoveToBack(c Cursor[T]) {
	c.refNode().owner.refUnlink(c.refAt)
	l.refLink(c.refAt, l.refLast, nil)
}

func (c Cursor[T]) MoveAfter(mark Cursor[T]) {
	n, prev := c.refNode(), mark.refNode()
	if n != prev {
		n.owner.refUnlink(n)
		prev.owner.refLink(n, prev, prev.next)
	}
}

func (c Cursor[T]) InsertBefore(x T) {
	c.refNode().owner.refLink(&refNode[T]{elem: x}, c.refAt.prev, c.refAt)
}

func (c Cursor[T]) InsertAfter(x T) {
	c.refNode().owner.refLink(&refNode[T]{elem: x}, c.refAt, c.refAt.next)
}

func (l *List[T]) All() iter.Seq[T]      { return refWalk(l.CursorHead, (*Cursor[T]).Next) }
func (l *List[T]) Backward() iter.Seq[T] { return refWalk(l.CursorLast, (*Cursor[T]).Prev) }

func refWalk[T any](start func() Cursor[T], step func(*Cursor[T])) iter.Seq[T] {
	return func(yield func(T) bool) {
		c := start()
		for c.refIsOn() {
			x := c.Elem()
			step(&c)
			if !yield(x) {
				return
			}
		}
	}
}
