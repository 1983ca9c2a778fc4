package grade

import (
	"cmp"
	"context"
	"os"
	"runtime"
	"sync"

	"example.com/lrukit/cmd/lrugrade/internal/submission"
	"example.com/lrukit/cmd/lrugrade/internal/workspace"
)

// Grader marks submissions.
type Grader struct {
	toolchain *workspace.Toolchain
	slots     chan struct{} // one for each process that may run at once
}

// NewGrader finds the Go toolchain.
func NewGrader(ctx context.Context) (*Grader, error) {
	toolchain, err := workspace.FindToolchain(ctx)
	return &Grader{toolchain, make(chan struct{}, runtime.GOMAXPROCS(0))}, err
}

// A grading is the work on one submission.
type grading struct {
	*Grader
	ctx     context.Context
	work    *submission.Submission
	scratch string
	marks   [Exercises + 1]func() (Mark, error) // each is worked out once, when first needed
}

// Grade marks the numbered exercises of a folder or a zip. An error means that
// there is no mark: the submission was refused, or the grader itself failed.
func (g *Grader) Grade(ctx context.Context, name string, numbers []int) ([]Mark, error) {
	work, err := submission.Load(name)
	if err != nil {
		return nil, err
	}
	scratch, err := os.MkdirTemp("", "lrugrade")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)

	job := &grading{Grader: g, ctx: ctx, work: work, scratch: scratch}
	for number := 1; number <= Exercises; number++ {
		job.marks[number] = sync.OnceValues(func() (Mark, error) {
			mark := blankMark(number)
			grade := job.gradeTests
			if exercises[number].checks != nil {
				grade = job.gradeCode
			}
			err := grade(&mark, exercises[number])
			if score, _ := Total(mark); score == 0 && work[exercises[number].layer].Copy != "" {
				mark.note("%s is not graded: only the outermost course packages are", work[exercises[number].layer].Copy)
			}
			return mark, err
		})
	}
	marks := make([]Mark, len(numbers))
	err = inParallel(len(numbers), func(i int) (err error) {
		marks[i], err = job.marks[numbers[i]]()
		return err
	})
	if err != nil {
		return nil, err
	}
	return marks, nil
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
