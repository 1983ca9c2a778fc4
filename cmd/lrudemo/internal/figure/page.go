package figure

import (
	_ "embed"
	"html/template"

	"example.com/lrukit/cmd/internal/draw"
	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrudemo/internal/demo"
)

// MaxSteps is the most operations that a page shows.
const MaxSteps = 300

// Recording collects a run's steps, as many as a page shows, and its last.
type Recording struct {
	steps []demo.Step // the first is the empty cache
	Last  demo.Step
	count int
}

// NewRecording starts from the state before any operation.
func NewRecording(start demo.State) *Recording {
	first := demo.Step{State: start, Bucket: -1, Sentence: demo.SayEmpty(start.Cap)}
	return &Recording{steps: []demo.Step{first}, Last: first}
}

// Add records a step.
func (r *Recording) Add(step demo.Step) {
	r.Last = step
	r.count++
	if r.count <= MaxSteps {
		r.steps = append(r.steps, step)
	}
}

var (
	//go:embed assets/page.html.tmpl
	bodyText string
	//go:embed assets/page.css
	pageStyle string
	//go:embed assets/page.js
	pageScript string

	bodyTemplate = template.Must(template.New("body").Parse(bodyText))
)

// A slide is one step on the page.
type slide struct {
	Operation, Sentence string
	Figure              *draw.Picture
}

// Page returns a self-contained HTML page that steps through the recording.
func (r *Recording) Page(scriptName string) []byte {
	frame := frameFor(r.steps...)
	body := struct {
		Title        string
		Slides       []slide
		Shown, Count int
		Width        int
	}{Title: "LRU cache: " + text.Escape(scriptName), Shown: len(r.steps) - 1, Count: r.count, Width: frame.width}
	for i, step := range r.steps {
		operation := "start"
		if i > 0 {
			operation = step.Op.String()
		}
		body.Slides = append(body.Slides, slide{operation, step.Sentence, frame.draw(step)})
	}
	page := draw.Page{Title: body.Title, Style: pageStyle, Script: pageScript, Body: draw.Render(bodyTemplate, body)}
	return page.File()
}
