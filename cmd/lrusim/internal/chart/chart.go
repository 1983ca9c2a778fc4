// Package chart draws hit ratio against cache size.
package chart

import (
	_ "embed"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/internal/draw"
	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrusim/internal/sim"
)

// The chart's measures, in pixels.
const (
	chartWidth, chartHeight = 900, 520
	plotLeft, plotRight     = 76, 690
	plotTop, plotBottom     = 56, 452
	legendLeft              = 716
	ringRadius              = 10
)

const maxRings = 8

//go:embed chart.css
var style string

// markers tell lines apart without colour. Each is a path around its point.
var markers = []string{
	"m-4 -4h8v8h-8z", "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0z", "m0 -5l5 9h-10z", "m0 -5l5 5l-5 5l-5 -5z",
	"m-4 -4l8 8m0 -8l-8 8", "m0 5l5 -9h-10z", "m-5 0h10m-5 -5v10", "m-4 -5l9 5l-9 5z",
}

// SVG returns hit ratio against size as an SVG file, a line for each policy.
func SVG(traceName string, curve sim.Curve) []byte {
	p := &draw.Picture{Width: chartWidth, Height: chartHeight, Title: "Hit ratio against cache size: " + text.Clip(text.Escape(traceName), 40)}
	p.Box("paper", 0, 0, chartWidth, chartHeight)
	p.Text("title", plotLeft, 26, p.Title)

	best := 0.0
	for _, line := range curve.Lines {
		for _, r := range line {
			best = max(best, 100*r.HitRatio())
		}
	}
	sizes, percents := sizeAxis(curve.Sizes[0], curve.Sizes[len(curve.Sizes)-1]), percentAxis(best)
	drawAxes(p, sizes, percents)
	point := func(r sim.Result) (x, y int) { return sizes.pixel(float64(r.Size)), percents.pixel(100 * r.HitRatio()) }

	legendY := plotTop + 8
	for _, line := range curve.Lines {
		// A policy keeps its look from chart to chart.
		name := line[0].Policy
		look := slices.Index(sim.Policies(), name)
		var path, marks strings.Builder
		mark := func(x, y int) {
			if look < len(markers) {
				fmt.Fprintf(&marks, "M%d %d%s", x, y, markers[look])
			}
		}
		lastX, lastY := 0, 0
		for _, r := range line {
			x, y := point(r)
			_, sampled := slices.BinarySearch(curve.Sizes, r.Size)
			if sampled {
				mark(x, y)
			}
			if path.Len() == 0 {
				fmt.Fprintf(&path, "M%d %dm-4 0h8m-4 0", x, y) // so that a lone point shows
			} else if !sampled && x-lastX < 4 && max(y-lastY, lastY-y) < 4 { // LRU may have millions of sizes
				continue
			}
			fmt.Fprintf(&path, "L%d %d", x, y)
			lastX, lastY = x, y
		}
		p.Path("line "+name, "%s", &path)
		p.Path("line "+name, "M%d %dh40", legendLeft, legendY)
		if mark(legendLeft+20, legendY); marks.Len() > 0 {
			p.Path("marker "+name, "%s", &marks)
		}
		if name == "opt" {
			name += " (the ceiling)"
		}
		p.Text("legend", legendLeft+48, legendY, name)
		legendY += 26
	}

	anomalies := slices.DeleteFunc(slices.Concat(curve.Lines...), func(r sim.Result) bool { return !r.IsAnomaly() })
	// Many rings would bury the lines, so the worst go first and none touches another.
	slices.SortStableFunc(anomalies, func(a, b sim.Result) int { return (b.BetterHits - b.Hits) - (a.BetterHits - a.Hits) })
	var ringed []sim.Result
	for _, r := range anomalies {
		x, y := point(r)
		if len(ringed) < maxRings && !slices.ContainsFunc(ringed, func(other sim.Result) bool {
			otherX, otherY := point(other)
			return math.Hypot(float64(x-otherX), float64(y-otherY)) <= 2*ringRadius
		}) {
			ringed = append(ringed, r)
			p.Circle("anomaly", x, y, ringRadius)
			p.Last().Tip = r.Anomaly()
		}
	}
	if len(anomalies) > 0 {
		p.Circle("anomaly", legendLeft+20, legendY+10, ringRadius)
		p.Text("legend", legendLeft+48, legendY+10, "Belady's anomaly")
	}
	if len(ringed) < len(anomalies) {
		p.Text("legend", legendLeft+48, legendY+32, fmt.Sprintf("(%d of %d)", len(ringed), len(anomalies)))
	}
	return p.File(style)
}

func drawAxes(p *draw.Picture, sizes, percents axis) {
	for _, tick := range percents.ticks {
		y := percents.pixel(tick)
		p.Path("grid", "M%d %dH%d", plotLeft, y, plotRight)
		p.Text("tick right", plotLeft-8, y, strconv.FormatFloat(tick, 'g', 4, 64)+"%")
	}
	for _, tick := range sizes.ticks {
		x := sizes.pixel(tick)
		p.Path("grid", "M%d %dV%d", x, plotTop, plotBottom)
		p.Text("tick", x, plotBottom+18, sizeLabel(tick))
	}
	p.Path("axis", "M%d %dV%dH%d", plotLeft, plotTop, plotBottom, plotRight)
	label := "cache size, in entries"
	if sizes.logarithmic {
		label += " (logarithmic)"
	}
	p.Text("label", (plotLeft+plotRight)/2, plotBottom+46, label)
	p.Text("label", 22, (plotTop+plotBottom)/2, "hit ratio")
	p.Last().Upright = true
}

func sizeLabel(size float64) string {
	if size >= 1e9 {
		return strconv.FormatFloat(size, 'g', 3, 64)
	}
	return strconv.FormatFloat(size, 'f', 0, 64)
}
