package list

import "iter"

// All yields the elements from first to last. O(1) per step.
//
// The loop may remove the element it was just given, or move it to either end,
// and still sees every other element once. After any other change it may miss
// or repeat elements, but it ends within the starting Len steps and never
// yields one that has been removed.
func (l *List[T]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		l.walk(l.CursorHead(), (*Cursor[T]).Next, yield)
	}
}

// Backward is [List.All] from last to first.
func (l *List[T]) Backward() iter.Seq[T] {
	return func(yield func(T) bool) {
		l.walk(l.CursorLast(), (*Cursor[T]).Prev, yield)
	}
}

// walk advances before it yields, so the loop's body may remove the element.
// It counts the steps so that it does not visit a moved element again.
func (l *List[T]) walk(c Cursor[T], step func(*Cursor[T]), yield func(T) bool) {
	for left := l.len; left > 0 && l.Holds(c); left-- {
		x := c.Elem()
		step(&c)
		if !yield(x) {
			return
		}
	}
}
