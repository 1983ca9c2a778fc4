package grade

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/kit/harness"
	"example.com/lrukit/cmd/lrugrade/internal/submission"
	"example.com/lrukit/cmd/lrugrade/internal/workspace"
)

// A stack says, for each layer below an exercise's own, whether the student's
// package stands there or the reference.
type stack [cacheLayer]bool

// gradeCode marks an implementation exercise.
func (g *grading) gradeCode(mark *Mark, ex exercise) error {
	pkg := g.work[ex.layer]
	mark.Notes = slices.Clone(pkg.Notes)
	if obstacle := g.obstacle(ex.layer); obstacle != "" {
		mark.note("%s", obstacle)
		return nil
	}
	program, w, err := g.buildOnBestStack(mark, ex)
	var compileErr *workspace.CompileError
	if errors.As(err, &compileErr) && compileErr.Blame != workspace.Grader {
		lead := "it does not compile"
		if compileErr.Blame == workspace.Signature {
			lead = "a name or a signature differs from the starter's, so the checks do not compile"
		}
		mark.note("%s:\n%s", lead, firstLines(compileErr.Output, 12))
		return nil
	} else if err != nil {
		return err
	}

	failures := make([]string, len(ex.checks))
	err = inParallel(len(ex.checks), func(i int) (err error) {
		failures[i], err = g.runCheck(program, i)
		return err
	})
	for _, verdict := range failures[len(mark.Items):] {
		if breach, ok := strings.CutPrefix(verdict, harness.Breach); ok {
			mark.note("%s\n%s: %s", forfeit, mainType(pkg.Code), breach)
			return err
		}
	}
	for i := range mark.Items {
		mark.Items[i].Passed, mark.Items[i].Detail = failures[i] == "", w.Translate(failures[i])
	}
	return err
}

const forfeit = "a broken rule forfeits the exercise:"

// obstacle says why a student's package is not to be compiled, if it is not.
func (g *grading) obstacle(layer int) string {
	pkg := g.work[layer]
	if pkg.Unreadable != "" {
		return "it does not compile:\n" + pkg.Unreadable
	}
	if len(pkg.Code) == 0 {
		return fmt.Sprintf("package %s is missing: there is no Go file in a folder of that name", submission.Packages[layer])
	}
	if broken := breaches(layer, pkg.Code); broken != nil {
		return forfeit + "\n" + firstLines(strings.Join(broken, "\n"), 12)
	}
	return ""
}

// buildOnBestStack builds an exercise's checks so that a bug is charged once:
// each package below that lost a point is replaced by the reference.
func (g *grading) buildOnBestStack(mark *Mark, ex exercise) (program string, w *workspace.Workspace, err error) {
	var sound, usable stack
	for layer := range ex.layer {
		usable[layer] = g.obstacle(layer) == ""
		if sound[layer], err = g.isSound(layer); err != nil {
			return "", nil, err
		}
	}
	// Code that calls extras of the student's own may not compile on the
	// reference, nor the reference on the student's, so other stacks are tried in
	// turn. The first error that is the student's is kept.
	stacks, anyReplaced := []stack{sound}, slices.Contains(sound[:ex.layer], false)
	for _, other := range []stack{{sound[typesLayer], sound[listLayer]}, {}, {sound[typesLayer], usable[listLayer], usable[tableLayer]}, usable} {
		if anyReplaced && !slices.Contains(stacks, other) {
			stacks = append(stacks, other)
		}
	}
	var firstErr *workspace.CompileError
	for _, own := range stacks {
		var compileErr *workspace.CompileError
		if program, w, err = g.buildOn(own, ex); errors.As(err, &compileErr) {
			if firstErr == nil || firstErr.Blame == workspace.Grader {
				firstErr = compileErr
			}
			continue
		}
		for layer, name := range submission.Packages[:ex.layer] {
			if ex.layer > listLayer && !own[layer] {
				mark.note("graded on a correct package %s, so that no mistake is charged twice", name)
			} else if own[layer] && !sound[layer] {
				mark.note("graded on your own package %s, mistakes and all: this exercise uses more of it than the course API", name)
			}
		}
		return program, w, err
	}
	return "", nil, firstErr
}

// isSound reports whether a student's package has all its implementation points.
func (g *grading) isSound(layer int) (bool, error) {
	for number, ex := range exercises {
		if ex.checks != nil && ex.layer == layer {
			mark, err := g.marks[number]()
			if score, max := Total(mark); err != nil || score < max {
				return false, err
			}
		}
	}
	return true, nil
}

// buildOn builds an exercise's checks on one stack, metered.
func (g *grading) buildOn(own stack, ex exercise) (string, *workspace.Workspace, error) {
	defer g.takeSlot()()
	assemble := func() *workspace.Workspace {
		w := g.toolchain.New(g.scratch)
		for layer := range ex.layer {
			if own[layer] {
				w.AddStudent(layer, g.work[layer].Code)
			} else {
				w.AddReference(layer, true)
			}
		}
		w.AddStudent(ex.layer, g.work[ex.layer].Code)
		return w
	}
	w := assemble()
	w.Meter()
	program, err := w.BuildChecks(g.ctx, ex.checksIn)
	var compileErr *workspace.CompileError
	if !errors.As(err, &compileErr) {
		return program, w, err
	}
	if compileErr.Blame == workspace.Signature { // the student's part did compile
		if w = assemble(); w.AddStubs(ex.layer) {
			w.Meter()
			if program, err := w.BuildChecks(g.ctx, ex.checksIn); !errors.As(err, &compileErr) || compileErr.Blame == workspace.Signature {
				return program, w, err
			}
		}
		return "", nil, err
	}
	// The compiler's words should be about the text that the student wrote.
	if _, err := assemble().BuildChecks(g.ctx, ex.checksIn); err != nil {
		return "", nil, err
	}
	return "", nil, fmt.Errorf("counting steps broke code that compiles:\n%s", compileErr.Output)
}

// runCheck returns why a check failed, or "" only on a verdict that it passed.
func (g *grading) runCheck(program string, index int) (failure string, err error) {
	verdictFile := filepath.Join(filepath.Dir(program), "verdict"+strconv.Itoa(index))
	result, err := g.run(program, runTime, "", strconv.Itoa(index), verdictFile)
	if err != nil {
		return "", err
	}
	if _, why, failed := strings.Cut(result.Output, harness.Fault); failed && result.Code == harness.FaultExitCode {
		return "", fmt.Errorf("a check could not report: %s", firstLines(why, 3))
	}
	verdict, readErr := os.ReadFile(verdictFile)
	switch {
	case readErr != nil || len(verdict) == 0 || !result.Succeeded():
		return "got:  " + cause(result) + "\nwant: the check to finish", nil
	case string(verdict) == harness.Passed:
		return "", nil
	}
	return string(verdict), nil
}
