package draw

import (
	_ "embed"
	"html/template"
	"strings"
)

var (
	//go:embed assets/page.html.tmpl
	pageText string
	//go:embed assets/page.css
	pageStyle string

	pageTemplate = template.Must(template.New("page").Parse(pageText))
)

// A Page is an HTML file that needs no network. It has [FigureStyle], and
// follows the viewer's light or dark theme.
type Page struct {
	Title         string
	Style, Script string // the command's own, never a user's text
	Body          template.HTML
}

// File returns the page's text.
func (p Page) File() []byte {
	parts := struct {
		Title  string
		Style  template.CSS
		Script template.JS
		Body   template.HTML
	}{p.Title, template.CSS(FigureStyle + pageStyle + p.Style), template.JS(p.Script), p.Body}
	return []byte(Render(pageTemplate, parts))
}

// Render fills in a template. It panics on a mistake in the template itself,
// which no input can cause.
func Render[Data any](markup *template.Template, data Data) template.HTML {
	var out strings.Builder
	err := markup.Execute(&out, data)
	if err != nil {
		panic(err)
	}
	return template.HTML(out.String())
}
