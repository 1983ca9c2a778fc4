// S3-FIFO (Yang et al., SOSP 2023): three FIFOs, arranged as probation.go
// describes, so that a hit moves nothing and only raises a small count. An entry
// that was used enough on trial moves straight to main. In main, each use buys
// one more round, as in clock.
//
// The thresholds are those of libCacheSim at commit aa0fc40.

package policy

import (
	"fmt"
	"slices"

	"example.com/lrukit/list"
)

// NewS3FIFO returns a cache that evicts by S3-FIFO, with a tenth of maxSize for
// new keys. Beside its entries it remembers up to nine tenths of maxSize evicted
// keys. Remove neither leaves such a ghost nor forgets one. An eviction is O(1)
// amortised.
func NewS3FIFO[K comparable, V any](maxSize int) Cache[K, V] {
	r := &s3FIFO[K, V]{mainShare: maxSize - max(1, maxSize/10)}
	r.maxGhosts = maxSize/10*9 + maxSize%10*9/10 // 9*maxSize could overflow
	return &probation[K, V, uses]{newCache(maxSize, r), &r.queues}
}

type uses uint8

const (
	usesToPassTrial uses = 2
	maxUses         uses = 3
)

type s3Entry[K comparable, V any] = entry[K, V, uses]

type s3FIFO[K comparable, V any] struct {
	queues[K, V, uses]
	mainShare int
}

func (s *s3FIFO[K, V]) use(at list.Cursor[s3Entry[K, V]]) {
	setState(at, min(at.Elem().state+1, maxUses))
}

func (s *s3FIFO[K, V]) victim() list.Cursor[s3Entry[K, V]] {
	if s.main.Len() <= s.mainShare {
		s.promote()
		if !s.small.IsEmpty() {
			return s.small.CursorHead()
		}
	}
	for s.main.Head().state > 0 {
		oldest := s.main.CursorHead()
		setState(oldest, oldest.Elem().state-1)
		s.main.MoveToBack(oldest)
	}
	return s.main.CursorHead()
}

// promote moves the oldest entries on trial to main, up to the first that failed.
func (s *s3FIFO[K, V]) promote() {
	for !s.small.IsEmpty() && s.small.Head().state >= usesToPassTrial {
		oldest := s.small.CursorHead()
		setState(oldest, 0)
		s.main.MoveToBack(oldest)
	}
}

func (s *s3FIFO[K, V]) Explain() ([]Mark[K], string) {
	marks := func(queue *list.List[s3Entry[K, V]], letter string) []Mark[K] {
		text := func(count uses) string { return fmt.Sprint(letter, count) }
		return withHand(marksOf(queue, text), queue.CursorHead())
	}
	return slices.Concat(marks(&s.small, "S"), marks(&s.main, "M"), marksSaying(&s.ghosts, "ghosts")), ""
}
