package feedback

import (
	"embed"
	"html/template"
	"strings"

	"example.com/lrukit/cmd/internal/draw"
	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrugrade/internal/grade"
)

var (
	//go:embed assets/*.tmpl
	templateFiles embed.FS
	//go:embed assets/page.css
	pageStyle string
	//go:embed assets/nodes.css
	nodesStyle string
)

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"escape":       text.Escape,
	"escapeLines":  text.EscapeLines,
	"lines":        func(code string) []string { return strings.Split(text.EscapeLines(code), "\n") },
	"breakHeading": breakHeading,
	"figure":       BreakFigure,
	"inc":          func(i int) int { return i + 1 },
}).ParseFS(templateFiles, "assets/*.tmpl"))

// An exerciseView is one exercise on a page.
type exerciseView struct {
	grade.Mark
	Score  grade.Points
	Losses []loss
}

// Page returns a student's marks and failures as a self-contained page; or if
// problem is not nil, why there is no mark.
func Page(name string, marks []grade.Mark, problem error) []byte {
	view := struct {
		Name, Problem, HoldsHeading string
		Score, Worth                grade.Points
		Exercises                   []exerciseView
	}{Name: name, HoldsHeading: holdsHeading}
	if problem != nil {
		view.Problem = problem.Error()
	}
	view.Score, view.Worth = grade.Total(marks...)
	for _, mark := range marks {
		score, _ := grade.Total(mark)
		view.Exercises = append(view.Exercises, exerciseView{mark, score, losses(mark)})
	}
	return page("Feedback for "+text.Escape(name), draw.Render(templates.Lookup("page.html.tmpl"), view))
}

// Signature is in every page, so that lrugrade can tell its own from a teacher's.
const Signature = `<footer id="made-by-lrugrade">`

func page(title string, body template.HTML) []byte {
	body += Signature + "Made by lrugrade.</footer>\n"
	return draw.Page{Title: title, Style: nodesStyle + pageStyle, Body: body}.File()
}
