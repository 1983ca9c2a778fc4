package feedback

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/lrukit/cmd/internal/draw"
	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrugrade/internal/grade"
)

// A Row is one student in a summary.
type Row struct {
	Name, ID string
	Late     bool
	Link     string // to their page
	Marks    []grade.Mark
	Problem  error    // why there is no mark
	Skipped  []string // what was not graded, but may hold another solution
}

// Total returns the row's points.
func (r Row) Total() grade.Points {
	score, _ := grade.Total(r.Marks...)
	return score
}

// Scores returns each exercise's points.
func (r Row) Scores() []grade.Points {
	var scores []grade.Points
	for _, mark := range r.Marks {
		score, _ := grade.Total(mark)
		scores = append(scores, score)
	}
	return scores
}

// A weakSpot is a check, or a whole exercise, with how many students failed it.
type weakSpot struct {
	Number, Name string
	Students     int
	Percent      int
}

// maxWeakSpots bounds those listed that fewer than half the class failed.
const maxWeakSpots = 12

// Summary returns a page about a class: the spread of its marks, what most of it
// failed, and a row per student. leftOut are the files that belong to no student.
func Summary(rows []Row, exercises []int, leftOut []string) []byte {
	marked := slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return r.Problem != nil })
	view := struct {
		Rows                []Row
		Exercises           []int
		LeftOut             []string
		Students            string
		NoMark, Columns     int
		Median, Mean, Worth grade.Points
		Chart               *draw.Picture
		WeakSpots           []weakSpot
	}{Rows: rows, Exercises: exercises, LeftOut: leftOut, NoMark: len(rows) - len(marked), Columns: len(exercises) + 1}
	view.Students = text.Count(len(rows), "student")
	if len(marked) > 0 {
		var totals []grade.Points
		var sum grade.Points
		for _, r := range marked {
			totals = append(totals, r.Total())
			sum += r.Total()
		}
		slices.Sort(totals)
		count := len(totals)
		view.Mean = (sum + grade.Points(count/2)) / grade.Points(count)
		view.Median = (totals[(count-1)/2] + totals[count/2] + 1) / 2
		_, view.Worth = grade.Total(marked[0].Marks...)
		view.Chart = histogram(totals, view.Worth)
		view.WeakSpots = weakSpots(marked)
	}
	return page("Marks of the class", draw.Render(templates.Lookup("summary.html.tmpl"), view))
}

// weakSpots counts an exercise that could not be tried once, and not under each
// of its checks, where it would hide what the class got wrong.
func weakSpots(rows []Row) []weakSpot {
	var spots []weakSpot
	for e, mark := range rows[0].Marks {
		untried := weakSpot{Number: strconv.Itoa(mark.Exercise), Name: mark.Title + ": could not be tried (missing, does not compile, or breaks a rule)"}
		items := make([]weakSpot, len(mark.Items))
		for i, item := range mark.Items {
			items[i] = weakSpot{Number: item.Number, Name: mark.Title + ": " + item.Name}
		}
		for _, r := range rows {
			tried := false
			for i, item := range r.Marks[e].Items {
				tried = tried || item.Passed || item.Failure != nil
				if item.Failure != nil {
					items[i].Students++
				}
			}
			if !tried {
				untried.Students++
			}
		}
		spots = append(append(spots, untried), items...)
	}
	slices.SortStableFunc(spots, func(a, b weakSpot) int { return b.Students - a.Students })
	for i, spot := range spots {
		if spot.Students == 0 || i >= maxWeakSpots && 2*spot.Students < len(rows) {
			return spots[:i]
		}
		spots[i].Percent = (100*spot.Students + len(rows)/2) / len(rows)
	}
	return spots
}

// histogram has a bar for each tenth of the points. Full marks are in the last.
func histogram(totals []grade.Points, worth grade.Points) *draw.Picture {
	const bars, barWidth, tallest, left, top = 10, 62, 170, 36, 30
	var counts [bars]int
	for _, total := range totals {
		counts[min(int(int64(bars)*int64(total)/int64(worth)), bars-1)]++
	}
	p := &draw.Picture{Width: 2*left + bars*barWidth, Height: top + tallest + 56, Title: fmt.Sprint("Students in each tenth of the points: ", counts)}
	p.Box("paper", 0, 0, p.Width, p.Height)
	base := top + tallest
	for i, count := range counts {
		height := tallest * count / slices.Max(counts[:])
		if count > 0 {
			p.Box("bar", left+i*barWidth+2, base-max(height, 1), barWidth-4, max(height, 1))
			p.Text("end", left+i*barWidth+barWidth/2, base-height-12, strconv.Itoa(count))
		}
	}
	p.Path("link", "M%d %dh%d", left, base, bars*barWidth)
	for i := range bars + 1 {
		p.Path("link", "M%d %dv5", left+i*barWidth, base)
		p.Text("index", left+i*barWidth, base+16, (worth * grade.Points(i) / bars).String())
	}
	p.Text("note", p.Width/2, base+40, "points; above each bar is its number of students")
	return p
}
