// Package class grades a course site's download: it finds the students in it,
// and writes their marks, a page for each, and a summary.
package class

import (
	"context"
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"example.com/lrukit/cmd/lrugrade/internal/feedback"
	"example.com/lrukit/cmd/lrugrade/internal/grade"
	"example.com/lrukit/cmd/lrugrade/internal/submission"
)

// limits bound the whole download. Each student's part has the usual ones too.
var limits = submission.Limits{Files: 500_000, ZipBytes: 8 << 30}

// A Tally counts the students of one run.
type Tally struct {
	Graded, Unchanged, NoMark int
	Faults                    int // those of NoMark on whom the grader itself failed
}

// An outcome is what became of one student.
type outcome struct {
	marks   []grade.Mark
	problem error
	skipped []string // what may have held another solution
	key     string   // under which the marks are stored
	isNew   bool
	isFault bool
}

// Grade grades a download into the folder out. It calls say, never twice at
// once, with a line for each student and for each file that is left out.
func Grade(ctx context.Context, grader *grade.Grader, download, out string, say func(string)) (Tally, error) {
	entries, done, err := submission.List(download, limits)
	if err != nil {
		return Tally{}, fmt.Errorf("%s: %w", download, err)
	}
	defer done()
	students, leftOut, err := roster(withoutResults(entries, download, out))
	if err != nil {
		return Tally{}, fmt.Errorf("%s: %w", download, err)
	}
	if err := claimFolder(out); err != nil {
		return Tally{}, err
	}
	store, err := newStore(out, grader)
	if err != nil {
		return Tally{}, err
	}
	for _, name := range leftOut {
		say("left out, since it belongs to no student: " + name)
	}
	for _, s := range students {
		if len(s.canvasArchives) > 1 {
			say("taken for one Canvas user's: " + strings.Join(s.canvasArchives, ", "))
		}
	}

	outcomes := gradeAll(ctx, grader, store, students, say)
	if ctx.Err() != nil {
		return Tally{}, ctx.Err()
	}
	if err := writeResults(out, grader.Exercises(), students, outcomes, leftOut); err != nil {
		return Tally{}, err
	}
	if len(students) == 1 && outcomes[0].problem != nil {
		say("if " + students[0].submission + " holds the whole class, name that as the download")
	}
	var tally Tally
	var keys []string
	for _, o := range outcomes {
		tally.add(o)
		keys = append(keys, o.key)
	}
	return tally, store.keepOnly(keys)
}

func (t *Tally) add(o outcome) {
	switch {
	case o.problem != nil:
		t.NoMark++
	case o.isNew:
		t.Graded++
	default:
		t.Unchanged++
	}
	if o.isFault {
		t.Faults++
	}
}

// withoutResults leaves out the results of this run and of others, in case they
// are kept inside the download.
func withoutResults(entries []submission.Entry, download, out string) []submission.Entry {
	download, _ = filepath.Abs(download) // if these fail, so does Rel
	out, _ = filepath.Abs(out)
	var results []string
	if inside, err := filepath.Rel(download, out); err == nil {
		results = append(results, filepath.ToSlash(inside)+"/")
	}
	for _, e := range entries {
		folder, name := path.Split(e.Path)
		if name == marksFile && folder != "" && isOurFolder(filepath.Join(download, folder)) {
			results = append(results, folder)
		}
	}
	return slices.DeleteFunc(entries, func(e submission.Entry) bool {
		return slices.ContainsFunc(results, func(folder string) bool { return strings.HasPrefix(e.Path+"/", folder) })
	})
}

// gradeAll has a student under way for each core. One student's exercises wait
// for each other, so alone they would leave cores idle.
func gradeAll(ctx context.Context, grader *grade.Grader, store *store, students []*student, say func(string)) []outcome {
	outcomes := make([]outcome, len(students))
	next := make(chan int)
	var workers sync.WaitGroup
	var progress sync.Mutex
	finished := 0
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := range next {
				outcomes[i] = gradeStudent(ctx, grader, store, students[i])
				progress.Lock()
				finished++
				if ctx.Err() == nil {
					say(fmt.Sprintf("[%d/%d] %s: %s", finished, len(students), students[i].name, outcomes[i]))
				}
				progress.Unlock()
			}
		})
	}
	for i := 0; i < len(students) && ctx.Err() == nil; i++ {
		next <- i
	}
	close(next)
	workers.Wait()
	return outcomes
}

func gradeStudent(ctx context.Context, grader *grade.Grader, store *store, s *student) outcome {
	work, err := submission.Read(s.entries)
	if err == nil && !work.HasCode() {
		err = errors.New("it has no Go file of the assignment's packages" + work.Strays())
	}
	if err != nil {
		return outcome{problem: err}
	}
	key := store.keyOf(work)
	if marks, ok := store.load(key); ok {
		return outcome{marks: marks, skipped: work.Skipped, key: key, isNew: !slices.Contains(store.earlier, key)}
	}
	marks, err := grader.Grade(ctx, work)
	if err == nil {
		err = store.save(key, marks)
	}
	if err != nil {
		return outcome{problem: fmt.Errorf("the grader failed: %w", err), isFault: true}
	}
	return outcome{marks: marks, skipped: work.Skipped, key: key, isNew: true}
}

func (o outcome) String() string {
	if o.problem != nil {
		return "no mark: " + o.problem.Error()
	}
	score, worth := grade.Total(o.marks...)
	line := fmt.Sprintf("%s/%s", score, worth)
	if !o.isNew {
		line += " (unchanged)"
	}
	if o.skipped != nil {
		line += "; not graded: " + strings.Join(o.skipped, ", ")
	}
	return line
}

func (o outcome) row(s *student, link string) feedback.Row {
	return feedback.Row{Name: s.name, ID: s.id, Late: s.late, Link: link, Marks: o.marks, Problem: o.problem, Skipped: o.skipped}
}
