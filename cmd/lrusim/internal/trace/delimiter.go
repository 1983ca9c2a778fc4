package trace

import (
	"slices"
	"strings"
)

// Two delimiters are special: any run of white space, and none at all.
const (
	spaces    = " "
	oneColumn = "\n"
)

// sampleLayout picks the delimiter that gives the most rows one width. A tie
// goes against the comma, which may be a decimal point. Bars and spaces are
// common inside keys, so they take more evidence.
func (in *input) sampleLayout(column string) layout {
	best := in.splitSample(oneColumn)
	best.agreeing = 0
	for _, delimiter := range []string{"\t", ";", ","} {
		if l := in.splitSample(delimiter); l.width > 1 && l.agreeing > best.agreeing && !l.cutsQuotes() {
			best = l
		}
	}
	if 2*best.agreeing > len(best.body()) {
		return best
	}
	if l := in.splitSample("|"); l.width > 1 && l.agreeing == len(l.body()) && (column != "" && column != "1" || looksLikeTable(l.cells())) {
		return l
	}
	if in.namedAsTable() || best.width == 1 && strings.EqualFold(best.rows[0].cells[0], column) {
		return best
	}
	l := in.splitSample(spaces)
	if l.width > 1 && 10*l.agreeing >= 9*len(l.body()) {
		return l
	}
	for _, r := range l.body() { // a log, such as "get a" and "set a 1"
		l.ragged, l.width = true, min(l.width, len(r.cells))
	}
	if l.width > 1 && best.width == 1 && column != "" {
		return l
	}
	return best
}

// splitSample splits the sample at one delimiter, and finds its usual width.
func (in *input) splitSample(delimiter string) layout {
	l := layout{delimiter: delimiter}
	// An error is left for the real reading to find: the sample may end inside quotes.
	eachRow(in.name, strings.NewReader(in.sampleText()), delimiter, func(r row) error {
		l.rows = append(l.rows, r)
		return nil
	})
	l.comments = max(0, slices.IndexFunc(l.rows, func(r row) bool { return !r.isComment() }))
	var byWidth []int
	for _, r := range l.body() {
		width := len(r.cells)
		byWidth = append(byWidth, make([]int, max(0, width+1-len(byWidth)))...)
		if byWidth[width]++; byWidth[width] >= l.agreeing {
			l.width, l.agreeing = width, byWidth[width]
		}
	}
	return l
}

// cutsQuotes reports whether the delimiter mostly falls inside quotes that open
// after a space, as the ; does in a web log's "Mozilla/5.0 (X11; Linux)".
func (l layout) cutsQuotes() bool {
	cut := 0
	for _, r := range l.rows {
		if first := r.cells[0]; len(r.cells) > 1 && strings.Contains(first, ` "`) && strings.Count(first, `"`)%2 == 1 {
			cut++
		}
	}
	return 2*cut > l.agreeing
}

// describeSplit names the delimiter for the summary.
func (l layout) describeSplit() string {
	switch l.delimiter {
	case oneColumn:
		return "whole lines"
	case spaces:
		return "split at spaces"
	case "\t":
		return "split at tabs"
	}
	return `split at "` + l.delimiter + `"`
}
