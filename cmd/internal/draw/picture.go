// Package draw is what the commands' pictures and pages share. Go places the
// shapes, style sheets give them their look, and html/template keeps users'
// text from becoming markup.
package draw

import (
	_ "embed"
	"fmt"
	"html/template"
)

// FigureStyle styles figures of boxes and arrows.
//
//go:embed assets/figure.css
var FigureStyle string

//go:embed assets/picture.svg.tmpl
var pictureText string

var pictureTemplate = template.Must(template.New("picture").Parse(pictureText))

// A Picture is an SVG image. Its shapes are painted in order.
type Picture struct {
	Width, Height int
	Title         string
	Shapes        []Shape
}

// A Shape is a path or a text. Tip is its tooltip.
type Shape struct {
	Class, Path, Text, Tip string
	X, Y                   int
	Upright                bool // a text that reads upwards
}

// Path adds a path, whose data is formatted as by fmt.Sprintf.
func (p *Picture) Path(class, format string, args ...any) {
	p.Shapes = append(p.Shapes, Shape{Class: class, Path: fmt.Sprintf(format, args...)})
}

// Box adds a rectangle with its top left corner at x, y.
func (p *Picture) Box(class string, x, y, width, height int) {
	p.Path(class, "M%d %dh%dv%dh%dz", x, y, width, height, -width)
}

// Circle adds a circle around x, y.
func (p *Picture) Circle(class string, x, y, radius int) {
	p.Path(class, "M%d %da%[3]d %[3]d 0 1 0 %[4]d 0a%[3]d %[3]d 0 1 0 %[5]d 0z", x-radius, y, radius, 2*radius, -2*radius)
}

// Head adds an arrowhead with its point at x, y. One of dx and dy is 0, and
// the other, 1 or -1, is where it points.
func (p *Picture) Head(class string, x, y, dx, dy int) {
	p.Path(class+" solid", "M%d %dl%d %dl%d %dz", x, y, -9*dx+4*dy, -9*dy+4*dx, -8*dy, -8*dx)
}

// Arrow adds an arrow from x, y, straight across or straight down or up.
func (p *Picture) Arrow(class string, x, y, across, down int) {
	dx, dy := max(-1, min(across, 1)), max(-1, min(down, 1))
	p.Path(class, "M%d %dl%d %d", x, y, across-6*dx, down-6*dy)
	p.Head(class, x+across-2*dx, y+down-2*dy, dx, dy)
}

// Text adds a text centred on y.
func (p *Picture) Text(class string, x, y int, text string) {
	p.Shapes = append(p.Shapes, Shape{Class: class, X: x, Y: y + 5, Text: text})
}

// Last returns the shape that was just added.
func (p *Picture) Last() *Shape {
	return &p.Shapes[len(p.Shapes)-1]
}

// Inline returns the picture for a [Page], whose style it takes.
func (p *Picture) Inline() template.HTML {
	return p.markup("")
}

// File returns the picture as a file of its own. That is always dark on white,
// whatever the viewer's theme, as slides and reports need.
func (p *Picture) File(style string) []byte {
	return []byte(p.markup(style))
}

func (p *Picture) markup(style string) template.HTML {
	return Render(pictureTemplate, struct {
		*Picture
		Style template.CSS
	}{p, template.CSS(style)})
}
