package trace

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// A row is one record of a table, and the line on which it starts.
type row struct {
	line  int
	cells []string
}

var commentStart = regexp.MustCompile(`^#(\s|$|[A-Z][\w-]*:)`)

// isComment recognises "# text", and the "#Version: 1.0" of a W3C log.
func (r row) isComment() bool {
	return commentStart.MatchString(r.cells[0])
}

var errOpenQuote = errors.New("a quote is opened here and never closed; close it, or write it twice")

// eachRow calls visit with every row that is not blank. Unlike encoding/csv it
// takes spaces around quotes and a quote inside a cell, yet refuses one that is
// left open, and it bounds a row's length.
func eachRow(name string, source io.Reader, delimiter string, visit func(row) error) error {
	var open []byte // the lines so far of a row with a line end inside quotes
	var start int
	err := text.Lines(name, source, func(number int, line []byte) error {
		if len(open) == 0 {
			start = number
		} else if open = append(append(open, '\n'), line...); len(open) > text.MaxLine {
			return errOpenQuote
		} else if !slices.Contains(line, '"') {
			return nil
		} else {
			line = open
		}
		cells, closed := splitRow(string(line), delimiter)
		if !closed {
			open = append(open[:0], line...)
			return nil
		}
		if open = open[:0]; filled(cells) == 0 {
			return nil
		}
		return visit(row{start, cells})
	})
	if errors.Is(err, errOpenQuote) || err == nil && len(open) > 0 {
		return &text.LineError{File: name, Line: start, Err: errOpenQuote}
	}
	return err
}

// splitRow returns a row's cells, trimmed and unquoted, or false if it ends
// inside quotes.
func splitRow(line, delimiter string) (cells []string, closed bool) {
	padding := func(r rune) bool { return text.IsSpace(r) && (r != '\t' || delimiter != "\t") }
	if delimiter == spaces {
		line = strings.TrimRightFunc(strings.ReplaceAll(line, "\t", " "), padding)
	}
	for more := true; more; {
		line = strings.TrimLeftFunc(line, padding)
		var quoted, rest string
		for strings.HasPrefix(line, `"`) {
			var part string
			if part, line, closed = strings.Cut(line[1:], `"`); !closed {
				return nil, false
			}
			if quoted += part; strings.HasPrefix(line, `"`) {
				quoted += `"` // written twice, it stands for itself
			}
		}
		rest, line, more = strings.Cut(line, delimiter)
		cells = append(cells, strings.TrimFunc(quoted+rest, text.IsSpace))
	}
	return cells, true
}

// filled counts the cells that are not blank.
func filled(cells []string) (n int) {
	for _, cell := range cells {
		if cell != "" {
			n++
		}
	}
	return n
}
