// Package figure draws a cache: as one picture, or as a page that steps through a run.
package figure

import (
	"fmt"

	"example.com/lrukit/cmd/internal/draw"
	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrudemo/internal/demo"
	"example.com/lrukit/types"
)

// SVG returns the state after a step as an SVG file, with nothing highlighted.
func SVG(step demo.Step) []byte {
	still := demo.Step{State: step.State, Bucket: -1}
	return frameFor(still).draw(still).File(draw.FigureStyle)
}

// A figure is one step being drawn.
type figure struct {
	*draw.Picture
	frame
	step   demo.Step
	places []place
}

func (f frame) draw(step demo.Step) *draw.Picture {
	p := &draw.Picture{Width: f.width, Height: f.listTop() + boxHeight + belowList}
	p.Title = fmt.Sprintf("An LRU cache of size %d with %s", step.Cap, text.Count(step.Len, "entry"))
	p.Box("paper", 0, 0, p.Width, p.Height)
	if step.Len > MaxEntries {
		p.Text("plain", p.Width/2, p.Height/2-12, fmt.Sprintf("The cache holds %d entries: too many to draw.", step.Len))
		p.Text("plain", p.Width/2, p.Height/2+12, fmt.Sprintf("The limit is %d; try a smaller -size.", MaxEntries))
		return p
	}
	for _, pair := range step.Order {
		p.Title += " " + demo.ShowPair(pair)
	}
	fig := figure{Picture: p, frame: f, step: step}
	fig.places, _ = f.listPlaces(step)
	p.Text("row", margin, bucketsTop+bucketRow/2, "buckets")
	p.Text("row", margin, bucketsTop+bucketRow+chainGap+boxHeight/2, "chains")
	p.Text("row", margin, (f.chainsBottom()+f.listTop())/2, "cursors")
	p.Text("row", margin, f.listTop()+boxHeight/2, "recency")
	x := left + 12
	for _, c := range f.columns(step) {
		fig.drawColumn(c, x)
		x += c.width
	}
	fig.drawList()
	return p
}

// emphasis returns the class that makes the operation's own key stand out.
func (f figure) emphasis(key string) string {
	if f.step.Effect != demo.None && key == f.step.Op.Key {
		return " touched"
	}
	return ""
}

func (f figure) drawColumn(c column, x int) {
	f.Box("bucket", x, bucketsTop, c.width, bucketRow)
	if c.searched {
		f.Box("bucket searched", x+2, bucketsTop, c.width-4, bucketRow)
		f.Text("tag", x+c.width/2, bucketsTop-28, "hash("+f.keyLabel(f.step.Op.Key)+")")
		f.Head("link touched", x+c.width/2, bucketsTop-5, 0, 1)
	}
	f.Text("index", x+c.width/2, bucketsTop+bucketRow/2, c.label)

	x += 6
	keyMiddle, top := x+c.keyWidth/2, bucketsTop+bucketRow
	for i, pair := range c.chain {
		if i == 0 {
			f.Arrow("link", keyMiddle, top, 0, chainGap)
		} else {
			f.Arrow("link", keyMiddle-6, top, 0, chainGap)
			f.Arrow("link", keyMiddle+6, top+chainGap, 0, -chainGap)
		}
		top += chainGap
		emphasis := f.emphasis(pair.Key)
		f.Box("node"+emphasis, x, top, c.keyWidth+cursorCell, boxHeight)
		f.Path("link", "M%d %dv%d", x+c.keyWidth, top, boxHeight)
		f.Text("key"+emphasis, keyMiddle, top+boxHeight/2, f.keyLabel(pair.Key))
		f.Last().Tip = demo.ShowPair(pair)
		// The last cursor drops straight down; each above it takes a lane further out.
		dot := x + c.keyWidth + cursorCell/2
		lane := dot
		below := len(c.chain) - 1 - i
		if below > 0 {
			lane += cursorCell/2 + laneWidth*below
		}
		f.drawCursor(pair.Key, dot, top+boxHeight/2, lane)
		top += boxHeight
	}
}

func (f figure) drawCursor(key string, x, y, lane int) {
	class := "cursor" + f.emphasis(key)
	for i, pair := range f.step.Order {
		if pair.Key == key {
			target, start, end := f.places[i].middle(), f.chainsBottom()+6, f.listTop()-10
			// The further a cursor goes, the higher it turns, which keeps long ones apart.
			along := i
			if target < lane {
				along = len(f.step.Order) - 1 - i
			}
			turn := end - (end-start)*(along+2)/(len(f.step.Order)+3)
			f.Path(class, "M%d %dH%dV%dC%[3]d %[5]d %[6]d %[5]d %[6]d %[7]d", x, y, lane, start, turn, target, end)
			f.Circle(class+" solid", x, y, 3)
			f.Head(class, target, f.listTop()-2, 0, 1)
		}
	}
}

func (f figure) drawList() {
	top, order := f.listTop(), f.step.Order
	middle, tagRow := top+boxHeight/2, top+boxHeight+16
	node := func(at place, class string, pair types.Elem) {
		f.Box("node"+class, at.x, top, at.width, boxHeight)
		f.Text("key"+class, at.middle(), middle, f.pairLabel(pair))
		f.Last().Tip = demo.ShowPair(pair)
	}
	nameEnd := func(at place, name, meaning string) {
		f.Text("end", at.middle(), tagRow+20, name)
		f.Text("note", at.middle(), tagRow+38, meaning)
	}
	for i, pair := range order {
		at := f.places[i]
		node(at, f.emphasis(pair.Key), pair)
		if f.emphasis(pair.Key) != "" {
			tag := string(f.step.Effect)
			if f.step.Moved {
				tag += ", moved"
			}
			f.Text("tag", at.middle(), tagRow, tag)
		}
		if i > 0 {
			f.Arrow("link", at.x-listGap, middle-6, listGap, 0)
			f.Arrow("link", at.x, middle+6, -listGap, 0)
		}
	}
	switch len(order) {
	case 0:
		f.Text("plain", f.places[0].middle(), middle, "empty list")
	case 1:
		nameEnd(f.places[0], "first and last", "most and least recent")
	default:
		nameEnd(f.places[0], "first", "most recent")
		nameEnd(f.places[len(order)-1], "last", "least recent")
	}
	if len(f.step.Gone) > 0 {
		at, how := f.places[len(f.places)-1], "removed"
		if f.step.Evicted {
			how = "evicted"
		}
		node(at, " gone", f.step.Gone[0])
		f.Text("tag gone", at.middle(), tagRow, how)
		if len(f.step.Gone) > 1 {
			f.Text("tag gone", at.middle(), tagRow+20, fmt.Sprintf("and %d more", len(f.step.Gone)-1))
		}
	}
}
