package sim

import (
	"fmt"
	"slices"
	"strconv"
)

// A Unit is what a cache's size counts.
type Unit uint8

const (
	Entries Unit = iota
	Bytes
)

// A ByteUnit is a name for a number of bytes.
type ByteUnit struct {
	Name  string
	Bytes int64
}

// ByteUnits are the units of sizes, largest first.
var ByteUnits = []ByteUnit{
	{"TiB", 1 << 40}, {"TB", 1e12}, {"GiB", 1 << 30}, {"GB", 1e9},
	{"MiB", 1 << 20}, {"MB", 1e6}, {"KiB", 1 << 10}, {"KB", 1e3}, {"B", 1},
}

// Show returns a size for people to read, and exactly: 100, or 64MiB.
func (u Unit) Show(size int) string {
	if u == Bytes {
		for _, unit := range ByteUnits {
			if int64(size)%unit.Bytes == 0 {
				return fmt.Sprint(int64(size)/unit.Bytes, unit.Name)
			}
		}
	}
	return strconv.Itoa(size)
}

// Result is how one policy did at one size, on the requests after the warm-up.
type Result struct {
	Policy    string
	Size      int
	Unit      Unit
	HasWrites bool // the trace marks some
	HasBytes  bool // the trace has sizes

	Requests        int
	Hits            int
	Evictions       int
	FirstUses       int   // the misses that no policy could avoid
	WriteBacks      int   // evictions of a key that was written since it was loaded
	Bytes, ByteHits int64 // the sizes of all requests, and of those that hit

	// Belady's anomaly: the smaller size that did best, and its hits, if they
	// were more than Hits. Otherwise both are 0.
	BetterSize, BetterHits int
}

func (r Result) Misses() int           { return r.Requests - r.Hits }
func (r Result) HitRatio() float64     { return float64(r.Hits) / float64(r.Requests) }
func (r Result) ByteHitRatio() float64 { return float64(r.ByteHits) / float64(max(1, r.Bytes)) }
func (r Result) IsAnomaly() bool       { return r.BetterSize > 0 }

// Anomaly says what the anomaly is.
func (r Result) Anomaly() string {
	anomaly := fmt.Sprintf("%s has %d misses at size %s but %d at size %s",
		r.Policy, r.Requests-r.BetterHits, r.Unit.Show(r.BetterSize), r.Misses(), r.Unit.Show(r.Size))
	if r.IsLuck() {
		anomaly += ", by chance"
	}
	return anomaly
}

// IsLuck reports whether the result depends on the seed.
func (r Result) IsLuck() bool {
	return r.Policy == seededPolicy
}

// Anomalies returns those of the results that are anomalies.
func Anomalies(lines ...[]Result) []Result {
	var found []Result
	for _, line := range lines {
		for _, r := range line {
			if r.IsAnomaly() {
				found = append(found, r)
			}
		}
	}
	return found
}

// markAnomalies compares one policy's results with those at smaller sizes.
func markAnomalies(results []Result) {
	bySize := make([]*Result, len(results))
	for i := range results {
		bySize[i] = &results[i]
	}
	slices.SortFunc(bySize, func(a, b *Result) int { return a.Size - b.Size })
	best := bySize[0]
	for _, r := range bySize {
		if r.Hits < best.Hits {
			r.BetterSize, r.BetterHits = best.Size, best.Hits
		} else {
			best = r
		}
	}
}
