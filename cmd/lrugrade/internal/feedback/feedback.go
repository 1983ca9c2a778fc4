// Package feedback prints marks: for a student as text or as a page, for
// Gradescope, and for a spreadsheet. Whatever came from a submission stays text.
package feedback

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrugrade/internal/grade"
	"example.com/lrukit/cmd/lrugrade/internal/trial"
)

// A loss is an item that was tried and failed.
type loss struct {
	grade.Item
	Cost   grade.Points
	SameAs string // the number of an earlier one that failed in the same way
}

// losses returns an exercise's failures.
func losses(mark grade.Mark) []loss {
	var all []loss
	for _, item := range mark.Items {
		if item.Failure == nil {
			continue
		}
		l := loss{Item: item, Cost: mark.Scale(item.Weight)}
		same := slices.IndexFunc(all, func(earlier loss) bool { return isSame(earlier.Failure, item.Failure) })
		if same >= 0 {
			l.SameAs = all[same].Number
		}
		all = append(all, l)
	}
	return all
}

// isSame reports whether two failures have the same calls, or end in the same
// crash at the same line of the student's.
func isSame(a, b *trial.Failure) bool {
	isSameCrash := a.Got == b.Got && strings.Contains(a.Got, ", at ") && a.Break == nil && b.Break == nil
	return a.Code != "" && (a.Code == b.Code || isSameCrash)
}

func indented(indent, lines string) string {
	return indent + strings.ReplaceAll(lines, "\n", "\n"+indent)
}

// detail is all that there is to say of a loss, in lines.
func (l loss) detail() string {
	if l.SameAs != "" {
		return "as in " + l.SameAs
	}
	f := l.Failure
	var lines []string
	if f.Code != "" {
		lines = append(lines, indented("\t", f.Code))
	}
	if f.Want == "" {
		lines = append(lines, f.Got)
	} else {
		lines = append(lines, "got:  "+text.Escape(f.Got), "want: "+f.Want)
	}
	if f.Break != nil {
		lines = append(lines, breakHeading(f.Break)+":", "\t"+f.Break.After.Summary(), "\t"+f.Break.After.Fault)
	}
	if f.Holds != nil {
		lines = append(lines, holdsHeading+":", indented("\t", strings.Join(f.Holds, "\n")))
	}
	for _, hint := range f.Hints {
		lines = append(lines, "hint: "+hint)
	}
	return strings.Join(lines, "\n")
}

const holdsHeading = "just before that last call, its lists held"

func breakHeading(b *trial.Break) string {
	return fmt.Sprintf("the links first went wrong in %s, line %d", b.Call, b.Line)
}

// Text writes each exercise's points, and the cause of each that was lost.
func Text(w io.Writer, name string, marks []grade.Mark) error {
	const margin = "        "
	var out strings.Builder
	fmt.Fprintln(&out, text.Escape(name))
	for _, mark := range marks {
		score, worth := grade.Total(mark)
		fmt.Fprintf(&out, "Exercise %d  %-28s %3s/%s\n", mark.Exercise, mark.Title, score, worth)
		for _, note := range mark.Notes {
			fmt.Fprintln(&out, "  note:", strings.TrimLeft(indented(margin, text.EscapeLines(note)), " "))
		}
		for _, l := range losses(mark) {
			fmt.Fprintf(&out, "  FAIL %s  %s (-%s)\n", l.Number, l.Name, l.Cost)
			fmt.Fprintln(&out, indented(margin, text.EscapeLines(l.detail())))
		}
	}
	score, worth := grade.Total(marks...)
	fmt.Fprintf(&out, "%-40s %3s/%s\n", "Total", score, worth)
	_, err := io.WriteString(w, out.String())
	return err
}
