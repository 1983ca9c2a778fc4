package grade

import (
	"cmp"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/lrukit/cmd/lrugrade/internal/assignment/fault"
	"example.com/lrukit/cmd/lrugrade/internal/kit"
	"example.com/lrukit/cmd/lrugrade/internal/submission"
	"example.com/lrukit/cmd/lrugrade/internal/workspace"
)

// sortingTime bounds the search for the tests that fail on correct code, which
// takes long only if many of them hang.
const sortingTime = time.Minute

// A suite is tests that run in one process, and how long they take on correct code.
type suite struct {
	tests []string
	takes time.Duration
}

// gradeTests marks a test exercise. A fault is caught only when tests that pass
// on both correct implementations fail on it, in the very same program.
func (g *grading) gradeTests(mark *Mark, ex exercise) error {
	mark.Notes = slices.Clone(g.work[ex.layer].TestNotes)
	program, tests, err := g.buildTests(mark, ex.layer)
	if err != nil {
		return err
	}
	var suites []suite
	if len(tests) > 0 {
		if suites, err = g.trustedSuites(mark, program, tests); err != nil {
			return err
		}
	}
	if len(suites) == 0 {
		mark.note("package %s has no test that can be used", submission.Packages[ex.layer])
		return nil
	}
	return inParallel(len(ex.faults), func(i int) error {
		for _, s := range suites {
			// A fault can make a test loop for ever, which is a catch.
			result, err := g.run(program, runTime/2+10*s.takes, ex.faults[i].Name, testFlags(s.tests)...)
			if mark.Items[i].Passed = !result.Succeeded(); err != nil || mark.Items[i].Passed {
				return err
			}
		}
		mark.Items[i].Detail = missed
		return nil
	})
}

const missed = "your tests pass on an implementation with this mistake"

func testFlags(tests []string) []string {
	return []string{"-test.paniconexit0", "-test.failfast", "-test.run=^(" + strings.Join(tests, "|") + ")$"}
}

// buildTests compiles a package's tests against the course API alone, leaving
// out each file that does not compile so.
func (g *grading) buildTests(mark *Mark, layer int) (program string, tests []string, err error) {
	defer g.takeSlot()()
	files := slices.DeleteFunc(slices.Clone(g.work[layer].Tests), func(file kit.File) bool {
		peeks := strings.Contains(file.Text, kit.Module+"/"+kit.Home)
		if peeks {
			mark.note("%s is left out: it imports the grader's own packages", file.Path)
		}
		return peeks
	})
	for len(files) > 0 {
		w := g.toolchain.New(g.scratch)
		for each := range submission.Packages {
			w.AddReference(each, false)
		}
		w.AddStudent(layer, files)
		var compileErr *workspace.CompileError
		if program, err = w.BuildTests(g.ctx, layer); err == nil {
			return program, testNames(files), nil
		} else if !errors.As(err, &compileErr) || compileErr.Blame == workspace.Grader {
			return "", nil, err
		}
		files = dropBlamed(mark, files, compileErr.Output)
	}
	return "", nil, nil
}

// dropBlamed returns the files that the compiler's output does not blame: at
// the start of a line, or failing that anywhere. It drops at least one.
func dropBlamed(mark *Mark, files []kit.File, output string) []kit.File {
	lines := strings.Split(output, "\n")
	for _, blames := range []func(line, file string) bool{
		func(line, file string) bool { return strings.HasPrefix(line, file+":") },
		func(line, file string) bool {
			return slices.ContainsFunc(strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" \t():", r) }), func(word string) bool {
				return path.Base(word) == path.Base(file)
			})
		},
		func(string, string) bool { return true },
	} {
		var kept []kit.File
		for _, file := range files {
			if i := slices.IndexFunc(lines, func(line string) bool { return blames(line, file.Path) }); i >= 0 {
				mark.note("%s is left out: it does not compile against the course API alone\n%s", file.Path, firstLines(lines[i], 1))
			} else {
				kept = append(kept, file)
			}
		}
		if len(kept) < len(files) {
			return kept
		}
	}
	return nil
}

var testName = regexp.MustCompile(`^(Test|Fuzz|Example)(\P{Ll}|$)`)

func testNames(files []kit.File) (names []string) {
	for _, file := range files {
		syntax, _ := parser.ParseFile(token.NewFileSet(), "", file.Text, parser.SkipObjectResolution)
		for _, declaration := range syntax.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && f.Recv == nil && testName.MatchString(f.Name.Name) && f.Name.Name != "TestMain" {
				names = append(names, f.Name.Name)
			}
		}
	}
	return names
}

// trustedSuites returns the tests that pass on both correct implementations: as
// one suite if they pass together, else as a suite each.
func (g *grading) trustedSuites(mark *Mark, program string, tests []string) ([]suite, error) {
	if all, failure, err := g.tryOnCorrect(program, tests); failure == "" {
		return []suite{all}, err
	}
	var singles []suite
	var passing []string
	start := time.Now()
	for i, test := range tests {
		if time.Since(start) > sortingTime {
			mark.note("%s and the %d after it are left out: those before took more than %v", test, len(tests)-i-1, sortingTime)
			break
		}
		single, failure, err := g.tryOnCorrect(program, []string{test})
		if err != nil {
			return nil, err
		} else if failure != "" {
			mark.note("%s is left out: it fails on a correct implementation\n%s", test, failure)
		} else {
			singles, passing = append(singles, single), append(passing, test)
		}
	}
	if len(singles) > 1 {
		if together, failure, err := g.tryOnCorrect(program, passing); failure == "" {
			return []suite{together}, err
		}
	}
	return singles, nil
}

func (g *grading) tryOnCorrect(program string, tests []string) (s suite, failure string, err error) {
	s.tests = tests
	for _, mode := range []string{fault.Careful, fault.Plain} {
		result, err := g.run(program, runTime, mode, testFlags(tests)...)
		if err != nil {
			return s, "", err
		}
		if !result.Succeeded() {
			failure = cause(result)
			if _, report, ok := strings.Cut(result.Output, "--- FAIL"); ok && result.Code == 1 {
				_, report, _ = strings.Cut(strings.TrimSuffix(report, "FAIL\n"), "\n")
				failure = firstLines(report, 10)
			}
			if mode == fault.Plain {
				failure += "\n(it passes on the other one, so it expects something that the course API does not promise)"
			}
			return s, cmp.Or(failure, "it called t.Fail"), nil
		}
		s.takes = max(s.takes, result.CPU)
	}
	return s, "", nil
}
