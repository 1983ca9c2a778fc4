package list

// A node holds one element. Only the functions in this file change links.
type node[T any] struct {
	prev, next *node[T]
	list       *List[T] // the list it is on; nil once its element is gone
	elem       T
}

// link puts n, which is on no list, between two neighbours on l. A nil
// neighbour stands for that end of the list.
//
//	before:  [prev] ⇄ [next]
//	after:   [prev] ⇄ [n] ⇄ [next]
func (l *List[T]) link(n, prev, next *node[T]) {
	n.prev, n.next, n.list = prev, next, l
	if prev == nil {
		l.first = n
	} else {
		prev.next = n
	}
	if next == nil {
		l.last = n
	} else {
		next.prev = n
	}
	l.len++
}

// unlink joins n's neighbours to each other. It leaves n's own fields as they
// were: the caller then links n elsewhere or clears it.
//
//	before:  [prev] ⇄ [n] ⇄ [next]
//	after:   [prev] ⇄ [next]
func (n *node[T]) unlink() {
	l, prev, next := n.list, n.prev, n.next
	if prev == nil {
		l.first = next
	} else {
		prev.next = next
	}
	if next == nil {
		l.last = prev
	} else {
		next.prev = prev
	}
	l.len--
}

// raise makes n the first node of the list it is on. unlink and link would do
// that too, but every cache hit comes here, and it is quicker to leave len and
// n.list alone and to skip the cases that cannot arise.
//
//	before:  [first] ⇄ … ⇄ [prev] ⇄ [n] ⇄ [next]
//	after:   [n] ⇄ [first] ⇄ … ⇄ [prev] ⇄ [next]
func (n *node[T]) raise() {
	l, prev, next := n.list, n.prev, n.next
	if prev == nil {
		return
	}
	if next == nil {
		l.last = prev
	} else {
		next.prev = prev
	}
	first := l.first
	prev.next = next
	n.prev, n.next = nil, first
	first.prev, l.first = n, n
}

// discard takes n off its list forever. Clearing it tells every cursor on n
// that the element is gone, and stops those cursors from keeping the element
// or its neighbours in memory.
func (n *node[T]) discard() {
	n.unlink()
	*n = node[T]{}
}
