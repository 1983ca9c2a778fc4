package grade

import (
	"fmt"
	"go/ast"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/assignment"
	"example.com/lrukit/cmd/lrugrade/internal/source"
	"example.com/lrukit/cmd/lrugrade/internal/workspace"
)

// assemble puts a package's code on a stack, with the helpers that they import
// and an exercise's driver.
func (g *grading) assemble(own stack, layer int, code []source.File, exercise assignment.Exercise) *workspace.Workspace {
	w := g.toolchain.New(g.scratch)
	all := slices.Clone(code)
	for below, pkg := range g.work.Course[:layer] {
		if own[below] {
			w.AddCode(pkg.Folder, pkg.Code)
			all = append(all, pkg.Code...)
		} else {
			w.AddReference(pkg.Folder)
		}
	}
	w.AddCode(g.work.Course[layer].Folder, code)
	for _, helper := range g.work.Helpers(all) {
		w.AddCode(helper.Folder, helper.Code)
	}
	w.AddDriver(exercise.Driver)
	return w
}

// buildMetered builds the program that is run.
func (g *grading) buildMetered(w *workspace.Workspace, layer int) (*server, error) {
	var below []string
	for _, pkg := range assignment.Packages[:layer] {
		below = append(below, pkg.Name)
	}
	w.Meter()
	w.BlankUnused(below...)
	program, err := w.BuildServer(g.ctx)
	return g.newServer(program, w), err
}

// buildServer builds the program for an exercise's checks, metered.
func (g *grading) buildServer(own stack, layer int, code []source.File, exercise assignment.Exercise) (*server, error) {
	s, err := g.buildMetered(g.assemble(own, layer, code, exercise), layer)
	compileErr := asCompileError(err)
	if compileErr == nil {
		return s, err
	}
	if compileErr.Blame == workspace.Signature { // the student's part did compile
		s, stubsErr := g.buildWithStubs(own, layer, code, exercise)
		if other := asCompileError(stubsErr); other != nil && other.Blame != workspace.Signature {
			return nil, err
		}
		return s, stubsErr
	}
	// The compiler's words should be about the text that the student wrote.
	_, err = g.assemble(own, layer, code, exercise).BuildServer(g.ctx)
	if err == nil {
		err = fmt.Errorf("counting steps broke code that compiles:\n%s", compileErr.Output)
	}
	return nil, err
}

func (g *grading) buildWithStubs(own stack, layer int, code []source.File, exercise assignment.Exercise) (*server, error) {
	w := g.assemble(own, layer, code, exercise)
	w.AddStubs(exercise.Package)
	return g.buildMetered(w, layer)
}

// maxRepairs bounds the builds that look for what can be compiled.
const maxRepairs = 12

// buildFirstAlone builds the first of a package's two exercises after both
// failed to build together. It leaves out what does not compile, as long as that
// is all the second's, whose mark then gets the error. If not, it returns the error.
func (g *grading) buildFirstAlone(own stack, layer int, marks []Mark, together error) (*server, error) {
	first, second := exerciseOf(marks[0]), exerciseOf(marks[1])
	code := g.work.Course[layer].Code
	problems := asCompileError(together).Problems
	if asCompileError(together).Blame == workspace.Signature {
		problems = nil
	}
	for round := range maxRepairs {
		var ok bool
		code, ok = withoutSecond(code, problems, first, second, round > 0)
		if !ok {
			break
		}
		s, err := g.buildWithStubs(own, layer, code, first)
		if err == nil {
			return s, noteCompileError(marks[1:], together)
		}
		compileErr := asCompileError(err)
		if compileErr == nil {
			return nil, err
		} else if compileErr.Blame != workspace.Student {
			break
		}
		problems = compileErr.Problems
	}
	return nil, together
}

// withoutSecond takes the declarations with problems out of some code. It is
// false if one of them may belong to the first exercise. An import in one of the
// first's files may go only if it was used before something else went.
func withoutSecond(code []source.File, problems []workspace.Problem, first, second assignment.Exercise, isLater bool) ([]source.File, bool) {
	firstAPI := assignment.API(first.Package, first.Starter)
	secondAPI := assignment.API(second.Package, second.Starter)
	var kept []source.File
	dealtWith := 0
	for _, file := range code {
		parsed := source.Parse(file)
		declarations := parsed.Declarations()
		isShared := slices.ContainsFunc(declarations, func(d source.Declaration) bool { return slices.Contains(firstAPI, d.ID()) })
		var edits []source.Edit
		dropWhole := false
		for _, problem := range problems {
			if problem.Path != file.Path {
				continue
			}
			dealtWith++
			node := parsed.AtLine(problem.Line)
			spec, isImport := node.(*ast.ImportSpec)
			isSeconds := slices.ContainsFunc(declarations, func(d source.Declaration) bool {
				return d.Node == node && (slices.Contains(secondAPI, d.ID()) || slices.Contains(secondAPI, d.Receiver))
			})
			switch {
			case parsed.Err != nil || node == nil:
				dropWhole = true
			case isImport && (!isShared || isLater && strings.Contains(problem.Message, "not used")):
				edits = append(edits, source.RemoveImport(spec))
			case !isImport && (!isShared || isSeconds):
				edits = append(edits, source.Replace(node, ""))
			default:
				return nil, false
			}
		}
		if dropWhole && isShared {
			return nil, false
		} else if !dropWhole {
			kept = append(kept, parsed.Apply(edits))
		}
	}
	return kept, dealtWith == len(problems)
}
