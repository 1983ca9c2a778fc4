package draw

import (
	"html/template"

	"example.com/lrukit/cmd/internal/demo"
	"example.com/lrukit/cmd/internal/text"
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
	first := demo.Step{State: start, Bucket: -1, Sentence: "the cache is empty, with room for " + text.Count(start.Cap, "entry")}
	return &Recording{steps: []demo.Step{first}, Last: first}
}

// Add records a step.
func (r *Recording) Add(step demo.Step) {
	r.Last = step
	if r.count++; r.count <= MaxSteps {
		r.steps = append(r.steps, step)
	}
}

// Page returns a self-contained HTML page that steps through the recording.
func (r *Recording) Page(scriptName string) []byte {
	type slide struct {
		Operation, Sentence string
		Figure              *picture
	}
	frame := frameFor(r.steps...)
	page := struct {
		Name         string
		Slides       []slide
		Shown, Count int
		Width        int
		Style        template.CSS
		Script       template.JS
	}{
		Name: text.Escape(scriptName), Shown: len(r.steps) - 1, Count: r.count, Width: frame.width,
		Style: template.CSS(asset("figure.css", "page.css")), Script: template.JS(asset("page.js")),
	}
	for i, step := range r.steps {
		operation := "start"
		if i > 0 {
			operation = step.Op.String()
		}
		page.Slides = append(page.Slides, slide{operation, step.Sentence, frame.draw(step)})
	}
	return render("page.html.tmpl", page)
}
