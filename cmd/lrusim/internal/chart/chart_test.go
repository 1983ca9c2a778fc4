package chart

import (
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/lrukit/cmd/lrusim/internal/sim"
	"example.com/lrukit/lru/policy"
)

type parsedChart struct {
	Style string   `xml:"style"`
	Texts []string `xml:"text"`
	Paths []struct {
		Class string `xml:"class,attr"`
		Data  string `xml:"d,attr"`
	} `xml:"path"`
}

// chartOf draws the same result for each policy at each size.
func chartOf(t *testing.T, r sim.Result, policies []string, sizes ...int) parsedChart {
	t.Helper()
	curve := sim.Curve{Sizes: sizes}
	for _, name := range policies {
		var line []sim.Result
		for _, size := range sizes {
			r.Policy, r.Size = name, size
			line = append(line, r)
		}
		curve.Lines = append(curve.Lines, line)
	}
	var parsed parsedChart
	svg := SVG("<trace>", curve)
	err := xml.Unmarshal(svg, &parsed)
	if err != nil {
		t.Fatalf("%v in:\n%s", err, svg)
	}
	return parsed
}

func TestSizeTicks(t *testing.T) {
	for _, test := range []struct {
		unit  sim.Unit
		sizes []int
		want  string
	}{
		{sim.Entries, []int{3}, "100% 3 cache size, in entries hit"},
		{sim.Entries, []int{1, 100}, "% 1 2 5 10 20 50 100 cache size, in entries (logarithmic)"},
		{sim.Entries, []int{100, 900}, "% 100 200 300 400 500 600 700 800 900 cache"},
		{sim.Entries, []int{1, math.MaxInt}, "% 1 1000 1000000 1e+09 1e+12 1e+15 1e+18 cache"},
		{sim.Bytes, []int{1e9}, "% 1GB cache size, in bytes hit"},
		{sim.Bytes, []int{16 << 20, 40 << 20}, "% 16MiB 20MiB 24MiB 28MiB 32MiB 36MiB 40MiB cache"},
		{sim.Bytes, []int{1 << 20, 1 << 30}, "% 1MiB 4MiB 16MiB 64MiB 256MiB 1GiB cache size, in bytes (logarithmic)"},
	} {
		c := chartOf(t, sim.Result{Requests: 1, Unit: test.unit}, []string{"lru"}, test.sizes...)
		got := strings.Join(c.Texts, " ")
		if !strings.Contains(got, test.want) {
			t.Errorf("%v: %q is missing from %q", test.sizes, test.want, got)
		}
	}
}

func TestEachRatioHasItsOwnPlot(t *testing.T) {
	r := sim.Result{Requests: 10, Hits: 8, HasBytes: true, Bytes: 100, ByteHits: 0}
	c := chartOf(t, r, []string{"lru"}, 1, 2)
	var ends []string
	for _, path := range c.Paths {
		if strings.HasPrefix(path.Class, "line ") && strings.Contains(path.Data, "L") {
			ends = append(ends, path.Data[strings.LastIndex(path.Data, " ")+1:])
		}
	}
	want := []string{fmt.Sprint(plotTop), fmt.Sprint(plotBottom + plotPitch)}
	if !slices.Equal(ends, want) || !slices.Contains(c.Texts, "byte hit ratio") {
		t.Errorf("the lines end at y = %v, want %v; the texts are %q", ends, want, c.Texts)
	}
}

func TestEveryPolicyHasItsNameAndAStroke(t *testing.T) {
	for _, name := range sim.Policies() {
		c := chartOf(t, sim.Result{Requests: 1}, []string{name}, 1, 2)
		for _, path := range c.Paths {
			classes := strings.Fields(path.Class)
			if classes[0] != "line" && classes[0] != "marker" {
				continue
			}
			if classes[1] != name || !strings.Contains(c.Style, "."+classes[len(classes)-1]+" { stroke: #") {
				t.Errorf("%s has the classes %q, and the style is:\n%s", name, classes, c.Style)
			}
		}
	}
}

func TestNoMarkerOfACrowdedPlotHidesAnother(t *testing.T) {
	for _, sizes := range [][]int{{1, 2}, {1, 2, 3, 4, 5}, {1, 10, 100, 1000}} {
		var columns []int
		for _, path := range chartOf(t, sim.Result{Requests: 1}, sim.Policies(), sizes...).Paths {
			if !strings.HasPrefix(path.Class, "marker") {
				continue
			}
			for _, marker := range strings.Split(path.Data, "M")[1:] {
				var x int
				fmt.Sscan(marker, &x)
				if x < legendLeft {
					columns = append(columns, x)
				}
			}
		}
		slices.Sort(columns)
		const markerWidth = 10
		apart := slices.CompactFunc(slices.Clone(columns), func(a, b int) bool { return max(a-b, b-a) < markerWidth })
		if len(apart) != crowdedMarkers*len(policy.Names()) {
			t.Errorf("sizes %v: markers at %v", sizes, columns)
		}
	}
}

func TestSpreadMarkersLieOnTheLine(t *testing.T) {
	got := spreadAlong([]corner{{x: 0, y: 0}, {x: 60, y: 120}, {x: 60, y: 100}, {x: 120, y: 40}}, 1, 2)
	want := []corner{{x: 30, y: 60}, {x: 70, y: 90}, {x: 110, y: 50}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFurtherPoliciesGetLooksOfTheirOwn(t *testing.T) {
	seen := map[string]bool{}
	for i := range 50 {
		look := numberedLook(i)
		appearance := strings.ReplaceAll(look.rule, look.class, "") + look.marker
		if seen[appearance] {
			t.Errorf("policy %d looks like an earlier one", i)
		}
		seen[appearance] = true
	}
}
