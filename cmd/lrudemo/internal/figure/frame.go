package figure

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrudemo/internal/demo"
	"example.com/lrukit/types"
)

// MaxEntries is the most entries that a figure draws.
const MaxEntries = 16

// The figure's measures, in pixels.
const (
	charWidth   = 10 // of the 16-pixel fixed-width font, rounded up
	maxKeyChars = 12
	left        = 104 // room for the names of the rows
	margin      = 16
	bucketsTop  = 44
	bucketRow   = 30
	emptyWidth  = 28
	boxHeight   = 34
	chainGap    = 30 // between the entries of a chain
	cursorCell  = 22 // the part of a chain entry that holds its cursor
	laneWidth   = 12 // beside a chain, for one cursor to pass the entries below
	listGap     = 34
	labelRoom   = 96 // beyond the last bucket, for the label above it
	belowList   = 76
)

// A frame is the room that a run of figures needs. Sharing one keeps the rows
// still, and the keys' labels the same, from step to step.
type frame struct {
	width, chainDepth int
	label             func(key string) string
}

func frameFor(steps ...demo.Step) frame {
	var keys []string
	for _, step := range steps {
		keys = append(keys, step.Op.Key)
		if step.Len <= MaxEntries {
			for _, pair := range slices.Concat(step.Order, step.Gone) {
				keys = append(keys, pair.Key)
			}
		}
	}
	f := frame{width: 480, chainDepth: 1, label: text.Labels(keys, maxKeyChars)}
	for _, step := range steps {
		if step.Len > MaxEntries {
			continue
		}
		tableWidth := 0
		for _, c := range f.columns(step) {
			tableWidth += c.width
			f.chainDepth = max(f.chainDepth, len(c.chain))
		}
		_, end := f.listPlaces(step)
		f.width = max(f.width, left+tableWidth+labelRoom, end+margin)
	}
	return f
}

func (f frame) chainsBottom() int { return bucketsTop + bucketRow + f.chainDepth*(chainGap+boxHeight) }
func (f frame) listTop() int      { return f.chainsBottom() + f.width/7 }

// A column is one bucket, or in a large table a run of empty ones.
type column struct {
	label    string
	chain    []types.Elem
	keyWidth int
	width    int
	searched bool
}

func (f frame) columns(step demo.Step) (all []column) {
	const mostUnfolded = 32
	skippable := func(i int) bool {
		return len(step.Chains) > mostUnfolded && len(step.Chains[i]) == 0 && i != step.Bucket
	}
	for i := 0; i < len(step.Chains); i++ {
		c := column{label: strconv.Itoa(i), chain: step.Chains[i], searched: i == step.Bucket}
		first := i
		for i+1 < len(step.Chains) && skippable(i) && skippable(i+1) {
			i++
			c.label = fmt.Sprintf("%d–%d", first, i)
		}
		c.width = max(emptyWidth, 8*text.Width(c.label)+10)
		for _, pair := range c.chain {
			c.keyWidth = max(c.keyWidth, 32, boxWidth(f.keyLabel(pair.Key)))
			c.width = c.keyWidth + cursorCell + 12 + laneWidth*(len(c.chain)-1)
		}
		all = append(all, c)
	}
	return all
}

func (f frame) keyLabel(key string) string {
	if key == "" {
		return `""`
	}
	if strings.ContainsFunc(key, isRightToLeft) {
		return f.label(key) + "\u200e" // the left-to-right mark keeps the value after the key
	}
	return f.label(key)
}

func isRightToLeft(r rune) bool {
	return unicode.In(r, unicode.Arabic, unicode.Hebrew, unicode.Syriac, unicode.Thaana)
}

func (f frame) pairLabel(pair types.Elem) string {
	return types.NewElem(f.keyLabel(pair.Key), pair.Val).String()
}

func boxWidth(label string) int { return charWidth*text.Width(label) + 16 }

// A place is where a box of the bottom row stands.
type place struct{ x, width int }

func (p place) middle() int { return p.x + p.width/2 }

// listPlaces lays out the list's nodes, then the entry that left, if one did.
func (f frame) listPlaces(step demo.Step) (places []place, end int) {
	end = left + 12
	add := func(label string, gap int) {
		places = append(places, place{end, max(boxWidth(label), 68)})
		end += places[len(places)-1].width + gap
	}
	for _, pair := range step.Order {
		add(f.pairLabel(pair), listGap)
	}
	if len(step.Order) == 0 {
		add("empty list", listGap)
	}
	if len(step.Gone) > 0 {
		end += margin
		add(f.pairLabel(step.Gone[0]), listGap)
	}
	return places, end - margin
}
