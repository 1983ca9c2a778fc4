package sim

import (
	"math"
	"slices"
)

const (
	// A trace is small if trying every size replays no more requests than this.
	smallTraceWork = 4_000_000
	sampledSizes   = 20
)

// Curve is hit ratio against size.
type Curve struct {
	Lines [][]Result // one for each policy, by rising size
	Sizes []int      // a few that every line has, for a table
}

// Curve runs each policy at the given sizes. Given none, it goes from 1 entry to
// the number of keys: at every size for LRU or a small trace, else at a sample.
func (s *Simulator) Curve(policies []string, sizes []int) Curve {
	if len(sizes) > 0 {
		sizes = slices.Sorted(slices.Values(sizes))
		return Curve{Lines: s.lines(policies, sizes), Sizes: sizes}
	}
	curve := Curve{Sizes: spreadSizes(s.trace.Keys)}
	sizes = curve.Sizes
	if s.trace.Requests.Len() <= smallTraceWork/s.trace.Keys {
		sizes = everySize(s.trace.Keys)
	}
	lruAt := slices.IndexFunc(policies, s.hasShortcuts)
	if lruAt < 0 {
		curve.Lines = s.lines(policies, sizes)
		return curve
	}
	s.planned.Add(int64(s.trace.Requests.Len()))
	lruLine := make(chan []Result)
	go func() { lruLine <- s.lruCurve() }()
	others := slices.Concat(policies[:lruAt], policies[lruAt+1:])
	curve.Lines = s.lines(others, sizes)
	curve.Lines = slices.Insert(curve.Lines, lruAt, <-lruLine)
	return curve
}

func (s *Simulator) lines(policies []string, sizes []int) [][]Result {
	results := s.Run(policies, sizes)
	return slices.Collect(slices.Chunk(results, len(sizes)))
}

func everySize(largest int) []int {
	sizes := make([]int, largest)
	for i := range sizes {
		sizes[i] = i + 1
	}
	return sizes
}

// spreadSizes goes from 1 to largest in equal ratios, rounded to two digits.
func spreadSizes(largest int) []int {
	if largest <= 2*sampledSizes {
		return everySize(largest)
	}
	var sizes []int
	for i := range sampledSizes - 1 {
		size := math.Pow(float64(largest), float64(i)/(sampledSizes-1))
		unit := max(1, math.Pow(10, math.Floor(math.Log10(size))-1))
		sizes = append(sizes, int(math.Round(size/unit)*unit))
	}
	return slices.Compact(append(sizes, largest))
}
