package feedback

import (
	"slices"

	"example.com/lrukit/cmd/internal/draw"
	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrugrade/internal/links"
	"example.com/lrukit/cmd/lrugrade/internal/trial"
)

// The measures of a figure of nodes, in pixels.
const (
	edge       = 16
	sideRoom   = 34 // for a link that goes round the outside
	nodeHeight = 52
	nodeGap    = 52
	lane       = 14 // between links that pass over or under other nodes
	rowOffset  = 11 // of the forward link above the middle, and the backward below
	endRoom    = 52 // for an end's name and its arrow
	tagRoom    = 30
	maxName    = 14 // characters
)

// BreakFigure draws a student's nodes before and after the call that broke their links.
func BreakFigure(b *trial.Break) *draw.Picture {
	p := &draw.Picture{Title: text.Escape(breakHeading(b) + ": " + b.After.Fault)}
	p.Box("paper", 0, 0, 0, 0) // its size is known last
	f := newNodeFigure(p, b.After)
	call := text.Clip(text.Escape(b.Call), 40)
	if b.Before.Ends != nil {
		f.draw("before "+call, b.Before)
	}
	f.draw("after "+call, b.After)

	p.Width = max(f.left(len(b.After.Nodes))-nodeGap+sideRoom+edge, 2*edge+10*text.Width("before "+call), f.textEnd+edge)
	p.Height = f.top
	paper := draw.Picture{}
	paper.Box("paper", 0, 0, p.Width, p.Height)
	p.Shapes[0] = paper.Shapes[0]
	return p
}

// BreakSVG is BreakFigure as a file of its own.
func BreakSVG(b *trial.Break) []byte { return BreakFigure(b).File(draw.FigureStyle + nodesStyle) }

// A nodeFigure draws diagrams one under the other, with their nodes in line.
// Each node is three cells: its backward link, its element and its forward link.
type nodeFigure struct {
	*draw.Picture
	links.Diagram
	cell, middle int // the widths of a link's cell and of an element's
	top          int // of the free space; then of the row of nodes
	textEnd      int // of the text that reaches furthest right
}

func short(name string) string { return text.Clip(text.Escape(name), maxName) }

func newNodeFigure(p *draw.Picture, d links.Diagram) *nodeFigure {
	f := &nodeFigure{Picture: p, cell: 42, middle: 48}
	for _, name := range d.LinkNames {
		f.cell = max(f.cell, 8*text.Width(short(name))+10)
	}
	for _, node := range d.Nodes {
		f.middle = max(f.middle, 10*text.Width(short(node.Label))+14)
	}
	return f
}

func (f *nodeFigure) width() int          { return 2*f.cell + f.middle }
func (f *nodeFigure) left(node int) int   { return edge + sideRoom + node*(f.width()+nodeGap) }
func (f *nodeFigure) centre(node int) int { return f.left(node) + f.width()/2 }

// sign is 1 for the forward direction, which runs to the right and passes over
// nodes, and -1 for the backward one, which runs to the left and under them.
func sign(direction int) int { return 1 - 2*direction }

// detours counts the links in one direction that do not go to the next node.
func (f *nodeFigure) detours(direction int) int {
	count := 0
	for from, node := range f.Nodes {
		if f.isDetour(from, direction, node.Links[direction].To) {
			count++
		}
	}
	return count
}

func (f *nodeFigure) isDetour(from, direction, to int) bool {
	if to == links.Nil {
		return false
	}
	if (to-from)*sign(direction) <= 0 {
		return true
	}
	between := f.Nodes[min(from, to)+1 : max(from, to)]
	return slices.ContainsFunc(between, func(node links.Node) bool { return !node.Absent })
}

func (f *nodeFigure) draw(caption string, d links.Diagram) {
	f.Diagram = d
	f.Text("caption", edge, f.top+edge+4, caption)
	endsTop := f.top + 2*edge + 8
	f.top = endsTop + lane*(1+f.detours(links.Forward))
	if slices.ContainsFunc(d.Ends, isPointer) {
		f.top += endRoom - lane
	}
	tagRow := f.top + nodeHeight + lane*f.detours(links.Backward) + tagRoom/2 + 8

	for i, node := range d.Nodes {
		if !node.Absent {
			f.drawNode(i, node, tagRow)
		}
	}
	for direction := range d.LinkNames {
		f.drawLinks(direction)
	}
	f.drawEnds(endsTop)
	f.top = tagRow + tagRoom/2 + 4
}

