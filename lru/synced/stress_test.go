package synced

import (
	"context"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// Every key has a counter that lives in the cache, and OnRemove writes it back.
// With real goroutines and real time, no increment may be lost.
func TestNoWriteIsLostUnderLoad(t *testing.T) {
	const workers, keysEach, steps = 8, 12, 500 // even one worker's keys do not fit
	for _, shards := range []int{1, 3} {
		var disk [workers * keysEach]atomic.Int64
		s := NewSharded(9, shards, Options[int, int64]{
			TTL: 50 * time.Microsecond, LoadTimeout: time.Hour,
			OnRemove: func(key int, val int64, _ Reason) {
				for old := disk[key].Load(); val > old && !disk[key].CompareAndSwap(old, val); {
					old = disk[key].Load()
				}
			},
		})
		read := func(_ context.Context, key int) (int64, error) { return disk[key].Load(), nil }
		var group sync.WaitGroup
		for worker := range workers {
			group.Go(func() {
				var counts [keysEach]int64
				for range steps {
					i := rand.IntN(keysEach)
					key := worker*keysEach + i
					got, err := s.GetOrLoad(t.Context(), key, read)
					if got != counts[i] || err != nil {
						t.Errorf("key %d is %d, %v; want %d", key, got, err, counts[i])
						return
					}
					counts[i]++
					s.Add(key, counts[i])
				}
			})
		}
		group.Wait()
		if s.Stats().Loads <= workers*keysEach {
			t.Errorf("no key was loaded twice: %+v", s.Stats())
		}
	}
}

func TestShardedUnderLoad(t *testing.T) {
	var entered, left atomic.Int64
	s := NewSharded(64, 5, Options[int, int64]{
		TTL: 100 * time.Microsecond, RenewOnGet: true,
		Cost:     func(_ int, val int64) int { return int(val % 3) },
		OnRemove: func(int, int64, Reason) { left.Add(1) },
	})
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			for i := range 2000 {
				key := rand.IntN(100)
				s.Add(key, entered.Add(1))
				if _, found := s.PeekOrAdd(key/2, 1); !found {
					entered.Add(1)
				}
				s.Get(key / 3)
				s.TimeLeft(key)
				switch i % 50 {
				case 0:
					s.Resize(1 + key)
				case 1:
					s.Remove(key)
				case 2:
					s.All()
				case 3:
					s.Destroy()
				}
			}
		})
	}
	group.Wait()
	total := 0
	for _, c := range s.shards {
		total += c.Cap()
		if err := c.check(); err != nil {
			t.Error(err)
		}
	}
	s.Destroy()
	if total != s.Cap() || entered.Load() != left.Load() {
		t.Errorf("the shards have %d of %d; %d values entered and %d left", total, s.Cap(), entered.Load(), left.Load())
	}
}

func TestPeekOrAddHasOneWinner(t *testing.T) {
	const keys = 2000
	for _, opts := range []Options[int, int]{{}, {Cost: func(int, int) int { return 1 }}} {
		c := New(keys, opts)
		var winners atomic.Int64
		var group sync.WaitGroup
		for worker := range 8 {
			group.Go(func() {
				for key := range keys {
					if _, found := c.PeekOrAdd(key, worker); !found {
						winners.Add(1)
					}
				}
			})
		}
		group.Wait()
		if winners.Load() != keys {
			t.Errorf("%d adds for %d keys", winners.Load(), keys)
		}
	}
}
