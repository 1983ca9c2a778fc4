package report

import (
	"regexp"
	"slices"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// pageWidth is where a wide table continues below.
const pageWidth = 100

func columnWidths(rows [][]string) []int {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], text.Width(cell))
		}
	}
	return widths
}

// padded returns a row with its first cell to the left of its column, and the
// others to the right.
func padded(row []string, widths []int) []string {
	cells := make([]string, len(row))
	for i, cell := range row {
		padding := strings.Repeat(" ", widths[i]-text.Width(cell))
		if i == 0 {
			cells[i] = cell + padding
		} else {
			cells[i] = padding + cell
		}
	}
	return cells
}

// align lays out rows for a fixed-width font.
func align(rows [][]string) string {
	widths := columnWidths(rows)
	var out strings.Builder
	for _, row := range rows {
		line := strings.Join(padded(row, widths), "  ")
		out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return out.String()
}

// paginate cuts a wide table into pieces, each with the first column, and puts
// a blank line after each.
func paginate(rows [][]string) string {
	widths := columnWidths(rows)
	var out strings.Builder
	start := 1
	for start < len(widths) {
		end := start + 1
		used := widths[0] + 2 + widths[start]
		for end < len(widths) && used+2+widths[end] <= pageWidth {
			used += 2 + widths[end]
			end++
		}
		var piece [][]string
		for _, row := range rows {
			piece = append(piece, slices.Concat(row[:1], row[start:end]))
		}
		out.WriteString(align(piece) + "\n")
		start = end
	}
	return out.String()
}

var markdownSyntax = regexp.MustCompile("[\\\\`*_\\[\\]<&|~$]")

func escapeMarkdown(s string) string {
	return markdownSyntax.ReplaceAllString(s, `\$0`)
}

// markdownTable returns a table whose first row is its header.
func markdownTable(rows [][]string) string {
	var escaped [][]string
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = escapeMarkdown(cell)
		}
		escaped = append(escaped, cells)
	}
	rule := slices.Repeat([]string{"--:"}, len(rows[0]))
	rule[0] = ":--"
	escaped = slices.Insert(escaped, 1, rule)

	widths := columnWidths(escaped)
	var out strings.Builder
	for _, row := range escaped {
		out.WriteString("| " + strings.Join(padded(row, widths), " | ") + " |\n")
	}
	return out.String()
}

var (
	formulaStart = regexp.MustCompile(`^\s*[=+@-]`)
	signedNumber = regexp.MustCompile(`^[+-]\d+$`)
)

// asSpreadsheetText keeps a spreadsheet from running a key as a formula.
func asSpreadsheetText(cell string) string {
	if formulaStart.MatchString(cell) && !signedNumber.MatchString(cell) {
		return "'" + cell
	}
	return cell
}
