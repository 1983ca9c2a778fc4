package sim

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/cmd/lrusim/internal/trace"
)

func simulator(t *testing.T, keys string) *Simulator {
	t.Helper()
	read, err := trace.Read("test", strings.NewReader(keys), trace.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return New(read, 0)
}

func onRandomTraces(t *testing.T, test func(s *Simulator, sizes []int)) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 0))
		var keys strings.Builder
		for range 1 + random.IntN(400) {
			fmt.Fprint(&keys, random.IntN(1+random.IntN(1+int(seed))), " ")
		}
		s := simulator(t, keys.String())
		test(s, everySize(s.trace.Keys))
	}
}

func TestTextbookHits(t *testing.T) {
	got := map[string]int{}
	policies := slices.DeleteFunc(Policies(), func(name string) bool { return name == "aging" })
	for _, r := range simulator(t, "7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1").Run(policies, []int{3}) {
		got[r.Policy] = r.Hits
	}
	want := map[string]int{"fifo": 5, "lru": 8, "lfu": 9, "clock": 6, "fifo-reinsertion": 9, "arc": 7, "sieve": 9, "opt": 11, "ideal": 12}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestBeladysAnomaly(t *testing.T) {
	curve := simulator(t, "1 2 3 4 1 2 5 1 2 3 4 5").Curve([]string{"fifo", "lru", "opt"}, nil)
	got := slices.DeleteFunc(slices.Concat(curve.Lines...), func(r Result) bool { return !r.IsAnomaly() })
	want := []Result{{Policy: "fifo", Size: 4, Requests: 12, Hits: 2, Evictions: 6, FirstUses: 5, BetterSize: 3, BetterHits: 3}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestNoLoadingPolicyBeatsOpt(t *testing.T) {
	onRandomTraces(t, func(s *Simulator, sizes []int) {
		opt := s.Run([]string{"opt"}, sizes)
		for _, r := range s.Run(Policies(), sizes) {
			if best := opt[r.Size-1].Hits; r.Policy != "ideal" && r.Hits > best || r.Policy == "ideal" && r.Hits < best {
				t.Fatalf("%+v, but opt has %d hits", r, best)
			}
		}
	})
}

func TestBothShortcutsEqualPackageLRU(t *testing.T) {
	onRandomTraces(t, func(s *Simulator, sizes []int) {
		var want []Result
		for _, size := range sizes {
			r := s.blankResult("lru", size)
			for _, step := range s.Steps("lru", size) { // Steps uses the real cache
				if step.Hit {
					r.Hits++
				} else if step.Victim >= 0 {
					r.Evictions++
				}
			}
			want = append(want, r)
		}
		if diff := cmp.Diff(want, s.lruCurve()) + cmp.Diff(want, s.Run([]string{"lru"}, sizes)); diff != "" {
			t.Fatalf("(-want +got):\n%s", diff)
		}
	})
}

func TestOptAndIdealEqualTheirDefinitions(t *testing.T) {
	onRandomTraces(t, func(s *Simulator, sizes []int) {
		for _, r := range s.Run([]string{"opt", "ideal"}, sizes) {
			var held []trace.Key
			hits := 0
			for now, key := range s.trace.Requests {
				wait := func(key trace.Key) int {
					if i := slices.Index(s.trace.Requests[now+1:], key); i >= 0 {
						return i
					}
					return math.MaxInt
				}
				if slices.Contains(held, key) {
					hits++
				} else if r.Policy == "ideal" && wait(key) == math.MaxInt {
					continue
				} else if len(held) < r.Size {
					held = append(held, key)
				} else {
					furthest := slices.MaxFunc(held, func(a, b trace.Key) int { return wait(a) - wait(b) })
					held[slices.Index(held, furthest)] = key
				}
			}
			if hits != r.Hits {
				t.Fatalf("%+v, want %d hits", r, hits)
			}
		}
	})
}

func TestAHugeSizeCostsNothing(t *testing.T) {
	for _, r := range simulator(t, "a b a").Run(Policies(), []int{math.MaxInt}) {
		if r.Hits != 1 || r.Evictions != 0 {
			t.Errorf("%+v", r)
		}
	}
}

func TestLargeTraceIsSampledExceptForLRU(t *testing.T) {
	var keys strings.Builder
	for i := range 6000 {
		fmt.Fprintln(&keys, i%3000)
	}
	s := simulator(t, keys.String())
	curve := s.Curve([]string{"fifo", "lru"}, nil)
	if fifo, lru := curve.Lines[0], curve.Lines[1]; len(fifo) > sampledSizes || fifo[len(fifo)-1].Size != 3000 || len(lru) != 3000 || s.Progress() != 100 {
		t.Errorf("%d sizes for fifo, %d for lru, %d%% done", len(fifo), len(lru), s.Progress())
	}
}

func TestSharesRoundDown(t *testing.T) {
	sizes, err := ParseSizes("3, 0.7%,10%,0.01%,100,12.59%")
	if diff := cmp.Diff([]int{3, 7, 100, 1, 125}, Resolve(sizes, 1000)); diff != "" || err != nil {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}
