package chart

import (
	"fmt"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrusim/internal/sim"
)

// With more lines than this, markers at the sampled sizes would bury each other.
const (
	maxUncrowdedLines = 5
	crowdedMarkers    = 3 // on each line
)

// A corner is a point at which a line may bend.
type corner struct {
	x, y      int
	isSampled bool
}

// drawLines draws all the markers last, so that no line hides one.
func (p plot) drawLines() {
	lines := p.curve.Lines
	corners := make([][]corner, len(lines))
	for i, line := range lines {
		corners[i] = p.cornersOf(line)
		p.drawLine(lookOf(line[0].Policy), corners[i])
	}
	for i, line := range lines {
		places := slices.DeleteFunc(slices.Clone(corners[i]), func(c corner) bool { return !c.isSampled })
		if len(lines) > maxUncrowdedLines {
			places = spreadAlong(corners[i], i, len(lines))
		}
		p.drawMarkers(lookOf(line[0].Policy), places)
	}
}

func (p plot) cornersOf(line []sim.Result) []corner {
	var corners []corner
	lastX, lastY := p.point(line[0])
	for _, r := range line {
		x, y := p.point(r)
		_, isSampled := slices.BinarySearch(p.curve.Sizes, r.Size)
		tooClose := x-lastX < 4 && max(y-lastY, lastY-y) < 4 // LRU may have millions of sizes
		if isSampled || !tooClose {
			corners = append(corners, corner{x, y, isSampled})
			lastX, lastY = x, y
		}
	}
	return corners
}

// spreadAlong returns points on a line at even steps across. So many lines take
// turns, which gives each marker a column of its own.
func spreadAlong(corners []corner, turn, turns int) []corner {
	left, right := corners[0].x, corners[len(corners)-1].x
	if left == right {
		return corners[:1]
	}
	columns := crowdedMarkers * turns
	var places []corner
	for column := turn; column < columns; column += turns {
		x := left + (right-left)*(2*column+1)/(2*columns)
		next := slices.IndexFunc(corners, func(c corner) bool { return c.x > x })
		from, to := corners[next-1], corners[next]
		y := from.y + (to.y-from.y)*(x-from.x)/(to.x-from.x)
		places = append(places, corner{x: x, y: y})
	}
	return places
}

func (p plot) drawLine(look look, corners []corner) {
	var path strings.Builder
	fmt.Fprintf(&path, "M%d %dm-4 0h8m-4 0", corners[0].x, corners[0].y) // so that a lone point shows
	for _, c := range corners {
		fmt.Fprintf(&path, "L%d %d", c.x, c.y)
	}
	p.Path("line "+look.class, "%s", &path)
}

func (p plot) drawMarkers(look look, places []corner) {
	if look.marker == "" {
		return
	}
	var marks strings.Builder
	for _, c := range places {
		fmt.Fprintf(&marks, "M%d %d%s", c.x, c.y, look.marker)
	}
	p.Path("marker "+look.class, "%s", &marks)
}
