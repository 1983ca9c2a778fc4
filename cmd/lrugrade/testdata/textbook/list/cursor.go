package list

type Cursor[T any] struct {
	l *List[T]
	p *node[T]
}

func (l *List[T]) CursorHead() Cursor[T] { return Cursor[T]{l, l.head} }
func (l *List[T]) CursorLast() Cursor[T] { return Cursor[T]{l, l.last} }

func (c Cursor[T]) HasNext() bool { return c.p != nil }
func (c Cursor[T]) HasPrev() bool { return c.p != nil }
func (c Cursor[T]) Elem() T       { return must(c.p, ErrInvalidCursor).val }
func (c Cursor[T]) Update(x T)    { must(c.p, ErrInvalidCursor).val = x }
func (c *Cursor[T]) Next()        { c.p = must(c.p, ErrInvalidCursor).next }
func (c *Cursor[T]) Prev()        { c.p = must(c.p, ErrInvalidCursor).prev }
func (c *Cursor[T]) Remove()      { c.l.cut(must(c.p, ErrInvalidCursor)); c.p = nil }
