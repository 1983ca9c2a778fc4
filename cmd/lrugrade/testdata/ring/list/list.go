// Package list is a ring through one sentinel.
package list

import (
	"errors"
	"fmt"
	"strings"
)

var (
	ErrEmpty         = errors.New("empty")
	ErrInvalidCursor = errors.New("off the list")
)

type cell[T any] struct {
	next, prev *cell[T]
	item       T
}

type List[T any] struct {
	root cell[T]
	size int
}

func New[T any]() *List[T] {
	return &List[T]{}
}

func (l *List[T]) ready() {
	if l.root.next == nil {
		l.root.next = &l.root
		l.root.prev = &l.root
	}
}

func (l *List[T]) IsEmpty() bool {
	return l.size == 0
}

func (l *List[T]) Len() int {
	return l.size
}

func (l *List[T]) insertAfter(at *cell[T], x T) {
	c := &cell[T]{item: x}
	c.prev = at
	c.next = at.next
	at.next.prev = c
	at.next = c
	l.size++
}

func (l *List[T]) drop(c *cell[T]) {
	c.prev.next = c.next
	c.next.prev = c.prev
	l.size--
}

func (l *List[T]) Cons(x T) {
	l.ready()
	l.insertAfter(&l.root, x)
}

func (l *List[T]) Snoc(x T) {
	l.ready()
	l.insertAfter(l.root.prev, x)
}

func (l *List[T]) mustHaveSome() {
	if l.size == 0 {
		panic(ErrEmpty)
	}
}

func (l *List[T]) Head() T {
	l.mustHaveSome()
	return l.root.next.item
}

func (l *List[T]) Last() T {
	l.mustHaveSome()
	return l.root.prev.item
}

func (l *List[T]) Tail() {
	l.mustHaveSome()
	l.drop(l.root.next)
}

func (l *List[T]) Init() {
	l.mustHaveSome()
	l.drop(l.root.prev)
}

func (l *List[T]) Destroy() {
	l.root.next = &l.root
	l.root.prev = &l.root
	l.size = 0
}

func (l *List[T]) String() string {
	l.ready()
	var items []string
	for c := l.root.next; c != &l.root; c = c.next {
		items = append(items, fmt.Sprint(c.item))
	}
	return "[" + strings.Join(items, ", ") + "]"
}
