// Package feedback prints marks: for a student, for Gradescope, and for a
// spreadsheet. Whatever came from a submission stays text in all three.
package feedback

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrugrade/internal/grade"
)

// Formats are the forms that marks can take.
var Formats = []string{"text", "gradescope", "csv"}

func indented(indent, lines string) string {
	return indent + strings.ReplaceAll(text.EscapeLines(lines), "\n", "\n"+indent) + "\n"
}

// Text writes each exercise's points, and the cause of each that was lost.
func Text(w io.Writer, name string, marks []grade.Mark) error {
	var out strings.Builder
	out.WriteString(text.Escape(name) + "\n")
	for _, mark := range marks {
		score, max := grade.Total(mark)
		fmt.Fprintf(&out, "Exercise %d  %-28s %3d/%d\n", mark.Exercise, mark.Title, score, max)
		for _, note := range mark.Notes {
			out.WriteString("  note: " + strings.TrimLeft(indented("        ", note), " "))
		}
		for i, item := range mark.Items {
			if item.Detail == "" {
				continue
			}
			fmt.Fprintf(&out, "  FAIL %s  %s (-%d)\n", item.Number, item.Name, item.Points)
			same := slices.IndexFunc(mark.Items[:i], func(earlier grade.Item) bool { return earlier.Detail == item.Detail })
			switch {
			case same < 0:
				out.WriteString(indented("        ", item.Detail+"\nhint: "+item.Hint))
			case strings.Contains(item.Detail, "\n"):
				out.WriteString(indented("        ", "as in "+mark.Items[same].Number))
			default:
				out.WriteString(indented("        ", "hint: "+item.Hint))
			}
		}
	}
	score, max := grade.Total(marks...)
	fmt.Fprintf(&out, "%-40s %3d/%d\n", "Total", score, max)
	_, err := io.WriteString(w, out.String())
	return err
}

type gradescopeTest struct {
	Name         string `json:"name"`
	Number       string `json:"number"`
	Score        int    `json:"score"`
	MaxScore     int    `json:"max_score"`
	Status       string `json:"status"`
	Output       string `json:"output"`
	OutputFormat string `json:"output_format"`
}

// Gradescope writes results.json. An exercise's notes go with its first test.
func Gradescope(w io.Writer, marks []grade.Mark) error {
	var results struct {
		Score int              `json:"score"`
		Tests []gradescopeTest `json:"tests"`
	}
	results.Score, _ = grade.Total(marks...)
	for _, mark := range marks {
		for i, item := range mark.Items {
			test := gradescopeTest{Name: mark.Title + ": " + item.Name, Number: item.Number, MaxScore: item.Points, Status: "failed", OutputFormat: "text"}
			var output []string
			if i == 0 {
				output = slices.Clone(mark.Notes)
			}
			switch {
			case item.Passed:
				test.Score, test.Status = item.Points, "passed"
			case item.Detail != "":
				output = append(output, item.Detail, "hint: "+item.Hint)
			case i > 0:
				output = append(output, "not tried: see "+mark.Items[0].Number)
			}
			test.Output = text.EscapeLines(strings.Join(output, "\n"))
			results.Tests = append(results.Tests, test)
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(results)
}

// CSVHeader writes the names of CSVRow's columns.
func CSVHeader(w io.Writer, exercises []int) error {
	header := []string{"submission"}
	for _, number := range exercises {
		header = append(header, "ex"+strconv.Itoa(number))
	}
	return csv.NewWriter(w).WriteAll([][]string{append(header, "total", "error")})
}

// CSVRow writes one submission's marks. With a problem they are blank, not 0.
func CSVRow(w io.Writer, name string, exercises []int, marks []grade.Mark, problem error) error {
	row := make([]string, len(exercises)+3)
	if row[0] = asText(name); problem != nil {
		row[len(row)-1] = asText(problem.Error())
	} else {
		for i, mark := range marks {
			score, _ := grade.Total(mark)
			row[1+i] = strconv.Itoa(score)
		}
		total, _ := grade.Total(marks...)
		row[len(row)-2] = strconv.Itoa(total)
	}
	return csv.NewWriter(w).WriteAll([][]string{row})
}

// asText keeps a spreadsheet from taking a cell for a formula.
func asText(cell string) string {
	cell = text.Escape(cell)
	if start := strings.TrimLeftFunc(cell, text.IsSpace); start != "" && strings.ContainsAny(start[:1], "=+-@") {
		return "'" + cell
	}
	return cell
}
