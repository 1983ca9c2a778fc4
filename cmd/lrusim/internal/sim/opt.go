package sim

import (
	"strconv"

	"example.com/lrukit/cmd/lrusim/internal/trace"
	"example.com/lrukit/lru/policy"
)

// nextUses returns, for each request, when its key is next requested. A last
// request i of n gets 2n-1-i: later than any real time, different for each key,
// and latest for the key that was used longest ago.
func nextUses(t *trace.Trace) []int32 {
	n := t.Requests.Len()
	next, upcoming := make([]int32, n), make([]int32, t.Keys)
	for i := n - 1; i >= 0; i-- {
		key := t.Requests.At(i)
		next[i] = upcoming[key]
		if next[i] == 0 {
			next[i] = int32(2*n - 1 - i)
		}
		upcoming[key] = int32(i)
	}
	return next
}

// belady is the optimal policy: the key whose next use is furthest away goes. It
// goes by times alone, since a request hits exactly when its time is due.
//
// Invariant: due holds the next use of each held key. It also holds times that
// have passed, which are too early ever to be the latest.
type belady struct {
	requests  *trace.Sequence
	next      []int32
	due       timeSet
	len, size int
	bypass    bool // a key that is never requested again is not loaded
	victimDue int
	victim    [1]trace.Key
}

func newBelady(t *trace.Trace, next []int32, size int, bypass bool) *belady {
	return &belady{requests: t.Requests, next: next, due: newTimeSet(2 * len(next)), size: size, bypass: bypass}
}

func (b *belady) request(now int, _ trace.Key) outcome {
	next := int(b.next[now])
	var result outcome
	switch {
	case b.due.has(now):
		result = hit
	case b.bypass && b.isNever(next):
		return bypassed
	case b.len < b.size:
		b.len++
		result = loaded
	default:
		b.victimDue = b.due.takeLatest()
		result = evicted
	}
	b.due.add(next)
	return result
}

func (b *belady) readAhead([]trace.Key) {}

func (b *belady) victims() []trace.Key {
	b.victim[0] = b.keyAt(b.victimDue)
	return b.victim[:]
}

func (b *belady) isNever(time int) bool {
	return time >= len(b.next)
}

func (b *belady) keyAt(time int) trace.Key {
	if b.isNever(time) {
		return b.requests.At(2*len(b.next) - 1 - time)
	}
	return b.requests.At(time)
}

// Explain marks each key with the number, from 1, of its next request.
func (b *belady) Explain() (marks []policy.Mark[trace.Key], overall string) {
	times := make([]int, b.len)
	for i := range times {
		times[i] = b.due.takeLatest()
	}
	for _, time := range times {
		b.due.add(time)
		mark := policy.Mark[trace.Key]{Key: b.keyAt(time), Text: "-"}
		if !b.isNever(time) {
			mark.Text = strconv.Itoa(time + 1)
		}
		marks = append(marks, mark)
	}
	return marks, ""
}
