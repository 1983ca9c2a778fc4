// Package chart draws hit ratio against cache size.
package chart

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"example.com/lrukit/cmd/internal/draw"
	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrusim/internal/sim"
)

// The chart's measures, in pixels. A second plot stands plotPitch below the first.
const (
	chartWidth, chartHeight = 900, 520
	plotLeft, plotRight     = 76, 690
	plotTop, plotBottom     = 56, 452
	plotPitch               = 480
	legendLeft, legendPitch = 716, 26
	ringRadius              = 10
)

const maxRings = 8

// A plot is one ratio against size, with a line for each policy.
type plot struct {
	*draw.Picture
	curve           sim.Curve
	ratio           func(sim.Result) float64
	sizes, percents axis
}

// SVG returns hit ratio against size as an SVG file, and below it byte hit
// ratio if the results have it.
func SVG(traceName string, curve sim.Curve) []byte {
	hasBytes := curve.Lines[0][0].HasBytes
	p := &draw.Picture{Width: chartWidth, Height: chartHeight}
	if hasBytes {
		p.Height += plotPitch
	}
	p.Title = "Hit ratio against cache size: " + text.Clip(text.Escape(traceName), 40)
	p.Box("paper", 0, 0, p.Width, p.Height)
	p.Text("title", plotLeft, 26, p.Title)

	hits := drawPlot(p, curve, "hit ratio", sim.Result.HitRatio, 0)
	if hasBytes {
		drawPlot(p, curve, "byte hit ratio", sim.Result.ByteHitRatio, plotPitch)
	}
	style := baseStyle
	y := plotTop + 8
	for _, line := range curve.Lines {
		drawLegendEntry(p, line[0].Policy, y)
		style += lookOf(line[0].Policy).rule
		y += legendPitch
	}
	hits.ringAnomalies(y + 10)
	return p.File(style)
}

// drawPlot draws a plot that is moved down from the first by so many pixels.
func drawPlot(picture *draw.Picture, curve sim.Curve, name string, ratio func(sim.Result) float64, down int) plot {
	best := 0.0
	for _, line := range curve.Lines {
		for _, r := range line {
			best = max(best, 100*ratio(r))
		}
	}
	p := plot{Picture: picture, curve: curve, ratio: ratio}
	p.sizes = sizeAxis(curve.Sizes[0], curve.Sizes[len(curve.Sizes)-1], curve.Lines[0][0].Unit)
	p.percents = percentAxis(best, plotBottom+down, plotTop+down)
	p.drawAxes(name)
	p.drawLines()
	return p
}

func (p plot) point(r sim.Result) (x, y int) {
	return p.sizes.pixel(float64(r.Size)), p.percents.pixel(100 * p.ratio(r))
}

func (p plot) drawAxes(ratioName string) {
	top, bottom := p.percents.end, p.percents.start
	unit := p.curve.Lines[0][0].Unit
	for _, tick := range p.percents.ticks {
		y := p.percents.pixel(tick)
		p.Path("grid", "M%d %dH%d", plotLeft, y, plotRight)
		p.Text("tick right", plotLeft-8, y, strconv.FormatFloat(tick, 'g', 4, 64)+"%")
	}
	for _, tick := range p.sizes.ticks {
		x := p.sizes.pixel(tick)
		p.Path("grid", "M%d %dV%d", x, top, bottom)
		p.Text("tick", x, bottom+18, sizeLabel(tick, unit))
	}
	p.Path("axis", "M%d %dV%dH%d", plotLeft, top, bottom, plotRight)
	label := "cache size, in entries"
	if unit == sim.Bytes {
		label = "cache size, in bytes"
	}
	if p.sizes.logarithmic {
		label += " (logarithmic)"
	}
	p.Text("label", (plotLeft+plotRight)/2, bottom+46, label)
	p.Text("label", 22, (top+bottom)/2, ratioName)
	p.Last().Upright = true
}

func sizeLabel(size float64, unit sim.Unit) string {
	switch {
	case unit == sim.Bytes && size < math.MaxInt:
		return unit.Show(int(size))
	case size >= 1e9:
		return strconv.FormatFloat(size, 'g', 3, 64)
	}
	return strconv.FormatFloat(size, 'f', 0, 64)
}

func drawLegendEntry(p *draw.Picture, name string, y int) {
	look := lookOf(name)
	p.Path("line "+look.class, "M%d %dh40", legendLeft, y)
	if look.marker != "" {
		p.Path("marker "+look.class, "M%d %d%s", legendLeft+20, y, look.marker)
	}
	if name == sim.Ceiling {
		name += " (the ceiling)"
	}
	p.Text("legend", legendLeft+48, y, name)
}

// ringAnomalies rings a few, since many rings would bury the lines: the worst
// go first, those of mere luck last, and none touches another.
func (p plot) ringAnomalies(legendY int) {
	anomalies := sim.Anomalies(p.curve.Lines...)
	if len(anomalies) == 0 {
		return
	}
	lostHits := func(r sim.Result) int {
		if r.IsLuck() {
			return 0
		}
		return r.BetterHits - r.Hits
	}
	slices.SortStableFunc(anomalies, func(a, b sim.Result) int { return lostHits(b) - lostHits(a) })

	var ringed []sim.Result
	for _, r := range anomalies {
		x, y := p.point(r)
		touches := func(other sim.Result) bool {
			otherX, otherY := p.point(other)
			return math.Hypot(float64(x-otherX), float64(y-otherY)) <= 2*ringRadius
		}
		if len(ringed) < maxRings && !slices.ContainsFunc(ringed, touches) {
			ringed = append(ringed, r)
			p.Circle("anomaly", x, y, ringRadius)
			p.Last().Tip = r.Anomaly()
		}
	}
	p.Circle("anomaly", legendLeft+20, legendY, ringRadius)
	p.Text("legend", legendLeft+48, legendY, "Belady's anomaly")
	if len(ringed) < len(anomalies) {
		p.Text("legend", legendLeft+48, legendY+22, fmt.Sprintf("(%d of %d)", len(ringed), len(anomalies)))
	}
}
