package trace

import (
	"math"
	"strings"
	"testing"
)

func generated(t *testing.T, s Workload) []string {
	var out strings.Builder
	err := s.Write(&out)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Fields(out.String())
}

func TestPatterns(t *testing.T) {
	for want, spec := range map[string]Workload{
		"1 2 3 4 5":           {Kind: "sequential", Requests: 5, Keys: 2},
		"1 2 1 2 1":           {Kind: "loop", Requests: 5, Keys: 2},
		"1 1 1 1 5 1 1 1 1 6": {Kind: "mixed", Requests: 10, Keys: 4, Skew: 50},
	} {
		got := strings.Join(generated(t, spec), " ")
		if got != want {
			t.Errorf("%s: got %s, want %s", spec.Kind, got, want)
		}
	}
}

func TestFrequencies(t *testing.T) {
	const requests = 110_000
	for kind, shares := range map[string][]float64{"random": {1. / 3, 1. / 3, 1. / 3}, "zipf": {6. / 11, 3. / 11, 2. / 11}} {
		all := strings.Join(generated(t, Workload{Kind: kind, Requests: requests, Keys: 3, Skew: 1}), "")
		for i, want := range shares {
			got := float64(strings.Count(all, "123"[i:i+1])) / requests
			if math.Abs(got-want) > 0.01 {
				t.Errorf("%s: key %d has a share of %.3f, want %.3f", kind, i+1, got, want)
			}
		}
	}
}

func TestSeedDecides(t *testing.T) {
	with := func(seed uint64) string {
		return strings.Join(generated(t, Workload{Kind: "zipf", Requests: 50, Keys: 99, Skew: 0.8, Seed: seed}), " ")
	}
	first, again := with(1), with(1)
	if first != again || first == with(2) {
		t.Error("one seed gave two traces, or two seeds one")
	}
}
