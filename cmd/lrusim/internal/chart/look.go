package chart

import (
	_ "embed"
	"fmt"
	"slices"

	"example.com/lrukit/lru/policy"
)

// baseStyle also has the dashed lines of the policies that need the future.
//
//go:embed chart.css
var baseStyle string

// Each of package policy's policies takes the next colour and the next marker,
// so it keeps its look from chart to chart. The lists differ in length: when one
// starts again, the pair is still new. Once the markers start again they are
// filled, and the lines are broken, so that a line underneath shows through.
var (
	colours = []string{
		"#d98f00", "#0072b2", "#009e73", "#cc79a7", "#3fa7e0", "#8c6d31", "#d55e00", "#6f42c1",
		"#7a9a01", "#a3165f", "#006d77", "#1d2f8f", "#e0457b",
	}
	// A marker is a path around its point. It tells lines apart without colour.
	markers = []string{
		"m-4 -4h8v8h-8z",                      // square
		"m-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0z", // circle
		"m0 -5l5 9h-10z",                      // triangle, point up
		"m0 -5l5 5l-5 5l-5 -5z",               // diamond
		"m-4 -4l8 8m0 -8l-8 8",                // ×
		"m0 5l5 -9h-10z",                      // triangle, point down
		"m-5 0h10m-5 -5v10",                   // +
		"m-4 -5l9 5l-9 5z",                    // triangle, point right
	}
)

// A look is how one policy's line is drawn.
type look struct {
	class  string // of its paths; the last one gives the stroke
	rule   string // the style of that class, unless baseStyle has it
	marker string // or "" for none
}

func lookOf(name string) look {
	i := slices.Index(policy.Names(), name)
	if i < 0 {
		return look{class: name}
	}
	l := numberedLook(i)
	l.class = name + " " + l.class // the name is for those who restyle a chart
	return l
}

// numberedLook names its class by number, since a selector cannot start with a
// digit and a policy's name can.
func numberedLook(i int) look {
	class := fmt.Sprint("policy", i+1)
	colour := colours[i%len(colours)]
	rule := fmt.Sprintf(".%s { stroke: %s; }\n", class, colour)
	if i >= len(markers) {
		rule += fmt.Sprintf(".marker.%[1]s { fill: %[2]s; } .line.%[1]s { stroke-dasharray: 5 4; }\n", class, colour)
	}
	return look{class: class, rule: rule, marker: markers[i%len(markers)]}
}
