package sim

import (
	"slices"
	"strconv"

	"example.com/lrukit/cmd/lrusim/internal/trace"
	"example.com/lrukit/lru/policy"
)

// nextUses returns, for each request, when its key is next requested. A last
// request i of n gets 2n-1-i: later than any real time, different for each key,
// and latest for the key that was used longest ago.
func nextUses(t *trace.Trace) []int32 {
	n := len(t.Requests)
	next, upcoming := make([]int32, n), make([]int32, t.Keys)
	for i, key := range slices.Backward(t.Requests) {
		next[i] = upcoming[key]
		if next[i] == 0 {
			next[i] = int32(2*n - 1 - i)
		}
		upcoming[key] = int32(i)
	}
	return next
}

// belady is the optimal policy: the key whose next use is furthest away goes.
// O(log size) per request, amortised.
//
// Invariant: due is a max-heap that holds the next use of each held key. It
// also holds times that have passed, which are too small ever to reach the top.
type belady struct {
	requests  []trace.Key
	next      []int32
	held      []bool // by key
	due       []int32
	len, size int
	bypass    bool // a key that is never requested again is not loaded
	now       int
	victim    [1]trace.Key
}

func newBelady(t *trace.Trace, next []int32, size int, bypass bool) *belady {
	return &belady{requests: t.Requests, next: next, held: make([]bool, t.Keys), size: size, bypass: bypass}
}

func (b *belady) request(now int, key trace.Key) outcome {
	b.now = now
	next := b.next[now]
	switch {
	case b.held[key]:
		b.push(next)
		return hit
	case b.bypass && b.isNever(next):
		return bypassed
	case b.len < b.size:
		b.held[key] = true
		b.len++
		b.push(next)
		return loaded
	}
	b.victim[0] = b.keyAt(b.due[0])
	b.held[b.victim[0]] = false
	b.held[key] = true
	b.due[0] = next
	b.sink(0)
	return evicted
}

func (b *belady) isNever(time int32) bool   { return int(time) >= len(b.requests) }
func (b *belady) hasPassed(time int32) bool { return int(time) <= b.now }
func (b *belady) victims() []trace.Key      { return b.victim[:] }

func (b *belady) keyAt(time int32) trace.Key {
	if b.isNever(time) {
		return b.requests[2*len(b.requests)-1-int(time)]
	}
	return b.requests[time]
}

// push adds a time to the heap, after clearing out the past if that is half of it.
func (b *belady) push(time int32) {
	if len(b.due) > 2*b.len {
		b.due = slices.DeleteFunc(b.due, b.hasPassed)
		for i := len(b.due)/2 - 1; i >= 0; i-- {
			b.sink(i)
		}
	}
	b.due = append(b.due, time)
	i := len(b.due) - 1
	for i > 0 && b.due[(i-1)/2] < time {
		parent := (i - 1) / 2
		b.due[i], b.due[parent] = b.due[parent], time
		i = parent
	}
}

func (b *belady) sink(i int) {
	for 2*i+1 < len(b.due) {
		child := 2*i + 1
		if child+1 < len(b.due) && b.due[child+1] > b.due[child] {
			child++
		}
		if b.due[i] > b.due[child] {
			return
		}
		b.due[i], b.due[child] = b.due[child], b.due[i]
		i = child
	}
}

// Explain marks each key with the number, from 1, of its next request.
func (b *belady) Explain() (marks []policy.Mark[trace.Key], overall string) {
	for _, time := range b.due {
		if b.isNever(time) {
			marks = append(marks, policy.Mark[trace.Key]{Key: b.keyAt(time), Text: "-"})
		} else if !b.hasPassed(time) {
			marks = append(marks, policy.Mark[trace.Key]{Key: b.keyAt(time), Text: strconv.Itoa(int(time) + 1)})
		}
	}
	return marks, ""
}
