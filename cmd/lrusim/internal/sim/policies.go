package sim

import (
	"math"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrusim/internal/trace"
	"example.com/lrukit/lru/policy"
)

// Ceiling is the policy that no other beats, if it loads every key that it misses.
const Ceiling = "opt"

// seededPolicy is the one that takes Options.Seed.
const seededPolicy = "random"

// A futurePolicy needs to know the requests to come, so it is not in package policy.
type futurePolicy struct {
	name    string
	aliases []string
	legend  string
	bypass  bool
}

var futurePolicies = []futurePolicy{
	{name: Ceiling, aliases: []string{"optimal", "belady"}, legend: "key:the step of its next request, - for never"},
	{name: "ideal", bypass: true, legend: "key:the step of its next request, - for never; skip is a miss that is not loaded"},
}

func findFuturePolicy(name string) (futurePolicy, bool) {
	name = strings.ToLower(name)
	for _, p := range futurePolicies {
		if p.name == name || slices.Contains(p.aliases, name) {
			return p, true
		}
	}
	return futurePolicy{}, false
}

// UsualPolicies returns those that run when none is named. Scripts rely on these
// and on their order.
func UsualPolicies() []string {
	return []string{"fifo", "lru", "lfu", "clock", "fifo-reinsertion", "aging", "arc", "sieve", "opt", "ideal"}
}

// Policies returns the name of each policy: the usual ones, then the rest.
func Policies() []string {
	names := UsualPolicies()
	for _, name := range policy.Names() {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// Describe is policy.Describe for all of Policies.
func Describe(name string) (policy.Description, bool) {
	p, ok := findFuturePolicy(name)
	if !ok {
		return policy.Describe(name)
	}
	return policy.Description{Name: p.name, Legend: p.legend, CountsEntries: true}, true
}

// FitsBytes reports whether a policy is defined for entries of different sizes.
// Aging counts entries only to choose its tick.
func (o Options) FitsBytes(name string) bool {
	description, _ := Describe(name)
	return !description.CountsEntries || o.setsTickOf(name)
}

func (o Options) setsTickOf(name string) bool {
	return name == "aging" && o.Tick > 0
}

func (s *Simulator) newCache(name string, size int) cache {
	future, needsFuture := findFuturePolicy(name)
	switch {
	case needsFuture:
		return newBelady(s.trace, s.nextUses(), size, future.bypass)
	case s.opts.Unit == Bytes:
		return newByteCache(s.trace, s.newRealCache(name, math.MaxInt), size)
	}
	return s.newRealCache(name, size)
}

// newReplayer is newCache for when no explanation is needed.
func (s *Simulator) newReplayer(name string, size int) replayer {
	if s.hasShortcuts(name) {
		return newStampLRU(s.trace, size)
	}
	return s.newCache(name, size)
}

// hasShortcuts reports whether the methods of lru.go apply.
func (s *Simulator) hasShortcuts(name string) bool {
	return name == "lru" && s.opts.Unit == Entries
}

func (s *Simulator) newRealCache(name string, size int) *realCache {
	c := &realCache{Cache: s.opts.newPolicy(name, size), ahead: func([]trace.Key) {}}
	if isWorthASlice(s.trace.Keys, size, s.opts.Unit) {
		c.ahead = policy.IndexSmallKeys(c.Cache, s.trace.Keys)
	}
	return c
}

// isWorthASlice weighs the 8 bytes that a slice takes for each key of the trace,
// on every core, against a table's 128 or so for each entry. A slice of up to
// 32 MiB is always worth its speed.
func isWorthASlice(keys, size int, unit Unit) bool {
	return keys <= 4<<20 || unit == Entries && keys/16 <= size
}

func (o Options) newPolicy(name string, size int) policy.Cache[trace.Key, struct{}] {
	switch {
	case o.setsTickOf(name):
		return policy.NewAgingTick[trace.Key, struct{}](size, o.Tick)
	case name == seededPolicy:
		return policy.NewRandom[trace.Key, struct{}](size, o.Seed)
	}
	c, err := policy.New[trace.Key, struct{}](name, size)
	if err != nil {
		panic(err) // the caller's precondition
	}
	return c
}
