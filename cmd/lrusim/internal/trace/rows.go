package trace

import (
	"errors"
	"regexp"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// A row is one record of a table, and the line on which it starts. It has cells
// or else an error.
type row struct {
	line  int
	cells []string
	err   error
}

var commentStart = regexp.MustCompile(`^#(\s|$|[A-Z][\w-]*:)`)

// isComment recognises "# text", and the "#Version: 1.0" of a W3C log.
func (r row) isComment() bool {
	return commentStart.MatchString(r.cells[0])
}

var errOpenQuote = badRow{errors.New("a quote is opened here and never closed; close it, or write it twice")}

// A dialect is how a table's rows are cut into cells.
type dialect struct {
	delimiter   string
	backslashes bool // \" is a quote, as in Apache's logs
}

// A rowReader gathers lines into rows, and calls visit with each that is not
// blank. Unlike encoding/csv it takes spaces around quotes and a quote inside a
// cell, it bounds a row's length, and a quote that is left open spoils only the
// line that it is on.
type rowReader struct {
	dialect
	visit func(row) error

	open      []string // the lines so far of a row with a line end inside quotes
	openBytes int
	openLine  int
}

func (r *rowReader) take(line string, number int) error {
	start := number
	joined := line
	if len(r.open) > 0 {
		r.open = append(r.open, line)
		r.openBytes += len(line) + 1
		if r.openBytes > text.MaxLine {
			return r.giveUpOpenRow()
		}
		if !strings.Contains(line, `"`) {
			return nil
		}
		start = r.openLine
		joined = strings.Join(r.open, "\n")
	}
	cells, state := r.split(joined)
	switch {
	case state == closedByChance:
		return r.giveUpOpenRow()
	case state == stillOpen && len(r.open) == 0:
		r.open, r.openBytes, r.openLine = []string{line}, len(line), number
		return nil
	case state == stillOpen:
		return nil
	}
	r.open = nil
	if filled(cells) == 0 {
		return nil
	}
	return r.visit(row{line: start, cells: cells})
}

// giveUpOpenRow makes a bad row of the open row's first line, and reads the
// others again as rows of their own.
func (r *rowReader) giveUpOpenRow() error {
	lines, first := r.open, r.openLine
	r.open = nil
	err := r.visit(row{line: first, err: errOpenQuote})
	for i := 1; i < len(lines) && err == nil; i++ {
		err = r.take(lines[i], first+i)
	}
	return err
}

// finish is for the end of the input.
func (r *rowReader) finish() error {
	for len(r.open) > 0 {
		err := r.giveUpOpenRow()
		if err != nil {
			return err
		}
	}
	return nil
}

// A quoteState is how a row's quotes stand at its end.
type quoteState int

const (
	closed quoteState = iota
	stillOpen
	closedByChance // on a later line, by the quote that opens another cell
)

// split returns a row's cells, without the space around them or their quotes.
// Space inside quotes is kept.
func (d dialect) split(line string) ([]string, quoteState) {
	isPadding := func(r rune) bool { return text.IsSpace(r) && (r != '\t' || d.delimiter != "\t") }
	if d.delimiter == spaces {
		line = strings.TrimRightFunc(strings.ReplaceAll(line, "\t", " "), isPadding)
	}
	var cells []string
	for {
		line = strings.TrimLeftFunc(line, isPadding)
		quoted := ""
		if strings.HasPrefix(line, `"`) {
			var found bool
			quoted, line, found = d.cutQuoted(line)
			if !found {
				return nil, stillOpen
			}
		}
		bare, rest, more := strings.Cut(line, d.delimiter)
		bare = strings.TrimRightFunc(bare, text.IsSpace)
		if bare != "" && strings.Contains(quoted, "\n") {
			return nil, closedByChance
		}
		cells = append(cells, quoted+bare)
		if !more {
			return cells, closed
		}
		line = rest
	}
}

// cutQuoted parts a line that starts with a quote into what the quotes hold and
// what follows them. A quote that is written twice stands for itself.
func (d dialect) cutQuoted(line string) (quoted, rest string, found bool) {
	for i := 1; i < len(line); i++ {
		switch {
		case d.backslashes && line[i] == '\\', strings.HasPrefix(line[i:], `""`):
			i++
		case line[i] == '"':
			return strings.ReplaceAll(line[1:i], `""`, `"`), line[i+1:], true
		}
	}
	return "", "", false
}

// filled counts the cells that are not blank.
func filled(cells []string) int {
	return count(cells, func(cell string) bool { return cell != "" })
}
