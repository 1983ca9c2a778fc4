package trace

import (
	"fmt"
	"slices"

	"example.com/lrukit/cmd/internal/text"
)

// readTable hands each cell of one column of a table to add.
func (b *builder) readTable(in *input, column string, add func(cell string) error) error {
	l := in.sampleLayout(column)
	if len(l.rows) == 0 { // then only blanks or an error can follow
		return eachRow(in.name, in, l.delimiter, func(row) error {
			return fmt.Errorf("the table starts past the first %d bytes; remove what is above it", sampleSize)
		})
	}
	if err := l.findColumn(in, column); err != nil {
		return err
	}
	var header []string
	width, titles := l.width, l.firstData
	if l.hasHeader {
		titles--
		header = l.rows[titles].cells
		width = len(header)
		b.note("column %d, under the header %s on line %d", l.column+1, text.Quote(header[l.column]), l.rows[titles].line)
	} else {
		b.note("column %d, with no header: line %d is data", l.column+1, l.rows[titles].line)
	}
	if titles > 0 {
		b.note("%s skipped", text.Count(titles, "title row"))
	}
	b.note("%s", l.describeSplit())

	var last row
	seen, repeats, short := 0, 0, 0
	err := eachRow(in.name, in, l.delimiter, func(r row) error {
		switch seen++; {
		case seen <= l.firstData:
			return nil
		case width > 1 && slices.Equal(r.cells, header): // files were joined
			repeats++
			return nil
		case l.column >= len(r.cells) || r.cells[l.column] == "":
			return fmt.Errorf("the row has nothing in column %d; fill it in or remove the row", l.column+1)
		case !l.ragged && len(r.cells) > width && filled(r.cells[width:]) > 0:
			return fmt.Errorf("the row has %d cells, not %d, so its columns may have slipped; put a cell that holds a separator in quotes", len(r.cells), width)
		}
		if last = r; len(r.cells) < l.width {
			short++
		}
		return add(r.cells[l.column])
	})
	if err == nil && short == 1 && len(last.cells) < l.width && len(last.cells) == l.column+1 {
		err = in.errorAt(last.line, fmt.Errorf("the last row has only %d of its %d cells, so its key may be cut off; mend or remove the row", len(last.cells), l.width))
	}
	if repeats > 0 {
		b.note("%s skipped", text.Count(repeats, "repeated header"))
	}
	return err
}
