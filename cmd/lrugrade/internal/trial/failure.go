package trial

import (
	"slices"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrugrade/internal/links"
)

// A Failure is what a student is told of a check that failed.
type Failure struct {
	Code      string // the body of a test that fails in the same way; "" for a check of cost
	Got, Want string
	Hints     []string

	// What the student's own nodes showed, if anything.
	Break *Break
	Holds []string
}

// A Break is the call of a failure's Code after which the links were first wrong.
type Break struct {
	Call          string
	Line          int
	Before, After links.Diagram
}

func describe(s *stumble, suspects features) *Failure {
	if s.crashed && s.last().Apply != nil {
		s.steps[len(s.steps)-1].Want = "" // what it should return is beside the point
	}
	last := s.last()
	failure := &Failure{Got: text.Clip(s.got, 300), Want: text.Clip(last.Want, 300), Hints: hints(s, suspects)}
	if last.Want == "" {
		failure.Want = "it to return"
	}
	lines, _ := paste(s.steps)
	failure.Code = strings.Join(lines, "\n")
	return failure
}

// hints returns the hint of the call that failed. If that call only showed what
// an earlier one had done, the hint of the last suspect follows, or with no
// suspect, that of the last change.
func hints(s *stumble, suspects features) []string {
	last := s.last()
	failed := last.Result
	if failed == nil || s.crashed && last.Apply != nil {
		failed = last.Uses[0]
	}
	// If shrinking has left a second structure, that is the likeliest cause.
	if at := slices.IndexFunc(s.steps, func(step Step) bool { return step.op.On > 0 }); at >= 0 && s.steps[0].op.On == 0 {
		making := s.steps[at].Uses
		return []string{failed.Hint, making[len(making)-1].Hint}
	}
	if failed.Aside && last.Apply == nil && len(last.Uses) > 0 { // a cursor, and what has happened to it
		return []string{failed.Hint, last.Uses[0].Hint}
	}
	if before := s.steps[max(len(s.steps)-2, 0)]; before.op.Panics && !last.op.Panics {
		return []string{failed.Hint, before.Result.Hint}
	}
	if failed.Aside || suspects.has(failed) {
		return []string{failed.Hint}
	}
	for _, step := range slices.Backward(s.steps) {
		if at := slices.IndexFunc(step.Uses, suspects.has); at >= 0 {
			return []string{failed.Hint, step.Uses[at].Hint}
		}
		if len(suspects) == 0 && !s.crashed && step.Apply != nil && step.Uses[0] != failed {
			return []string{failed.Hint, step.Uses[0].Hint}
		}
	}
	return []string{failed.Hint}
}
