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

// Policies returns the name of each policy, with those that need the future last.
func Policies() []string {
	names := policy.Names()
	for _, p := range futurePolicies {
		names = append(names, p.name)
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
	if s.opts.setsTickOf(name) {
		return &realCache{Cache: policy.NewAgingTick[trace.Key, struct{}](size, s.opts.Tick)}
	}
	c, err := policy.New[trace.Key, struct{}](name, size)
	if err != nil {
		panic(err) // the caller's precondition
	}
	return &realCache{Cache: c}
}
