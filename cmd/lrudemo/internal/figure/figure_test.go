package figure

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/cmd/internal/draw"
	"example.com/lrukit/cmd/lrudemo/internal/demo"
)

func record(t *testing.T, size int, script string) *Recording {
	t.Helper()
	cache := demo.NewCache(size)
	recording := NewRecording(cache.State())
	err := cache.Play("test", strings.NewReader(script), func(step demo.Step) error {
		recording.Add(step)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return recording
}

func adds(count int) string {
	script := ""
	for i := range count {
		script += fmt.Sprintf("add k%d %[1]d\n", i)
	}
	return script
}

func lastPicture(r *Recording) *draw.Picture {
	return frameFor(r.steps...).draw(r.Last)
}

// textsOf returns the texts of these classes, in the order of drawing.
func textsOf(p *draw.Picture, classes ...string) []string {
	var texts []string
	for _, shape := range p.Shapes {
		if shape.Text != "" && slices.Contains(classes, shape.Class) {
			texts = append(texts, shape.Text)
		}
	}
	return texts
}

func TestWhatAStepPointsOut(t *testing.T) {
	for script, want := range map[string][]string{
		"add a 1; add b 2; get a":    {"hash(a)", "a", "(a,1)", "hit, moved"},
		"add a 1; add b 2; get z":    {"hash(z)"},
		"add a 1; add b 2; add c 3":  {"hash(c)", "c", "(c,3)", "added", "(a,1)", "evicted"},
		"add a 1; add b 2; remove b": {"hash(b)", "(b,2)", "removed"},
		"add a 1; add b 2; destroy":  {"(b,2)", "removed", "and 1 more"},
	} {
		got := textsOf(lastPicture(record(t, 2, script)), "tag", "key touched", "key gone", "tag gone")
		diff := cmp.Diff(want, got)
		if diff != "" {
			t.Errorf("%s (-want +got):\n%s", script, diff)
		}
	}
}

func TestEachCursorPointsAtItsOwnNode(t *testing.T) {
	p := lastPicture(record(t, MaxEntries, adds(MaxEntries)+"get nothing"))
	pointsAt := map[string]int{} // by pair, the x of its cursor's head
	pair := ""
	nodes := 0
	for _, shape := range p.Shapes {
		switch {
		case shape.Class == "key" && shape.Text != shape.Tip: // in a chain
			pair = shape.Tip
		case shape.Class == "cursor solid":
			var x int
			fmt.Sscanf(shape.Path, "M%d", &x)
			pointsAt[pair] = x
		case shape.Class == "key":
			nodes++
			if pointsAt[shape.Text] != shape.X {
				t.Errorf("%s is at %d, but its cursor points at %d", shape.Text, shape.X, pointsAt[shape.Text])
			}
		}
	}
	if nodes != MaxEntries {
		t.Errorf("%d nodes, want %d", nodes, MaxEntries)
	}
}

func TestEveryStepFitsTheOneFrame(t *testing.T) {
	r := record(t, 40, adds(MaxEntries+2)+"resize 3; destroy")
	f := frameFor(r.steps...)
	first := f.draw(r.steps[0])
	for _, step := range r.steps {
		p := f.draw(step)
		outside := func(shape draw.Shape) bool { return shape.X > first.Width || shape.Y > first.Height }
		if p.Width != first.Width || p.Height != first.Height || slices.ContainsFunc(p.Shapes, outside) {
			t.Errorf("%v does not fit %d by %d", step.Op, first.Width, first.Height)
		}
	}
}

func TestAPageStopsAtMaxStepsButKnowsTheLast(t *testing.T) {
	r := record(t, 1, adds(MaxSteps+5))
	slides := strings.Count(string(r.Page("test")), "<section>")
	if slides != 1+MaxSteps || r.Last.Op.Number != MaxSteps+4 {
		t.Errorf("%d slides, and the last step is %v", slides, r.Last.Op)
	}
}
