// Package list is a generic doubly linked list with cursors (exercises 2 and 3).
//
// Adding, reading or removing an element at either end, or at a [Cursor], is
// O(1). Reaching the i-th element is O(i), so a list is no substitute for a
// slice. Each element costs one allocation and three pointers.
//
// A call that breaks its precondition panics with [ErrEmpty] or
// [ErrInvalidCursor] and changes nothing. A move to a nil list also panics and
// changes nothing. A list is for one goroutine at a time.
//
// Read list.go, then node.go, where all the pointers move, then cursor.go.
package list

import (
	"errors"
	"fmt"
	"strings"
)

// The values of the panics on a broken precondition.
var (
	ErrEmpty         = errors.New("list: the list is empty")
	ErrInvalidCursor = errors.New("list: the cursor is not on an element")
)

// List is a sequence of elements. The zero List is empty and ready to use.
//
//	       first           last
//	         ↓               ↓
//	nil ←── [a] ⇄⇄ [b] ⇄⇄ [c] ──→ nil
//
// Representation invariant:
//   - first and last are both nil, or first.prev and last.next are both nil;
//   - following next from first visits len nodes and ends at last;
//   - n.next.prev == n for each of them but the last;
//   - n.list is this list for each of them, and for no other node.
//
// Because its nodes point back at it, a List must not be copied; go vet
// reports a copy.
type List[T any] struct {
	_           noCopy
	first, last *node[T]
	len         int
}

// noCopy takes no space. It looks like a lock to go vet, which therefore
// reports any copy of a struct that holds one.
type noCopy struct{}

func (*noCopy) Lock()   {}
func (*noCopy) Unlock() {}

// New returns an empty list. O(1).
func New[T any]() *List[T] {
	return &List[T]{}
}

// IsEmpty reports whether the list has no elements. O(1).
func (l *List[T]) IsEmpty() bool {
	return l.len == 0
}

// Len returns the number of elements. O(1).
func (l *List[T]) Len() int {
	return l.len
}

// Cons adds x at the front. O(1).
func (l *List[T]) Cons(x T) {
	l.link(&node[T]{elem: x}, nil, l.first)
}

// Snoc adds x at the back. O(1).
func (l *List[T]) Snoc(x T) {
	l.link(&node[T]{elem: x}, l.last, nil)
}

// Head returns the first element. The list must not be empty. O(1).
func (l *List[T]) Head() T {
	l.mustNotBeEmpty()
	return l.first.elem
}

// Last returns the last element. The list must not be empty. O(1).
func (l *List[T]) Last() T {
	l.mustNotBeEmpty()
	return l.last.elem
}

// Tail drops the first element. The list must not be empty. O(1).
func (l *List[T]) Tail() {
	l.mustNotBeEmpty()
	l.first.discard()
}

// Init drops the last element; unlike container/list's Init, it is no reset.
// The list must not be empty. O(1).
func (l *List[T]) Init() {
	l.mustNotBeEmpty()
	l.last.discard()
}

// Destroy drops every element and leaves an empty list that can be used again.
// O(n): clearing first and last would be enough for the garbage collector, but
// each node must be cleared too, or an old cursor on it would still be valid.
func (l *List[T]) Destroy() {
	for !l.IsEmpty() {
		l.Tail()
	}
}

// String returns the elements in the form [1, 2, 3], or [] for none. O(n).
func (l *List[T]) String() string {
	elems := make([]string, 0, l.len)
	for x := range l.All() {
		elems = append(elems, fmt.Sprint(x))
	}
	return "[" + strings.Join(elems, ", ") + "]"
}

func (l *List[T]) mustNotBeEmpty() {
	if l.len == 0 {
		panic(ErrEmpty)
	}
}
