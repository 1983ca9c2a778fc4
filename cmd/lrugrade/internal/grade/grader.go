// Package grade marks a submission.
//
// An implementation exercise is compiled with a driver, and package trial runs
// its checks. A test exercise is compiled with the reference solution, and run
// once for each of its faults.
package grade

import (
	"cmp"
	"context"
	"os"
	"runtime"
	"slices"
	"sync"

	"example.com/lrukit/cmd/lrugrade/internal/assignment"
	"example.com/lrukit/cmd/lrugrade/internal/submission"
	"example.com/lrukit/cmd/lrugrade/internal/workspace"
)

// Settings are a teacher's choices.
type Settings struct {
	Worth []Points // of each exercise; one that is worth 0 is left out
	Seed  uint64   // of the random operations
}

// Exercises returns the numbers of those that are graded.
func (s Settings) Exercises() []int {
	var numbers []int
	for i, worth := range s.Worth {
		if worth > 0 {
			numbers = append(numbers, i+1)
		}
	}
	return numbers
}

// Grader marks submissions, several at once if it is asked to.
type Grader struct {
	Settings
	toolchain *workspace.Toolchain
	slots     chan struct{} // one for each process that may run at once
}

// NewGrader finds the Go toolchain.
func NewGrader(ctx context.Context, settings Settings) (*Grader, error) {
	toolchain, err := workspace.FindToolchain(ctx)
	return &Grader{settings, toolchain, make(chan struct{}, runtime.GOMAXPROCS(0))}, err
}

// GoVersion returns the version of Go that compiles the submissions.
func (g *Grader) GoVersion() string { return g.toolchain.Version }

// A grading is the work on one submission. Each part is done once, when first needed.
type grading struct {
	*Grader
	ctx     context.Context
	work    *submission.Submission
	scratch string

	code   [len(assignment.Packages)]func() ([]Mark, error) // each package's implementation exercises
	suites []*suite
}

// Grade marks a submission. An error means that there is no mark, because the
// grader itself failed.
func (g *Grader) Grade(ctx context.Context, work *submission.Submission) ([]Mark, error) {
	scratch, err := os.MkdirTemp("", "lrugrade")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)

	job := &grading{Grader: g, ctx: ctx, work: work, scratch: scratch}
	for layer := range job.code {
		job.code[layer] = sync.OnceValues(func() ([]Mark, error) { return job.gradeCode(layer) })
	}
	job.findSuites()
	numbers := g.Exercises()
	marks := make([]Mark, len(numbers))
	err = inParallel(len(numbers), func(i int) (err error) {
		marks[i], err = job.mark(numbers[i])
		return err
	})
	if err != nil {
		return nil, err
	}
	return marks, nil
}

func (g *grading) mark(number int) (Mark, error) {
	exercise := assignment.Exercises[number-1]
	layer := assignment.Layer(exercise.Package)
	mark := blankMark(number)
	if exercise.Checks == nil {
		if err := g.gradeTests(&mark, exercise); err != nil {
			return mark, err
		}
	} else {
		marks, err := g.code[layer]()
		if err != nil {
			return mark, err
		}
		mark = marks[slices.IndexFunc(marks, func(m Mark) bool { return m.Exercise == number })]
	}
	mark.Worth = g.Worth[number-1]
	passed, all := weights(mark)
	if passed < all && g.work.Skipped != nil {
		mark.note("%s is not graded: only the outermost course packages are", g.work.Skipped[0])
	}
	return mark, nil
}

// inParallel calls do for 0 to n-1, waits for all, and returns the first error.
func inParallel(n int, do func(i int) error) error {
	errs := make([]error, n)
	var all sync.WaitGroup
	for i := range n {
		all.Go(func() { errs[i] = do(i) })
	}
	all.Wait()
	return cmp.Or(errs...)
}

// takeSlot waits until another process may start.
func (g *Grader) takeSlot() (release func()) {
	g.slots <- struct{}{}
	return func() { <-g.slots }
}
