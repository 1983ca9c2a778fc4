package list

type Cursor[T any] struct {
	list *List[T]
	at   *cell[T] // the sentinel when off the list
}

func (l *List[T]) CursorHead() Cursor[T] {
	l.ready()
	return Cursor[T]{l, l.root.next}
}

func (l *List[T]) CursorLast() Cursor[T] {
	l.ready()
	return Cursor[T]{l, l.root.prev}
}

func (c Cursor[T]) HasNext() bool {
	return c.at != &c.list.root
}

func (c Cursor[T]) HasPrev() bool {
	return c.at != &c.list.root
}

func (c Cursor[T]) mustBeOn() {
	if c.at == &c.list.root {
		panic(ErrInvalidCursor)
	}
}

func (c Cursor[T]) Elem() T {
	c.mustBeOn()
	return c.at.item
}

func (c Cursor[T]) Update(x T) {
	c.mustBeOn()
	c.at.item = x
}

func (c *Cursor[T]) Next() {
	c.mustBeOn()
	c.at = c.at.next
}

func (c *Cursor[T]) Prev() {
	c.mustBeOn()
	c.at = c.at.prev
}

func (c *Cursor[T]) Remove() {
	c.mustBeOn()
	c.list.drop(c.at)
	c.at = &c.list.root
}
