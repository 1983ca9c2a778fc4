package policy

import "example.com/lrukit/list"

// A ticket has an entry's rank at hand, so that comparing follows no pointer.
type ticket[E any] struct {
	rank rank
	at   list.Cursor[E]
}

// A ticketHeap is a binary heap with the lowest rank at index 0. container/heap
// would allocate for each ticket that passes through its interface.
type ticketHeap[E any] []ticket[E]

// push is O(log n).
func (h *ticketHeap[E]) push(r rank, at list.Cursor[E]) {
	*h = append(*h, ticket[E]{r, at})
	tickets := *h
	for i := len(tickets) - 1; i > 0; i = (i - 1) / 2 {
		parent := (i - 1) / 2
		if tickets[parent].rank < r {
			return
		}
		tickets[i], tickets[parent] = tickets[parent], tickets[i]
	}
}

// pop takes out the lowest ticket. There must be one. O(log n).
func (h *ticketHeap[E]) pop() ticket[E] {
	tickets := *h
	lowest, last := tickets[0], len(tickets)-1
	tickets[0] = tickets[last]
	*h = tickets[:last]
	h.sink(0)
	return lowest
}

// restoreOrder makes a heap of tickets in any order. O(n).
func (h ticketHeap[E]) restoreOrder() {
	for i := len(h)/2 - 1; i >= 0; i-- {
		h.sink(i)
	}
}

func (h ticketHeap[E]) sink(i int) {
	for {
		left, right := 2*i+1, 2*i+2
		lowest := i
		if left < len(h) && h[left].rank < h[lowest].rank {
			lowest = left
		}
		if right < len(h) && h[right].rank < h[lowest].rank {
			lowest = right
		}
		if lowest == i {
			return
		}
		h[i], h[lowest] = h[lowest], h[i]
		i = lowest
	}
}
