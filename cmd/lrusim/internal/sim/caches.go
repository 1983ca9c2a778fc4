package sim

import (
	"example.com/lrukit/cmd/lrusim/internal/trace"
	"example.com/lrukit/lru/policy"
)

// An outcome is what one request did.
type outcome int

const (
	hit      outcome = iota
	loaded           // a miss, with room to spare
	evicted          // a miss that took another key's place
	bypassed         // a miss that was not loaded
)

// A replayer takes the requests of a trace in order; now counts them from 0.
type replayer interface {
	request(now int, key trace.Key) outcome
}

// A cache is a replayer that can account for itself.
type cache interface {
	replayer
	policy.Explainer[trace.Key]
	lastVictim() trace.Key
}

func (s *Simulator) newCache(name string, size int) cache {
	if name == "opt" || name == "ideal" {
		return newBelady(s.trace, s.nextUses(), size, name == "ideal")
	}
	if name == "aging" && s.tick > 0 {
		return &realCache{Cache: policy.NewAgingTick[trace.Key, struct{}](size, s.tick)}
	}
	c, err := policy.New[trace.Key, struct{}](name, size)
	if err != nil {
		panic(err) // the caller's precondition
	}
	return &realCache{Cache: c}
}

// A realCache is one of package policy's.
type realCache struct {
	policy.Cache[trace.Key, struct{}]
	victim trace.Key
}

func (c *realCache) request(_ int, key trace.Key) outcome {
	if _, ok := c.Get(key); ok {
		return hit
	}
	if pair, ok := c.Add(key, struct{}{}); ok {
		c.victim = pair.Key
		return evicted
	}
	return loaded
}

func (c *realCache) lastVictim() trace.Key { return c.victim }

func (c *realCache) Explain() (marks []policy.Mark[trace.Key], overall string) {
	if explainer, ok := c.Cache.(policy.Explainer[trace.Key]); ok {
		return explainer.Explain()
	}
	for key := range c.All() { // LRU: most recent first
		marks = append(marks, policy.Mark[trace.Key]{Key: key, Hand: len(marks) == c.Len()-1})
	}
	return marks, ""
}
