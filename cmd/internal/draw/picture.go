// Package draw makes the pictures: the figure of a cache, the page that steps
// through such figures, and the chart of hit ratios. Go places the shapes; the
// files in assets give them their markup and style, and html/template keeps
// users' text from becoming markup.
package draw

import (
	"bytes"
	"embed"
	"fmt"
	"html/template"
)

//go:embed assets
var assets embed.FS

var templates = template.Must(template.ParseFS(assets, "assets/*.tmpl"))

// asset returns embedded files of our own, joined.
func asset(names ...string) (joined string) {
	for _, name := range names {
		content, err := assets.ReadFile("assets/" + name)
		if err != nil {
			panic(err) // not embedded
		}
		joined += string(content)
	}
	return joined
}

// A picture is an SVG image. Its shapes are painted in order.
type picture struct {
	Width, Height int
	Title         string
	Style         template.CSS // if it is a file of its own
	Shapes        []shape
}

// A shape is a path, or a text centred on Y. Tip is its tooltip.
type shape struct {
	Class, Path, Text, Tip string
	X, Y                   int
	Upright                bool // a text that reads upwards
}

func (p *picture) path(class, format string, args ...any) {
	p.Shapes = append(p.Shapes, shape{Class: class, Path: fmt.Sprintf(format, args...)})
}

func (p *picture) box(class string, x, y, width, height int) {
	p.path(class, "M%d %dh%dv%dh%dz", x, y, width, height, -width)
}

func (p *picture) circle(class string, x, y, radius int) {
	p.path(class, "M%d %da%[3]d %[3]d 0 1 0 %[4]d 0a%[3]d %[3]d 0 1 0 %[5]d 0z", x-radius, y, radius, 2*radius, -2*radius)
}

// head draws an arrowhead with its point at x, y. One of dx and dy is 0, and
// the other, 1 or -1, is where it points.
func (p *picture) head(class string, x, y, dx, dy int) {
	p.path(class+" solid", "M%d %dl%d %dl%d %dz", x, y, -9*dx+4*dy, -9*dy+4*dx, -8*dy, -8*dx)
}

func (p *picture) text(class string, x, y int, text string) {
	p.Shapes = append(p.Shapes, shape{Class: class, X: x, Y: y + 5, Text: text})
}

// last returns the shape that was just added.
func (p *picture) last() *shape {
	return &p.Shapes[len(p.Shapes)-1]
}

// file returns the picture as a file of its own. That is always dark on white,
// whatever the viewer's theme, as slides and reports need.
func (p *picture) file(style string) []byte {
	p.Style = template.CSS(asset(style))
	return render("picture.svg.tmpl", p)
}

func render[Data any](name string, data Data) []byte {
	var out bytes.Buffer
	if err := templates.ExecuteTemplate(&out, name, data); err != nil {
		panic(err) // a mistake in the template; no input can cause it
	}
	return out.Bytes()
}
