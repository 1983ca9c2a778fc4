package list

// Cursor marks one element of a list, or is off the list.
//
// A cursor is a value: copy it, store it, compare it with ==. It stays on its
// element while others come, go or move, and follows it to another list.
//
// It is off the list if it is the zero Cursor, if it has stepped past either
// end, or if its element is gone, by whatever route. Then Valid, HasNext and
// HasPrev are false, and every other operation panics with [ErrInvalidCursor].
//
// Representation invariant: the cursor is on an element exactly when neither
// node nor node.list is nil.
type Cursor[T any] struct {
	node *node[T]
}

// CursorHead returns a cursor on the first element, or off the list if there
// is none. O(1).
func (l *List[T]) CursorHead() Cursor[T] {
	return Cursor[T]{l.first}
}

// CursorLast returns a cursor on the last element, or off the list if there is
// none. O(1).
func (l *List[T]) CursorLast() Cursor[T] {
	return Cursor[T]{l.last}
}

// Holds reports whether c is on an element of this list. O(1).
func (l *List[T]) Holds(c Cursor[T]) bool {
	return c.node != nil && c.node.list == l
}

// Valid reports whether the cursor is on an element. O(1).
func (c Cursor[T]) Valid() bool {
	return c.node != nil && c.node.list != nil
}

// HasNext reports whether Next may be called, which is whenever the cursor is
// on an element, the last included. So this loop visits every element:
//
//	for c := l.CursorHead(); c.HasNext(); c.Next() { ... }
//
// O(1).
func (c Cursor[T]) HasNext() bool {
	return c.Valid()
}

// HasPrev reports whether Prev may be called, which is whenever the cursor is
// on an element, the first included. O(1).
func (c Cursor[T]) HasPrev() bool {
	return c.Valid()
}

// Elem returns the element. The cursor must be on one. O(1).
func (c Cursor[T]) Elem() T {
	return c.mustNode().elem
}

// Update replaces the element with x. The cursor must be on one. O(1).
func (c Cursor[T]) Update(x T) {
	c.mustNode().elem = x
}

// Next steps towards the back; from the last element, off the list. The cursor
// must be on an element. O(1).
func (c *Cursor[T]) Next() {
	c.node = c.mustNode().next
}

// Prev steps towards the front; from the first element, off the list. The
// cursor must be on an element. O(1).
func (c *Cursor[T]) Prev() {
	c.node = c.mustNode().prev
}

// Remove drops the element, which leaves this cursor and all its copies off
// the list. The cursor must be on an element. O(1).
//
//	before:  [a] ⇄ [b] ⇄ [c]      cursor on b
//	after:   [a] ⇄ [c]            cursor off the list
func (c *Cursor[T]) Remove() {
	c.mustNode().discard()
	c.node = nil
}

// InsertBefore adds x in front of the element. The cursor must be on one, and
// stays there. O(1).
//
//	before:  [a] ⇄ [b]            cursor on b
//	after:   [a] ⇄ [x] ⇄ [b]      cursor on b
func (c Cursor[T]) InsertBefore(x T) {
	n := c.mustNode()
	n.list.link(&node[T]{elem: x}, n.prev, n)
}

// InsertAfter adds x behind the element. The cursor must be on one, and stays
// there. O(1).
//
//	before:  [a] ⇄ [b]            cursor on a
//	after:   [a] ⇄ [x] ⇄ [b]      cursor on a
func (c Cursor[T]) InsertAfter(x T) {
	n := c.mustNode()
	n.list.link(&node[T]{elem: x}, n, n.next)
}

// MoveToFront makes c's element the first of l, taking it from whichever list
// it is on. The node itself moves, so nothing is allocated and cursors on it
// stay valid. c must be on an element, and l must not be nil. O(1).
//
//	before:  [a] ⇄ [b] ⇄ [c]      cursor on b
//	after:   [b] ⇄ [a] ⇄ [c]      cursor on b
func (l *List[T]) MoveToFront(c Cursor[T]) {
	n := c.mustNode()
	if n.list == l {
		n.raise()
		return
	}
	l.mustNotBeNil()
	n.unlink()
	l.link(n, nil, l.first)
}

// MoveToBack is [List.MoveToFront] for the other end. O(1).
//
//	before:  [a] ⇄ [b] ⇄ [c]      cursor on b
//	after:   [a] ⇄ [c] ⇄ [b]      cursor on b
func (l *List[T]) MoveToBack(c Cursor[T]) {
	n := c.mustNode()
	l.mustNotBeNil()
	n.unlink()
	l.link(n, l.last, nil)
}

// MoveAfter puts the element behind mark's, which may be on another list. Like
// [List.MoveToFront] it moves the node itself. Both cursors must be on elements;
// if on the same one, nothing changes. O(1).
//
//	before:  [a] ⇄ [b] ⇄ [c]      cursor on c, mark on a
//	after:   [a] ⇄ [c] ⇄ [b]      cursor on c, mark on a
func (c Cursor[T]) MoveAfter(mark Cursor[T]) {
	n, prev := c.mustNode(), mark.mustNode()
	if n == prev {
		return
	}
	n.unlink()
	prev.list.link(n, prev, prev.next)
}

// mustNotBeNil stops a move before the node leaves its old list, which would
// otherwise lose the element.
func (l *List[T]) mustNotBeNil() {
	if l == nil {
		panic("list: cannot move an element to a nil list")
	}
}

// mustNode returns the cursor's node, or panics if the cursor is off the list.
func (c Cursor[T]) mustNode() *node[T] {
	if c.node == nil || c.node.list == nil {
		panic(ErrInvalidCursor)
	}
	return c.node
}
