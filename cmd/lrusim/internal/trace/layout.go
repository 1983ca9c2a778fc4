package trace

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// A layout is what the sample shows of a table.
type layout struct {
	dialect
	rows     []row // the sample
	comments int   // the rows that open it and are comments
	agreeing int   // the rows below those that have the usual width
	width    int   // the usual number of cells; if ragged, the least
	ragged   bool

	column      int  // the key's, from 0
	bytesColumn int  // the size's, or noColumn
	marksColumn int  // that of R and W, or noColumn
	firstData   int  // an index into rows
	hasHeader   bool // the row before firstData is one
}

const noColumn = -1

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

// findColumns completes the layout for the columns that -column and -bytes give.
func (l *layout) findColumns(in *input) error {
	for i, r := range l.rows[:l.comments] {
		if l.delimiter == spaces && len(r.cells) == l.width+1 { // as in "#Fields: time url", the marker is no column
			l.rows[i].cells[1] = "# " + r.cells[1]
			l.rows[i].cells = r.cells[1:]
		}
	}
	key := in.opts.Column
	if key == "" && l.width > 1 && slices.ContainsFunc(l.rows, func(r row) bool { return filled(r.cells) > 1 }) {
		return in.errorAt(l.usualRow().line, errNoColumn(l.usualRow().cells))
	}
	var err error
	if in.opts.BytesColumn != "" {
		l.bytesColumn, err = l.findColumn(in, in.opts.BytesColumn)
		if err != nil {
			return err
		}
	}
	l.column, err = l.findColumn(in, cmp.Or(key, "1"))
	if err == nil && !l.hasHeader {
		err = l.findFirstData(in)
	}
	if err != nil {
		return err
	}
	if l.hasHeader && l.column >= len(l.rows[l.firstData-1].cells) {
		return in.errorAt(l.rows[l.firstData-1].line, fmt.Errorf("the header has no column %d", l.column+1))
	}
	return nil
}

// findColumn returns the index of a column. Finding it by name finds the header too.
func (l *layout) findColumn(in *input, column string) (int, error) {
	number, err := strconv.Atoi(column)
	if err != nil {
		return l.findByName(in, column)
	}
	if number > l.width {
		return 0, in.errorAt(l.usualRow().line, fmt.Errorf("there is no column %d; they are numbered from 1 to %d", number, l.width))
	}
	return number - 1, nil
}

func (l *layout) findByName(in *input, name string) (int, error) {
	name = strings.TrimSpace(name)
	named := func(cell string) bool {
		cell = trimSpace(cell)
		return strings.EqualFold(cell, name) || strings.EqualFold(strings.TrimLeft(cell, "# "), name)
	}
	for i, r := range l.rows {
		column := slices.IndexFunc(r.cells, named)
		if column < 0 || len(r.cells) == 1 && l.width > 1 || r.isComment() && len(r.cells) != l.width {
			continue
		}
		if l.delimiter == spaces && !l.ragged && len(r.cells) != l.width {
			return 0, in.errorAt(r.line, fmt.Errorf("the header has %d words but the rows have %d; choose the column with -column N", len(r.cells), l.width))
		}
		if slices.ContainsFunc(r.cells[column+1:], named) {
			return 0, in.errorAt(r.line, fmt.Errorf("two columns are named %s; choose one with -column N", text.Quote(name)))
		}
		if i > maxTitleRows && len(l.rows[i-1].cells) == len(r.cells) && !l.isTitle(l.rows[i-1]) {
			break // a key that happens to be the name
		}
		l.firstData, l.hasHeader = i+1, true
		return column, nil
	}
	first := slices.IndexFunc(l.rows, func(r row) bool { return !l.isTitle(r) })
	header := l.rows[max(0, first)]
	return 0, in.errorAt(header.line, fmt.Errorf("no column is named %s; choose from %s, or by number", text.Quote(name), quoteAll(header.cells)))
}

// otherColumns returns the sample's data column by column, with none for the key's.
func (l layout) otherColumns() [][]string {
	columns := make([][]string, l.width)
	for _, r := range l.rows[l.firstData:] {
		isRepeatedHeader := l.hasHeader && slices.Equal(r.cells, l.rows[l.firstData-1].cells)
		if isRepeatedHeader {
			continue
		}
		for column, cell := range r.cells[:min(len(r.cells), l.width)] {
			if column != l.column {
				columns[column] = append(columns[column], cell)
			}
		}
	}
	return columns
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
		}
		if doubtful {
			return in.errorAt(r.line, errors.New("this looks like a header, but the rows above it look like data; choose the column by name"))
		}
		l.firstData, l.hasHeader = i+1, true
		return nil
	}
	l.firstData = max(0, slices.IndexFunc(l.rows, func(r row) bool { return !l.isTitle(r) || l.mayBeData(r) }))
	return nil
}

// mayBeData reports whether a row that looks like a title, with no header under
// it, is more likely data: a key whose other cells are blank, or a row without
// the extra cells that most have.
func (l *layout) mayBeData(r row) bool {
	if r.isComment() || strings.ContainsAny(r.cells[0], " =") {
		return false
	}
	if l.column == 0 && len(r.cells) == l.width {
		return slices.ContainsFunc(l.rows, func(other row) bool { return !l.isTitle(other) && isWord(other.cells[0]) })
	}
	if slices.ContainsFunc(r.cells, isUsualHeading) {
		return false
	}
	usual := l.usualRow().cells
	sameKind := func(a, b string) bool { return isWord(a) == isWord(b) }
	return filled(r.cells) > max(1, l.column) && len(r.cells) < len(usual) && slices.EqualFunc(r.cells, usual[:len(r.cells)], sameKind)
}

// isTitle reports whether r is a comment, or starts with a word and is too short
// to be a row of the table.
func (l *layout) isTitle(r row) bool {
	if r.isComment() && l.comments > 0 {
		return true
	}
	isShort := filled(r.cells) == 1 || len(r.cells) < l.width
	return l.width > 1 && isShort && isWord(r.cells[0])
}

// standsApart tells a title from a key in a table of one column: it is a phrase,
// or a blank line parts it from the header.
func standsApart(above, header row) bool {
	return isWord(above.cells[0]) && (strings.ContainsAny(above.cells[0], " =") || header.line > above.line+1)
}
