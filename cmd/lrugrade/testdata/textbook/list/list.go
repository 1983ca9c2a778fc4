package list

import "fmt"

var ErrEmpty, ErrInvalidCursor = fmt.Errorf("empty"), fmt.Errorf("bad cursor")

type node[T any] struct {
	val        T
	prev, next *node[T]
}

type List[T any] struct {
	head, last *node[T]
	n          int
}

func New[T any]() *List[T]       { return new(List[T]) }
func (l *List[T]) IsEmpty() bool { return l.head == nil }
func (l *List[T]) Len() int      { return l.n }
func (l *List[T]) Head() T       { return must(l.head, ErrEmpty).val }
func (l *List[T]) Last() T       { return must(l.last, ErrEmpty).val }
func (l *List[T]) Tail()         { l.cut(must(l.head, ErrEmpty)) }
func (l *List[T]) Init()         { l.cut(must(l.last, ErrEmpty)) }
func (l *List[T]) Destroy()      { *l = List[T]{} }

func must[T any](p *node[T], err error) *node[T] {
	if p == nil {
		panic(err)
	}
	return p
}

func (l *List[T]) Cons(x T) {
	l.head = &node[T]{x, nil, l.head}
	if l.n++; l.last == nil {
		l.last = l.head
	} else {
		l.head.next.prev = l.head
	}
}

func (l *List[T]) Snoc(x T) {
	if l.IsEmpty() {
		l.Cons(x)
		return
	}
	l.last.next = &node[T]{x, l.last, nil}
	l.last = l.last.next
	l.n++
}

func (l *List[T]) cut(p *node[T]) {
	l.n--
	if p == l.head {
		l.head = p.next
	} else {
		p.prev.next = p.next
	}
	if p == l.last {
		l.last = p.prev
	} else {
		p.next.prev = p.prev
	}
}

func (l *List[T]) String() string {
	s, comma := "[", ""
	for p := l.head; p != nil; p = p.next {
		s, comma = s+comma+fmt.Sprint(p.val), ", "
	}
	return s + "]"
}
