// What 2Q and S3-FIFO share. Most keys are asked for only once, so a new key is
// on trial in a small FIFO, and cannot push out the main queue's entries. If it
// goes from there it leaves a ghost, and if it comes back while that lasts, it
// has proved itself:
//
//	new key → small → ghosts
//	                    ↓ a miss on a ghost
//	                  main

package policy

import (
	"example.com/lrukit/list"
	"example.com/lrukit/types"
)

// queues is the part of the rule that is the same for both. Each list has its
// oldest entry first.
type queues[K comparable, V, S any] struct {
	small, main, ghosts list.List[entry[K, V, S]]
	maxGhosts           int
}

func (q *queues[K, V, S]) load(at list.Cursor[entry[K, V, S]]) { q.small.MoveToBack(at) }
func (q *queues[K, V, S]) drop(list.Cursor[entry[K, V, S]])    {}

func (q *queues[K, V, S]) reset() {
	q.small.Destroy()
	q.main.Destroy()
	q.ghosts.Destroy()
}

// A probation cache has an Add and an Evict of its own, which deal with ghosts.
type probation[K comparable, V, S any] struct {
	*cache[K, V, S]
	queues *queues[K, V, S]
}

func (p *probation[K, V, S]) Add(key K, val V) (evicted types.Pair[K, V], ok bool) {
	own, isMiss := p.replace(key, val)
	if !isMiss {
		return evicted, false
	}
	wasGhost := p.queues.ghosts.Holds(own)
	if wasGhost {
		p.forget(own) // first, so that the victim's ghost can have its place
	}
	if p.len == p.maxSize {
		evicted, ok = p.makeRoom(), true
	}
	at := p.admit(own, key, val)
	if wasGhost {
		p.queues.main.MoveToBack(at)
	} else {
		p.load(at)
	}
	return evicted, ok
}

func (p *probation[K, V, S]) Evict() (evicted types.Pair[K, V], ok bool) {
	if p.len == 0 {
		return evicted, false
	}
	evicted = p.makeRoom()
	p.discardSpares()
	return evicted, true
}

// makeRoom evicts the rule's victim, which leaves a ghost if it was on trial.
func (p *probation[K, V, S]) makeRoom() types.Pair[K, V] {
	q := p.queues
	at := p.victim()
	wasOnTrial := q.small.Holds(at)
	pair := p.release(at)
	if wasOnTrial {
		q.ghosts.MoveToBack(at)
	}
	if q.ghosts.Len() > q.maxGhosts {
		p.forget(q.ghosts.CursorHead())
	}
	return pair
}
