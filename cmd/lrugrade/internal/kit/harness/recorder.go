package harness

import (
	"errors"
	"fmt"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/kit/meter"
)

// A Recorder makes calls of the student's code, and keeps each as a line of Go.
// A call that goes wrong ends the script.
type Recorder struct {
	lines []string
}

type failure struct {
	text    string
	ops     int // how many it took
	overran bool
}

func replay(m Machine, ops []Op) (f *failure) {
	var r Recorder
	done := 0
	defer func() {
		if value := recover(); value != nil {
			var ok bool
			if f, ok = value.(*failure); !ok {
				panic(value)
			}
			f.ops = done + 1
		}
	}()
	for ; done < len(ops); done++ {
		m.Do(&r, ops[done])
	}
	return nil
}

func (r *Recorder) fail(lastLines, got, want string, overran bool) {
	code := strings.Join(append(r.lines, lastLines), "\n")
	panic(&failure{overran: overran, text: fmt.Sprintf("\t%s\ngot:  %.300s\nwant: %s", strings.ReplaceAll(code, "\n", "\n\t"), got, want)})
}

// A crash is a panic in the student's code.
type crash struct {
	value any
	where string
}

func (c *crash) overran() bool {
	_, ok := c.value.(meter.Overrun)
	return ok
}

func (c *crash) String() string {
	if c.overran() {
		return fmt.Sprint(c.value, c.where)
	}
	meter.Allow(10_000) // the value's Error method may be the student's
	return fmt.Sprintf("panic: %.200v%s", c.value, c.where)
}

// protect runs call with an allowance of steps.
func protect(steps int, call func()) (c *crash) {
	defer func() {
		if value := recover(); value != nil {
			c = &crash{value, studentFrame()}
		}
	}()
	meter.Allow(steps)
	call()
	return nil
}

// studentFrame returns the innermost place on the stack that the student wrote.
// Whatever the grader adds to a course package has "lrugrade" in its file name.
func studentFrame() string {
	for _, frame := range meter.Stack() {
		if !strings.Contains(frame.File, "lrugrade") {
			return fmt.Sprintf(", at %s:%d", frame.File, frame.Line)
		}
	}
	return ""
}

// allowance is far more steps than a call needs on a script's few dozen elements.
func allowance(code string) int {
	switch {
	case strings.Contains(code, ".New"), strings.Contains(code, ".Destroy"):
		return 1_000_000 // they may visit every bucket
	case strings.Contains(code, ".String"):
		return 5_000 // going round a cycle, each step copies a longer string
	}
	return 100_000
}

// Call makes a call whose Go is code.
func (r *Recorder) Call(code string, call func()) {
	if c := protect(allowance(code), call); c != nil {
		if _, expression, declares := strings.Cut(code, " := "); declares {
			code = "_ = " + expression
		}
		r.fail(code, c.String(), "it to return", c.overran())
	}
	r.lines = append(r.lines, code)
}

// Expect makes a call with one result, and compares that with want.
func Expect[T comparable](r *Recorder, code string, want T, call func() T) {
	r.ExpectResults(Results{Names: "got", Code: code, WrongIf: fmt.Sprintf("got != %#v", want), Want: fmt.Sprintf("%#v", want)},
		func() (string, bool) {
			got := call()
			return fmt.Sprintf("%#v", got), got == want
		})
}

// ExpectLookup is Expect for a call such as Get. For a miss, want is 0.
func (r *Recorder) ExpectLookup(code string, want int, present bool, call func() (int, bool)) {
	results := Results{Names: "got, ok", Code: code, WrongIf: "got != 0 || ok", Want: "0, false"}
	if present {
		results.WrongIf, results.Want = fmt.Sprintf("got != %d || !ok", want), fmt.Sprintf("%d, true", want)
	}
	r.ExpectResults(results, func() (string, bool) {
		got, ok := call()
		return fmt.Sprintf("%d, %t", got, ok), ok == present && got == want
	})
}

// Results are the pieces of "if Names := Code; WrongIf { fail, wanting Want }".
type Results struct {
	Names, Code, WrongIf, Want string
}

// ExpectResults makes a call that says what it got, and whether that is right.
func (r *Recorder) ExpectResults(e Results, call func() (got string, right bool)) {
	var got string
	var right bool
	c := protect(allowance(e.Code), func() { got, right = call() })
	test := fmt.Sprintf("if %s := %s; %s {\n\tt.Fatal(\"got\", %[1]s)\n}", e.Names, e.Code, e.WrongIf)
	if c != nil {
		r.fail(test, c.String(), e.Want, c.overran())
	} else if !right {
		r.fail(test, got, e.Want, false)
	}
	r.lines = append(r.lines, strings.Repeat("_, ", strings.Count(e.Names, ","))+"_ = "+e.Code)
}

// ExpectPanic makes a call that must panic with want, whose Go is wantCode.
func (r *Recorder) ExpectPanic(code, wantCode string, want error, call func()) {
	test := fmt.Sprintf("defer func() {\n\tif got := recover(); got == nil || got != %s {\n\t\tt.Fatal(\"got\", got)\n\t}\n}()\n%s", wantCode, code)
	c := protect(allowance(code), call)
	if c == nil {
		r.fail(test, "no panic", "a panic with "+wantCode, false)
	} else if err, _ := c.value.(error); want == nil || !errors.Is(err, want) {
		r.fail(test, c.String(), "a panic with "+wantCode, c.overran())
	}
	r.lines = append(r.lines, fmt.Sprintf("func() { defer func() { recover() }(); %s }()", code))
}
