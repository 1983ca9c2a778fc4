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
	if isLog(in) {
		l := in.layoutIn(dialect{delimiter: spaces, backslashes: true})
		l.ragged = true
		return l
	}
	best := in.layoutIn(dialect{delimiter: oneColumn})
	best.agreeing = 0
	for _, delimiter := range []string{"\t", ";", ","} {
		l := in.layoutIn(dialect{delimiter: delimiter})
		if l.width > 1 && l.agreeing > best.agreeing && !l.cutsQuotes() {
			best = l
		}
	}
	if 2*best.agreeing > len(best.body()) {
		return best
	}

	bars := in.layoutIn(dialect{delimiter: "|"})
	asksForSeveral := column != "" && column != "1"
	if bars.width > 1 && bars.agreeing == len(bars.body()) && (asksForSeveral || looksLikeTable(bars.cells())) {
		return bars
	}
	if namedAsTable(in) || best.width == 1 && strings.EqualFold(best.rows[0].cells[0], column) {
		return best
	}

	spaced := in.layoutIn(dialect{delimiter: spaces})
	if spaced.width > 1 && 10*spaced.agreeing >= 9*len(spaced.body()) {
		return spaced
	}
	spaced.ragged = true // a log of commands, such as "get a" and "set a 1"
	for _, r := range spaced.body() {
		spaced.width = min(spaced.width, len(r.cells))
	}
	if spaced.width > 1 && best.width == 1 && column != "" {
		return spaced
	}
	return best
}

// layoutIn splits the sample in one dialect, and finds its usual width.
func (in *input) layoutIn(d dialect) layout {
	l := layout{dialect: d, bytesColumn: noColumn, marksColumn: noColumn}
	// A bad row is left for the real reading to find: the sample may end inside quotes.
	rows := rowReader{dialect: d, visit: func(r row) error {
		if r.err == nil {
			l.rows = append(l.rows, r)
		}
		return nil
	}}
	for i, line := range strings.Split(in.sampleText(), "\n") {
		rows.take(line, i+1)
	}
	rows.finish()

	l.comments = max(0, slices.IndexFunc(l.rows, func(r row) bool { return !r.isComment() }))
	var rowsOfWidth []int
	for _, r := range l.body() {
		width := len(r.cells)
		for len(rowsOfWidth) <= width {
			rowsOfWidth = append(rowsOfWidth, 0)
		}
		rowsOfWidth[width]++
		if rowsOfWidth[width] >= l.agreeing {
			l.width, l.agreeing = width, rowsOfWidth[width]
		}
	}
	return l
}

// cutsQuotes reports whether the delimiter mostly falls inside quotes that open
// after a space, as the ; does in a web log's "Mozilla/5.0 (X11; Linux)".
func (l layout) cutsQuotes() bool {
	cut := count(l.rows, func(r row) bool {
		first := r.cells[0]
		return len(r.cells) > 1 && strings.Contains(first, ` "`) && strings.Count(first, `"`)%2 == 1
	})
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