func wrongIf(wrong bool, class string) string {
	if wrong {
		return class + " wrong"
	}
	return class
}

// dot returns where a node's link starts.
func (f *nodeFigure) dot(node, direction int) (x, y int) {
	return f.centre(node) + sign(direction)*(f.middle+f.cell)/2, f.top + nodeHeight/2 - sign(direction)*rowOffset
}

func (f *nodeFigure) drawNode(i int, node links.Node, tagRow int) {
	class, tag := "node", ""
	if node.Sentinel {
		class, tag = "node sentinel", "sentinel"
	} else if node.Gone {
		class, tag = "node gone", "has left the list"
	}
	f.Box(class, f.left(i), f.top, f.width(), nodeHeight)
	tagClass, tagX := "note", f.centre(i)
	for direction, link := range node.Links {
		x, y := f.dot(i, direction)
		name := short(f.LinkNames[direction])
		f.Box(wrongIf(link.Wrong, "cell"), x-f.cell/2+3, f.top+3, f.cell-6, nodeHeight-6)
		f.Text("note field", x, y+sign(direction)*2*rowOffset, name)
		if link.To == links.Nil {
			f.Text(wrongIf(link.Wrong, "end"), x, y, "nil")
		}
		if link.Wrong {
			tagClass, tag, tagX = "wrong", "✗ wrong "+name, x
		}
	}
	f.Text("key", f.centre(i), f.top+nodeHeight/2, short(node.Label))
	if tag != "" {
		f.Text(tagClass, tagX, tagRow, tag)
		f.textEnd = max(f.textEnd, tagX+5*text.Width(tag))
	}
}

func (f *nodeFigure) drawLinks(direction int) {
	side := sign(direction)
	lanes := 0
	for from, node := range f.Nodes {
		link := node.Links[direction]
		if link.To == links.Nil {
			continue
		}
		class := wrongIf(link.Wrong, "link")
		x, y := f.dot(from, direction)
		f.Circle(class+" solid", x, y, 3)
		if !f.isDetour(from, direction, link.To) {
			f.Arrow(class, x, y, f.centre(link.To)-side*f.width()/2-x, 0)
			continue
		}
		// It leaves by the top or the bottom, and comes in there too, off the centre.
		lanes++
		rim := f.top + nodeHeight/2 - side*nodeHeight/2
		height := rim - side*(lane*lanes+10)
		target := f.centre(link.To) - side*(f.middle+f.cell)/2 - side*12*((lanes+1)%2)
		f.Path(class, "M%d %dV%dH%d", x, y, height, target)
		f.Arrow(class, target, height, 0, rim-height)
	}
}

// isPointer reports whether an end is drawn as an arrow. A sentinel has its
// name in its box.
func isPointer(e links.End) bool { return !e.Sentinel && e.To != links.Nil }

// drawEnds names the list's own fields above the nodes that they lead to, and
// those that are nil beside the last node.
func (f *nodeFigure) drawEnds(top int) {
	shared := len(f.Ends) == 2 && f.Ends[0].To == f.Ends[1].To && isPointer(f.Ends[0])
	for i, e := range f.Ends {
		name := short(e.Name)
		if e.Wrong {
			name = "✗ " + name
		}
		if e.To == links.Nil {
			name += " is nil"
		}
		half := 5*text.Width(name) + 4
		x, y := f.centre(e.To), top+8
		tip := x
		switch {
		case e.To == links.Nil:
			x, y = f.left(len(f.Nodes))-nodeGap/2+half, f.top+nodeHeight/2+(2*i-1)*rowOffset
		case e.Sentinel && !e.Wrong:
			continue
		case e.Sentinel:
			y = f.top - lane
		case shared: // two ends on one node stand side by side
			tip += (2*i - 1) * min(half, f.middle/2-6)
			x += (2*i - 1) * half
		}
		f.Text(wrongIf(e.Wrong, "end"), max(x, half), y, name)
		f.textEnd = max(f.textEnd, x+half)
		if isPointer(e) {
			f.Arrow(wrongIf(e.Wrong, "link"), tip, top+20, 0, f.top-top-20)
		}
	}
}
