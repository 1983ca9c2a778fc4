// Package list is exercises 2 and 3: a doubly linked list and its cursors.
// Every operation is O(1), except Destroy and String. A call that panics changes nothing.
package list

import "errors"

// The values of the panics on a broken precondition.
var (
	ErrEmpty         = errors.New("list: the list is empty")
	ErrInvalidCursor = errors.New("list: the cursor is not on an element")
)

// List is a sequence of elements. The zero List is empty and ready to use.
type List[T any] struct {
	// Your fields go here.
}

// New returns an empty list.
func New[T any]() *List[T] {
	panic("list.New is not written yet")
}

// IsEmpty reports whether the list has no elements.
func (l *List[T]) IsEmpty() bool {
	panic("List.IsEmpty is not written yet")
}

// Len returns the number of elements.
func (l *List[T]) Len() int {
	panic("List.Len is not written yet")
}

// Cons adds x at the front.
func (l *List[T]) Cons(x T) {
	panic("List.Cons is not written yet")
}

// Snoc adds x at the back.
func (l *List[T]) Snoc(x T) {
	panic("List.Snoc is not written yet")
}

// Head returns the first element.
// On an empty list it panics with ErrEmpty.
func (l *List[T]) Head() T {
	panic("List.Head is not written yet")
}

// Last returns the last element.
// On an empty list it panics with ErrEmpty.
func (l *List[T]) Last() T {
	panic("List.Last is not written yet")
}

// Tail drops the first element.
// On an empty list it panics with ErrEmpty.
func (l *List[T]) Tail() {
	panic("List.Tail is not written yet")
}

// Init drops the last element.
// On an empty list it panics with ErrEmpty.
func (l *List[T]) Init() {
	panic("List.Init is not written yet")
}

// Destroy drops every element. The list can be used again.
func (l *List[T]) Destroy() {
	panic("List.Destroy is not written yet")
}

// String returns the elements in the form [1, 2, 3], or [] for none. Each is
// written exactly as fmt.Sprint writes it.
func (l *List[T]) String() string {
	panic("List.String is not written yet")
}
