package feedback

import (
	"strconv"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrugrade/internal/grade"
)

// CSVHeader returns the names of CSVRow's columns.
func CSVHeader(exercises []int) []string {
	header := []string{"submission"}
	for _, number := range exercises {
		header = append(header, "ex"+strconv.Itoa(number))
	}
	return append(header, "total", "error")
}

// CSVRow returns one submission's marks. With a problem they are blank, not 0.
func CSVRow(name string, exercises []int, marks []grade.Mark, problem error) []string {
	row := []string{AsText(name)}
	if problem != nil {
		blanks := make([]string, len(exercises)+1)
		return append(append(row, blanks...), AsText(problem.Error()))
	}
	for _, mark := range marks {
		score, _ := grade.Total(mark)
		row = append(row, score.String())
	}
	total, _ := grade.Total(marks...)
	return append(row, total.String(), "")
}

// AsText keeps a spreadsheet from taking a cell for a formula.
func AsText(cell string) string {
	cell = text.Escape(cell)
	start := strings.TrimLeftFunc(cell, text.IsSpace)
	if strings.IndexAny(start, "=+-@＝＋－＠") == 0 {
		return "'" + cell
	}
	return cell
}
