package grade

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/assignment"
	"example.com/lrukit/cmd/lrugrade/internal/trial"
	"example.com/lrukit/cmd/lrugrade/internal/workspace"
)

const forfeit = "a broken rule forfeits the exercise:"

// A stack says, for each layer below a package, whether the student's package
// stands there or the reference.
type stack [len(assignment.Packages)]bool

// codeMarks returns blank marks for a package's implementation exercises.
func (g *grading) codeMarks(layer int) []Mark {
	var marks []Mark
	for i, exercise := range assignment.Exercises {
		if exercise.Checks != nil && assignment.Layer(exercise.Package) == layer {
			mark := blankMark(i + 1)
			mark.Notes = slices.Clone(g.work.Course[layer].Notes)
			marks = append(marks, mark)
		}
	}
	return marks
}

func exerciseOf(mark Mark) assignment.Exercise { return assignment.Exercises[mark.Exercise-1] }

func noteOnAll(marks []Mark, format string, args ...any) {
	for i := range marks {
		marks[i].note(format, args...)
	}
}

// gradeCode marks a package's implementation exercises. So that a bug is charged
// once, each package below that has one is replaced by the reference.
func (g *grading) gradeCode(layer int) ([]Mark, error) {
	if obstacle := g.obstacle(layer); obstacle != "" {
		marks := g.codeMarks(layer)
		noteOnAll(marks, "%s", obstacle)
		return marks, nil
	}
	var sound, usable stack
	for below := range layer {
		marks, err := g.code[below]()
		if err != nil {
			return nil, err
		}
		passed, all := weights(marks...)
		sound[below] = passed == all
		usable[below] = passed > 0
	}

	// The code may count on something in the student's own packages that the
	// reference lacks. So if it loses points, it also gets its chance on those.
	var best []Mark
	var bestErr error
	for _, own := range stacksToTry(layer, sound, usable) {
		if best != nil && own != usable {
			continue
		}
		marks, err := g.gradeOn(own, layer, best == nil)
		if isCompileError(err) {
			bestErr = moreUseful(bestErr, err)
			continue
		} else if err != nil {
			return nil, err
		}
		noteStack(marks, layer, own, sound)
		passed, all := weights(marks...)
		bestPassed, _ := weights(best...)
		if best == nil || passed > bestPassed {
			best = marks
		}
		if passed == all {
			break
		}
	}
	if best != nil {
		return best, nil
	}
	marks := g.codeMarks(layer)
	return marks, noteCompileError(marks, bestErr)
}

// stacksToTry starts with the student's sound packages. Code that calls extras
// of the student's own may not compile on the reference, nor the reference on
// the student's packages, so there are others to fall back on.
func stacksToTry(layer int, sound, usable stack) []stack {
	stacks := []stack{sound}
	firstUnsound := slices.Index(sound[:layer], false)
	if firstUnsound < 0 {
		return stacks
	}
	var soundFromTheBottom, allReference stack
	copy(soundFromTheBottom[:firstUnsound], sound[:])
	usableOnSoundTypes := usable
	usableOnSoundTypes[0] = sound[0]
	for _, other := range []stack{soundFromTheBottom, allReference, usableOnSoundTypes, usable} {
		if !slices.Contains(stacks, other) {
			stacks = append(stacks, other)
		}
	}
	return stacks
}

func noteStack(marks []Mark, layer int, own, sound stack) {
	for below, pkg := range assignment.Packages[:layer] {
		if !own[below] && layer > 1 { // the list does not need package types
			noteOnAll(marks, "graded on a correct package %s, so that no mistake is charged twice", pkg.Name)
		} else if own[below] && !sound[below] {
			noteOnAll(marks, "graded on your own package %s, mistakes and all: this exercise uses more of it than the course API", pkg.Name)
		}
	}
}

func asCompileError(err error) *workspace.CompileError {
	var compileErr *workspace.CompileError
	errors.As(err, &compileErr)
	return compileErr
}

func isCompileError(err error) bool { return asCompileError(err) != nil }

// moreUseful prefers the first compile error that is the student's.
func moreUseful(first, next error) error {
	if first == nil || asCompileError(first).Blame == workspace.Grader {
		return next
	}
	return first
}

// noteCompileError returns any error that is not the student's to pay for.
func noteCompileError(marks []Mark, err error) error {
	compileErr := asCompileError(err)
	if compileErr == nil || compileErr.Blame == workspace.Grader {
		return err
	}
	lead := "it does not compile"
	if compileErr.Blame == workspace.Signature {
		lead = "a name or a signature differs from the starter's, so the checks do not compile"
	}
	noteOnAll(marks, "%s:\n%s", lead, firstLines(compileErr.Output, 12))
	return nil
}

// obstacle says why a student's package is not to be compiled, if it is not.
func (g *grading) obstacle(layer int) string {
	pkg := &g.work.Course[layer]
	for _, each := range append(g.work.Helpers(pkg.Code), pkg) {
		if each.Unreadable != "" {
			return "it does not compile:\n" + each.Unreadable
		}
	}
	if len(pkg.Code) == 0 {
		return fmt.Sprintf("package %s is missing: there is no Go file in a folder of that name, or with that package clause%s",
			pkg.Folder, g.work.Strays())
	}
	if broken := breaches(g.work, layer); broken != nil {
		return forfeit + "\n" + firstLines(strings.Join(broken, "\n"), 12)
	}
	return ""
}

// gradeOn marks a package on one stack. isFirst says that no other has compiled.
func (g *grading) gradeOn(own stack, layer int, isFirst bool) ([]Mark, error) {
	defer g.takeSlot()()
	marks := g.codeMarks(layer)
	code := g.work.Course[layer].Code
	built := marks
	server, err := g.buildServer(own, layer, code, exerciseOf(marks[len(marks)-1]))
	if isCompileError(err) && len(marks) > 1 {
		built = marks[:1]
		server, err = g.buildFirstAlone(own, layer, marks, err)
	}
	if err != nil {
		return nil, err
	}
	defer server.stop()

	suite := assignment.Packages[layer].Suite
	breach, err := trial.Breach(suite, server, packageOf(g.work, layer))
	if breach != "" || err != nil {
		noteOnAll(marks, "%s\n%s: %s", forfeit, mainType(layer, code), breach)
		return marks, err
	}
	var checks [][]trial.Check
	for _, mark := range built {
		checks = append(checks, exerciseOf(mark).Checks)
	}
	verdicts, err := trial.Judge(suite, server, g.Seed, checks...)
	for i := range verdicts {
		g.record(&marks[i], verdicts[i], marks[len(marks)-1-i].Exercise)
		if isFirst {
			g.excuseWhatLiesBelow(&marks[i], verdicts[i], own, layer)
		}
	}
	return marks, err
}
