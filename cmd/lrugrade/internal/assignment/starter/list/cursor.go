package list

// Cursor marks one element of a list, or is off the list.
//
// A cursor is a value: a copy moves by itself. It stays on its element while
// other elements come and go. Off the list, HasNext and HasPrev are false, and
// the other methods panic with ErrInvalidCursor.
//
// Nothing is promised of the zero Cursor, or of one whose element has left by
// another route: Tail, Init, Destroy, or Remove on another cursor.
type Cursor[T any] struct {
	// Your fields go here.
}

// CursorHead returns a cursor on the first element, or off the list if there is none.
func (l *List[T]) CursorHead() Cursor[T] {
	panic("List.CursorHead is not written yet")
}

// CursorLast returns a cursor on the last element, or off the list if there is none.
func (l *List[T]) CursorLast() Cursor[T] {
	panic("List.CursorLast is not written yet")
}

// HasNext reports whether Next may be called: it is true on every element, the
// last included. So this loop visits them all:
//
//	for c := l.CursorHead(); c.HasNext(); c.Next() { ... }
func (c Cursor[T]) HasNext() bool {
	panic("Cursor.HasNext is not written yet")
}

// HasPrev reports whether Prev may be called: it is true on every element, the
// first included.
func (c Cursor[T]) HasPrev() bool {
	panic("Cursor.HasPrev is not written yet")
}

// Elem returns the element.
func (c Cursor[T]) Elem() T {
	panic("Cursor.Elem is not written yet")
}

// Update replaces the element with x.
func (c Cursor[T]) Update(x T) {
	panic("Cursor.Update is not written yet")
}

// Next steps towards the back; from the last element, off the list.
func (c *Cursor[T]) Next() {
	panic("Cursor.Next is not written yet")
}

// Prev steps towards the front; from the first element, off the list.
func (c *Cursor[T]) Prev() {
	panic("Cursor.Prev is not written yet")
}

// Remove drops the element from its list, and leaves the cursor off the list.
func (c *Cursor[T]) Remove() {
	panic("Cursor.Remove is not written yet")
}
