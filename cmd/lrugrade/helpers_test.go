package main

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"example.com/lrukit/cmd/internal/cli/clitest"
)

// A solution is a submission's files, by path.
type solution map[string]string

// slow marks a test that compiles and runs submissions.
func slow(t *testing.T) {
	if testing.Short() {
		t.Skip("grading takes seconds; run without -short")
	}
	t.Parallel()
}

// readSolution reads the course packages' code, without tests, from a folder.
func readSolution(t *testing.T, folder string) solution {
	s := solution{}
	for _, pkg := range []string{"types", "list", "hashtbl", "lru"} {
		names, _ := fs.Glob(os.DirFS(folder), pkg+"/*.go")
		for _, name := range names {
			source, err := os.ReadFile(filepath.Join(folder, name))
			if err != nil {
				t.Fatal(err)
			}
			if !strings.HasSuffix(name, "_test.go") {
				s[name] = string(source)
			}
		}
	}
	return s
}

// textbook has fixed buckets, and removes and conses on a hit. It has another
// module's name, and no go.mod.
func textbook(t *testing.T) solution { return readSolution(t, "testdata/textbook") }

// edit replaces text in a file: old, new, old, new and so on.
func (s solution) edit(t *testing.T, name string, pairs ...string) solution {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(s[name], pairs[i]) {
			t.Fatalf("%s has no %q", name, pairs[i])
		}
		s[name] = strings.Replace(s[name], pairs[i], pairs[i+1], 1)
	}
	return s
}

func (s solution) write(t *testing.T, folder string) string {
	for name, source := range s {
		path := filepath.Join(folder, name)
		os.MkdirAll(filepath.Dir(path), 0o777)
		if err := os.WriteFile(path, []byte(source), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// results is Gradescope's results.json, through which most tests read marks.
type results struct {
	Score int
	Tests []struct {
		Name, Number, Status, Output string
		Score                        int
		MaxScore                     int `json:"max_score"`
	}
}

func parseResults(t *testing.T, data string) (r results) {
	if err := json.Unmarshal([]byte(data), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

// grade marks one exercise, or with 0 all.
func (s solution) grade(t *testing.T, exercise int) results {
	t.Helper()
	args := []string{"check", "-format", "gradescope", s.write(t, t.TempDir())}
	if exercise > 0 {
		args = append(args, "-exercise", strconv.Itoa(exercise))
	}
	return parseResults(t, clitest.Run(command, "", args...).Succeeded(t))
}

// failed lists the failed checks of these exercises, such as "2.7 3.1". An
// exercise in which all failed is its number alone.
func (r results) failed(exercises string) string {
	var failed []string
	for _, exercise := range strings.Split(exercises, "") {
		var numbers []string
		all := true
		for _, test := range r.Tests {
			if strings.HasPrefix(test.Number, exercise+".") && test.Status == "failed" {
				numbers = append(numbers, test.Number)
			} else if strings.HasPrefix(test.Number, exercise+".") {
				all = false
			}
		}
		if all && numbers != nil {
			numbers = []string{exercise}
		}
		failed = append(failed, numbers...)
	}
	return strings.Join(failed, " ")
}

const code = "12357" // the implementation exercises

// expect checks which checks of these exercises failed, and what was said.
func (r results) expect(t *testing.T, exercises, failed string, said ...string) {
	t.Helper()
	output := ""
	for _, test := range r.Tests {
		output += test.Output + "\n"
	}
	if got := r.failed(exercises); got != failed {
		t.Errorf("failed %q, want %q:\n%.3000s", got, failed, output)
	}
	clitest.Contains(t, output, said...)
}
