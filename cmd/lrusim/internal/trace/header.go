package trace

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// isWord reports whether a cell starts as no number, date or time does.
func isWord(cell string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(cell, "+-. "))
	return cell != "" && !unicode.IsDigit(first)
}

// isName tells a heading from a path, and from what stands for a missing number.
func isName(cell string) bool {
	return strings.ContainsFunc(cell, unicode.IsLetter) && !strings.HasPrefix(cell, "/") &&
		!slices.Contains([]string{"na", "n/a", "null", "nil", "none"}, strings.ToLower(cell))
}

var usualHeadings = strings.Fields("key keys id url uri path page block address addr object item name user request reference")

func isUsualHeading(cell string) bool {
	return slices.Contains(usualHeadings, strings.ToLower(trimSpace(cell)))
}

// isHeader reports whether first is plainly a header. It holds only words, and
// its cell in the key's column never comes again below; and one of its words is
// a usual heading, or a name that stands over nothing but numbers.
func isHeader(first []string, below [][]string, keyColumn int) bool {
	columnHas := func(column int, test func(string) bool) bool {
		return slices.ContainsFunc(below, func(cells []string) bool {
			isRepeat := len(cells) > 1 && slices.Equal(cells, first)
			return column < len(cells) && test(cells[column]) && !isRepeat
		})
	}
	isNumber := func(cell string) bool { return cell != "" && !isWord(cell) }
	if keyColumn >= len(first) || slices.ContainsFunc(first, isNumber) ||
		columnHas(keyColumn, func(cell string) bool { return cell == first[keyColumn] }) {
		return false
	}
	for column, cell := range first {
		overNumbers := columnHas(column, isNumber) && !columnHas(column, isWord)
		if isUsualHeading(cell) || isName(cell) && overNumbers {
			return true
		}
	}
	return false
}

// looksLikeTable reports whether even a few lines are plainly a table: a header
// and rows of its width.
func looksLikeTable(rows [][]string) bool {
	sameWidth := all(rows, func(cells []string) bool { return len(cells) == len(rows[0]) })
	return sameWidth && isHeader(rows[0], rows[1:], 0)
}
