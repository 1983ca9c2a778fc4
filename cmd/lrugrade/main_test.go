package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/cmd/internal/cli/clitest"
)

func lrugrade(args ...string) clitest.Result { return clitest.Run(command, "", args...) }

func TestThisRepositoryScores100(t *testing.T) {
	slow(t)
	clitest.Contains(t, lrugrade("check", "../..").Succeeded(t), "100/100")
}

func TestStarterCompilesAndScores0(t *testing.T) {
	slow(t)
	starter := filepath.Join(t.TempDir(), "new", "starter")
	lrugrade("init", starter).Succeeded(t)
	build := exec.Command("go", "build", "./...")
	build.Dir = starter
	if output, err := build.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
	got := lrugrade("check", starter)
	if clitest.Contains(t, got.Out, "  0/100", "list.New is not written yet"); got.Code != 1 || strings.Contains(got.Out, "left out") {
		t.Errorf("exit code %d:\n%s", got.Code, got.Out)
	}
}

func TestInitNeverOverwrites(t *testing.T) {
	folder := solution{"lru/lru.go": "mine"}.write(t, t.TempDir())
	lrugrade("init", folder).Failed(t, 2, "lru.go already exists, so nothing was written")
	entries, _ := os.ReadDir(folder)
	if kept := readSolution(t, folder)["lru/lru.go"]; kept != "mine" || len(entries) != 1 {
		t.Errorf("lru.go is %q, beside %v", kept, entries)
	}
}

func TestWrongCalls(t *testing.T) {
	for line, want := range map[string]string{
		"init":                         "name one folder",
		"check":                        "name a submission",
		"check . -exercise 9":          "-exercise is 9",
		"check . -format xml":          `unknown -format "xml"`,
		"check a b -format gradescope": "takes one submission",
		"check nowhere":                "no mark for nowhere: cannot read",
		"mark .":                       "unknown command",
	} {
		lrugrade(strings.Fields(line)...).Failed(t, 2, want)
	}
}

func TestTheGradersOwnFaultIsNoZero(t *testing.T) {
	for variable, want := range map[string]string{"GOCACHE": "go build failed", "PATH": "go command is not on PATH"} {
		t.Run(variable, func(t *testing.T) {
			t.Setenv(variable, clitest.File(t, "not a folder", ""))
			got := lrugrade("check", "-format", "gradescope", "testdata/textbook")
			if got.Failed(t, 2, want); got.Out != "" {
				t.Errorf("it printed %s", got.Out)
			}
		})
	}
}

func TestClassMarks(t *testing.T) {
	t.Chdir(solution{"=SUM(1,2)/notes.txt": "", "torn.zip": "PK"}.write(t, t.TempDir()))
	got := lrugrade("check", "-format", "csv", "torn.zip", "=SUM(1,2)")
	got.Failed(t, 2, "no mark for torn.zip")
	rows, err := csv.NewReader(strings.NewReader(got.Out)).ReadAll()
	want := [][]string{
		{"submission", "ex1", "ex2", "ex3", "ex4", "ex5", "ex6", "ex7", "ex8", "total", "error"},
		{"torn.zip", "", "", "", "", "", "", "", "", "", "it is neither a folder nor a whole zip (zip: not a valid zip file)"},
		{"'=SUM(1,2)", "0", "0", "0", "0", "0", "0", "0", "0", "0", ""},
	}
	if diff := cmp.Diff(want, rows); diff != "" || err != nil {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}

func TestBothPointsTablesAreCurrent(t *testing.T) {
	var points [9]int
	for _, test := range (solution{}).grade(t, 0).Tests {
		points[test.Number[0]-'0'] += test.MaxScore
	}
	for _, name := range []string{"../../docs/grading.md", "internal/assignment/starter/README.md"} {
		page, _ := os.ReadFile(name)
		for exercise := 1; exercise <= 8; exercise++ {
			_, row, _ := strings.Cut(string(page), fmt.Sprintf("\n| %d |", exercise))
			if row, _, _ = strings.Cut(row, "\n"); !strings.HasSuffix(row, fmt.Sprintf("| %d |", points[exercise])) {
				t.Errorf("%s: exercise %d is worth %d, not%s", name, exercise, points[exercise], row)
			}
		}
	}
}

func TestRunAutograder(t *testing.T) {
	slow(t)
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("no bash on PATH")
	}
	root := t.TempDir()
	os.Mkdir(filepath.Join(root, "results"), 0o777)
	if output, err := exec.Command("go", "build", "-o", filepath.Join(root, "source", "lrugrade"), ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	run := func() (results []byte, err error) {
		script := exec.Command("bash", "../../docs/gradescope/run_autograder")
		script.Env = append(os.Environ(), "AUTOGRADER="+root)
		err = script.Run()
		results, _ = os.ReadFile(filepath.Join(root, "results", "results.json"))
		return results, err
	}
	if results, err := run(); err == nil || results != nil {
		t.Errorf("with no submission: %v, %s", err, results)
	}
	solution{"types/types.go": textbook(t)["types/types.go"]}.write(t, filepath.Join(root, "submission"))
	if results, err := run(); err != nil || parseResults(t, string(results)).Score != 4 {
		t.Errorf("%v, %s", err, results)
	}
}
