package trace

import (
	"fmt"
	"slices"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

func namedAsTable(in *input) bool {
	return in.hasExtension(".csv") || in.hasExtension(".tsv")
}

// isTable goes by -column or the name, and else only by bars under a header.
// Commas and spaces may as well separate keys, so doubtTable asks about those.
func isTable(in *input) bool {
	if in.opts.Column != "" {
		return true
	}
	if len(in.lines) < 2 {
		return false
	}
	return namedAsTable(in) || strings.Contains(in.lines[0].words[0], "|") && in.sampleLayout("").delimiter == "|"
}

func readTable(r *reading) error {
	return r.readColumn(r.keyAdder())
}

// A tableReader takes the rows of a table whose layout is known.
type tableReader struct {
	*reading
	layout layout
	add    func(cell string) error

	header   []string // nil if there is none
	width    int      // the header's, or else the usual one
	lastHead int      // the line of the header or the last title, or 0

	held                         *row // a short row that ends in the key; if it is the last, it was cut off
	repeats, shortRows, longRows int
	firstLong                    int // a line
}

// readColumn hands each cell of the key's column to add.
func (r *reading) readColumn(add func(cell string) error) error {
	l := r.sampleLayout(r.opts.Column)
	if len(l.rows) == 0 { // then only blanks or an error can follow
		return r.eachRow(l.dialect, func(first row) error {
			if first.err != nil {
				return r.errorAt(first.line, first.err)
			}
			return r.errorAt(first.line, fmt.Errorf("the table starts past the first %d bytes; remove what is above it", sampleSize))
		})
	}
	err := l.findColumns(r.input)
	if err != nil {
		return err
	}
	l.marksColumn = r.findMarksColumn(l.otherColumns(), func(column int) string { return fmt.Sprint("column ", column+1) })
	t := &tableReader{reading: r, layout: l, add: add, width: l.width}
	if l.firstData > 0 {
		t.lastHead = l.rows[l.firstData-1].line
	}
	if l.hasHeader {
		t.header = l.rows[l.firstData-1].cells
		t.width = len(t.header)
	}
	t.noteLayout()
	err = r.eachRow(l.dialect, t.take)
	if err != nil {
		return err
	}
	return t.finishTable()
}

func (in *input) eachRow(d dialect, visit func(row) error) error {
	rows := rowReader{dialect: d, visit: visit}
	err := in.scanLines(rows.take)
	if err != nil {
		return err
	}
	return rows.finish()
}

func (t *tableReader) noteLayout() {
	l := t.layout
	titles := l.firstData
	if l.hasHeader {
		titles--
		t.note("column %d, under the header %s on line %d", l.column+1, text.Quote(t.header[l.column]), t.lastHead)
	} else {
		t.note("column %d, with no header: line %d is data", l.column+1, l.rows[titles].line)
	}
	t.noteSkipped(titles, "title row")
	t.note("%s", l.describeSplit())
	if l.bytesColumn != noColumn {
		t.note("sizes from column %d", l.bytesColumn+1)
	}
}

func (t *tableReader) take(r row) error {
	if t.held != nil {
		held := *t.held
		t.held = nil
		err := t.rowError(held.line, t.readRow(held))
		if err != nil {
			return err
		}
	}
	isShort := r.err == nil && r.line > t.lastHead && len(r.cells) < min(t.width, t.layout.width)
	if isShort {
		t.shortRows++
	}
	if isShort && t.shortRows == 1 && len(r.cells) == t.layout.column+1 {
		held := r
		t.held = &held
		return nil
	}
	return t.rowError(r.line, t.readRow(r))
}

func (t *tableReader) readRow(r row) error {
	l := &t.layout
	switch {
	case r.line <= t.lastHead:
		return nil
	case r.err != nil:
		return r.err
	case t.width > 1 && slices.Equal(r.cells, t.header): // files were joined
		t.repeats++
		return nil
	}
	for _, column := range []int{l.column, l.bytesColumn} {
		if column != noColumn && r.cell(column) == "" {
			return badRowf("the row has nothing in column %d; fill it in or remove the row", column+1)
		}
	}
	if !l.ragged && len(r.cells) > t.width && filled(r.cells[t.width:]) > 0 {
		if t.longRows == 0 {
			t.firstLong = r.line
		}
		t.longRows++
	}
	return t.addRow(r)
}

func (t *tableReader) addRow(r row) error {
	l := &t.layout
	var err error
	if l.bytesColumn == noColumn {
		err = t.add(r.cells[l.column])
	} else {
		err = t.addSized(t.add, r.cells[l.column], r.cells[l.bytesColumn])
	}
	if err == nil && accessOf(r.cell(l.marksColumn)) == write {
		t.markWrite()
	}
	return err
}

// cell returns "" for a column that the row does not have.
func (r row) cell(column int) string {
	if column == noColumn || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func (t *tableReader) finishTable() error {
	t.noteSkipped(t.repeats, "repeated header")
	if len(t.writes) > 0 {
		t.note("column %d marks writes", t.layout.marksColumn+1)
	}
	if t.longRows > 0 {
		t.warn("the cells past column %d are ignored in %s, first on line %d; if one cell holds a separator there, put it in quotes",
			t.width, text.Count(t.longRows, "row"), t.firstLong)
	}
	if t.held != nil {
		cutOff := badRowf("the last row has only %d of its %d cells, so its key may be cut off; mend or remove the row", len(t.held.cells), t.layout.width)
		return t.rowError(t.held.line, cutOff)
	}
	return nil
}
