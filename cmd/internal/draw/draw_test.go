package draw

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const markup = `</svg><script>alert("&")</script>`

func TestShapesAreWhereTheyWerePut(t *testing.T) {
	var p Picture
	p.Box("node", 10, 20, 30, 40)
	p.Circle("dot", 10, 20, 3)
	p.Arrow("link", 10, 20, 0, 30)
	p.Arrow("link", 50, 20, -30, 0)
	p.Text("key", 10, 20, "a")
	want := []Shape{
		{Class: "node", Path: "M10 20h30v40h-30z"},
		{Class: "dot", Path: "M7 20a3 3 0 1 0 6 0a3 3 0 1 0 -6 0z"},
		{Class: "link", Path: "M10 20l0 24"},
		{Class: "link solid", Path: "M10 48l4 -9l-8 0z"},
		{Class: "link", Path: "M50 20l-24 0"},
		{Class: "link solid", Path: "M22 20l9 -4l0 8z"},
		{Class: "key", X: 10, Y: 25, Text: "a"},
	}
	diff := cmp.Diff(want, p.Shapes)
	if diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAFileIsXMLInWhichTextStaysText(t *testing.T) {
	p := Picture{Width: 30, Height: 20, Title: markup}
	p.Text("key", 1, 2, markup)
	p.Last().Tip = markup
	p.Last().Upright = true

	type text struct {
		Content   string `xml:",chardata"`
		Tip       string `xml:"title"`
		Transform string `xml:"transform,attr"`
	}
	type svg struct {
		ViewBox string `xml:"viewBox,attr"`
		Label   string `xml:"aria-label,attr"`
		Title   string `xml:"title"`
		Style   string `xml:"style"`
		Text    text   `xml:"text"`
	}
	var got svg
	err := xml.Unmarshal(p.File(".key { fill: red; }"), &got)
	want := svg{"0 0 30 20", markup, markup, "\n.key { fill: red; }", text{markup, markup, "rotate(-90 1 7)"}}
	diff := cmp.Diff(want, got)
	if err != nil || diff != "" {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}

func TestAPageAllowsScriptsOnlyIfItHasOne(t *testing.T) {
	picture := Picture{Title: markup}
	for script, want := range map[string]int{"": 0, "step()": 1} {
		page := string(Page{Title: markup, Script: script, Body: picture.Inline()}.File())
		if strings.Count(page, "<script>") != want || strings.Count(page, "script-src") != want {
			t.Errorf("with the script %q:\n%s", script, page)
		}
		if strings.Count(page, "<style>") != 1 || !strings.Contains(page, FigureStyle) {
			t.Errorf("the picture does not take its style from the page:\n%s", page)
		}
	}
}
