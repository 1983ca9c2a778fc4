package trace

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/lrukit/cmd/internal/text"
)

// A layout is what the sample shows of a table.
type layout struct {
	delimiter string
	rows      []row // the sample
	comments  int   // the rows that open it and are comments
	agreeing  int   // the rows below those that have the usual width
	width     int   // the usual number of cells; if ragged, the least
	ragged    bool
	column    int  // the key's, from 0
	firstData int  // an index into rows
	hasHeader bool // the row before firstData is one
}

// maxTitleRows is how far down a header is looked for without its name.
const maxTitleRows = 10

// body returns the rows below the opening comments.
func (l layout) body() []row {
	return l.rows[l.comments:]
}

func (l layout) cells() (cells [][]string) {
	for _, r := range l.rows {
		cells = append(cells, r.cells)
	}
	return cells
}

// usualRow returns the first row of the usual width.
func (l layout) usualRow() row {
	return l.rows[slices.IndexFunc(l.rows, func(r row) bool { return len(r.cells) == l.width })]
}

// findColumn completes the layout for the column that -column gives.
func (l *layout) findColumn(in *input, column string) error {
	for i, r := range l.rows[:l.comments] {
		if l.delimiter == spaces && len(r.cells) == l.width+1 { // as in "#Fields: time url", the marker is no column
			l.rows[i].cells[1] = "# " + r.cells[1]
			l.rows[i].cells = r.cells[1:]
		}
	}
	usual := l.usualRow()
	number, err := strconv.Atoi(column)
	switch {
	case column == "" && slices.ContainsFunc(l.rows, func(r row) bool { return filled(r.cells) > 1 }) && l.width > 1:
		return in.errorAt(usual.line, errNoColumn(usual.cells))
	case column == "":
		number = 1
	case err != nil:
		return l.findByName(in, column)
	case number < 1 || number > l.width:
		return in.errorAt(usual.line, fmt.Errorf("there is no column %d; they are numbered from 1 to %d", number, l.width))
	}
	l.column = number - 1
	return l.findFirstData(in)
}

func (l *layout) findByName(in *input, name string) error {
	name = strings.TrimSpace(name)
	named := func(cell string) bool {
		return strings.EqualFold(cell, name) || strings.EqualFold(strings.TrimLeft(cell, "# "), name)
	}
	for i, r := range l.rows {
		column := slices.IndexFunc(r.cells, named)
		if column < 0 || len(r.cells) == 1 && l.width > 1 || r.isComment() && len(r.cells) != l.width {
			continue
		}
		if l.delimiter == spaces && !l.ragged && len(r.cells) != l.width {
			return in.errorAt(r.line, fmt.Errorf("the header has %d words but the rows have %d; choose the column with -column N", len(r.cells), l.width))
		}
		if slices.ContainsFunc(r.cells[column+1:], named) {
			return in.errorAt(r.line, fmt.Errorf("two columns are named %s; choose one with -column N", text.Quote(name)))
		}
		if i > maxTitleRows && len(l.rows[i-1].cells) == len(r.cells) && !l.isTitle(l.rows[i-1]) {
			break // a key that happens to be the name
		}
		l.column, l.firstData, l.hasHeader = column, i+1, true
		return nil
	}
	header := l.rows[max(0, slices.IndexFunc(l.rows, func(r row) bool { return !l.isTitle(r) }))]
	return in.errorAt(header.line, fmt.Errorf("no column is named %s; choose from %s, or by number", text.Quote(name), quoteAll(header.cells)))
}

// findFirstData passes over titles, and over a row that is plainly a header.
func (l *layout) findFirstData(in *input) error {
	cells := l.cells()
	for i, r := range l.rows[:min(len(l.rows), maxTitleRows+1)] {
		if l.isTitle(r) || !isHeader(r.cells, cells[i+1:], l.column) {
			continue
		}
		doubtful := slices.ContainsFunc(l.rows[:i], func(above row) bool {
			return !above.isComment() && filled(above.cells) >= filled(r.cells) && (l.width > 1 || !standsApart(above, r))
		})
		if doubtful && l.width == 1 {
			break // one word among numbers, which noteOddKeys points out
		} else if doubtful {
			return in.errorAt(r.line, errors.New("this looks like a header, but the rows above it look like data; choose the column by name"))
		}
		l.firstData, l.hasHeader = i+1, true
		return nil
	}
	l.firstData = max(0, slices.IndexFunc(l.rows, func(r row) bool { return !l.isTitle(r) || l.mayBeData(r) }))
	return nil
}

// mayBeData reports whether a row that looks like a title, with no header under
// it, is more likely a key whose other cells are blank.
func (l *layout) mayBeData(r row) bool {
	return l.column == 0 && len(r.cells) == l.width && !r.isComment() && !strings.ContainsAny(r.cells[0], " =") &&
		slices.ContainsFunc(l.rows, func(other row) bool { return !l.isTitle(other) && isWord(other.cells[0]) })
}

// isTitle reports whether r is a comment, or starts with a word and is too short
// to be a row of the table.
func (l *layout) isTitle(r row) bool {
	return r.isComment() && l.comments > 0 || l.width > 1 && (filled(r.cells) == 1 || len(r.cells) < l.width) && isWord(r.cells[0])
}

// standsApart tells a title from a key in a table of one column: it is a phrase,
// or a blank line parts it from the header.
func standsApart(above, header row) bool {
	return isWord(above.cells[0]) && (strings.ContainsAny(above.cells[0], " =") || header.line > above.line+1)
}

// isWord reports whether a cell starts as no number, date or time does.
func isWord(cell string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(cell, "+-."))
	return cell != "" && !unicode.IsDigit(first)
}

// isName tells a heading from a path, and from what stands for a missing number.
func isName(cell string) bool {
	return strings.ContainsFunc(cell, unicode.IsLetter) && !strings.HasPrefix(cell, "/") &&
		!slices.Contains([]string{"na", "n/a", "null", "nil", "none"}, strings.ToLower(cell))
}

var usualHeadings = strings.Fields("key keys id url uri path page block address addr object item name user request reference")

// isHeader reports whether first is plainly a header. It holds only words, and
// its cell in the key's column never comes again below; and one of its words is
// a usual heading, or a name that stands over nothing but numbers.
func isHeader(first []string, below [][]string, keyColumn int) bool {
	columnHas := func(column int, test func(string) bool) bool {
		return slices.ContainsFunc(below, func(cells []string) bool {
			return column < len(cells) && test(cells[column]) && !(len(cells) > 1 && slices.Equal(cells, first))
		})
	}
	isNumber := func(cell string) bool { return cell != "" && !isWord(cell) }
	if keyColumn >= len(first) || slices.ContainsFunc(first, isNumber) ||
		columnHas(keyColumn, func(cell string) bool { return cell == first[keyColumn] }) {
		return false
	}
	for column, cell := range first {
		if slices.Contains(usualHeadings, strings.ToLower(cell)) || isName(cell) && columnHas(column, isNumber) && !columnHas(column, isWord) {
			return true
		}
	}
	return false
}
