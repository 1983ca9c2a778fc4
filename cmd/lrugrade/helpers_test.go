package main

import (
	"encoding/json"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/cmd/internal/cli/clitest"
)

func lrugrade(args ...string) clitest.Result { return clitest.Run(command, "", args...) }

// slow marks a test that compiles and runs a submission or two.
func slow(t *testing.T) {
	if testing.Short() {
		t.Skip("grading takes seconds; run without -short")
	}
	t.Parallel()
}

// long marks a test that grades many.
func long(t *testing.T) {
	if os.Getenv("LRUKIT_LONG") == "" {
		t.Skip("a long grading run; set LRUKIT_LONG=1")
	}
	slow(t)
}

// A solution is a submission's files, by path.
type solution map[string]string

// readSolution reads all that is under some folders, the later over the earlier.
func readSolution(t *testing.T, folders ...string) solution {
	s := solution{}
	for _, folder := range folders {
		err := fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			text, err := os.ReadFile(filepath.Join(folder, name))
			s[name] = string(text)
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return s
}

// textbook has nil at the ends of its list and fixed buckets. Its module is hw4.
func textbook(t *testing.T) solution { return readSolution(t, "testdata/textbook") }

// ring has a sentinel and a table that grows. Its module is ring.
func ring(t *testing.T) solution { return readSolution(t, "testdata/ring") }

// edit replaces text in a file: old, new, old, new and so on.
func (s solution) edit(t *testing.T, name string, pairs ...string) solution {
	t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		if !strings.Contains(s[name], pair[0]) {
			t.Fatalf("%s has no %q", name, pair[0])
		}
		s[name] = strings.Replace(s[name], pair[0], pair[1], 1)
	}
	return s
}

func (s solution) with(more solution) solution {
	maps.Copy(s, more)
	return s
}

// rewritten replaces text in every file.
func (s solution) rewritten(old, new string) solution {
	out := solution{}
	for name, text := range s {
		out[name] = strings.ReplaceAll(text, old, new)
	}
	return out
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
	Score              float64
	Output, Visibility string
	Tests              []result
}

type result struct {
	Name, Number, Status, Output string
	Score                        float64
	MaxScore                     float64 `json:"max_score"`
}

func parseResults(t *testing.T, data string) results {
	t.Helper()
	var r results
	if err := json.Unmarshal([]byte(data), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

const (
	all  = "12345678"
	code = "12357" // the implementation exercises
)

// only is the flag that keeps some exercises, such as "23".
func only(exercises string) string {
	points := strings.Split(defaultPoints(), ",")
	for i := range points {
		if !strings.Contains(exercises, all[i:i+1]) {
			points[i] = "0"
		}
	}
	return "-points=" + strings.Join(points, ",")
}

func (s solution) grade(t *testing.T, exercises string, flags ...string) results {
	t.Helper()
	args := append([]string{"check", "-format", "gradescope", only(exercises), s.write(t, t.TempDir())}, flags...)
	return parseResults(t, lrugrade(args...).Succeeded(t))
}

// points returns what some exercises earned, and their worth.
func (r results) points(exercises string) (score, worth float64) {
	for _, test := range r.Tests {
		if strings.Contains(exercises, test.Number[:1]) {
			score += test.Score
			worth += test.MaxScore
		}
	}
	return score, worth
}

// failed lists the failed checks by exercise and name, such as "2 Tail". An
// exercise that earned nothing is its number alone.
func (r results) failed() []string {
	var failed []string
	for _, test := range r.Tests {
		exercise := test.Number[:1]
		_, name, _ := strings.Cut(test.Name, ": ")
		if score, _ := r.points(exercise); score == 0 {
			failed = append(failed, exercise)
		} else if test.Status == "failed" {
			failed = append(failed, exercise+" "+name)
		}
	}
	return slices.Compact(failed)
}

// said returns all the feedback.
func (r results) said() string {
	said := r.Output
	for _, test := range r.Tests {
		if test.Output != "" {
			said += "\n" + test.Output
		}
	}
	return said
}

// fails checks that exactly these failed.
func (r results) fails(t *testing.T, want ...string) results {
	t.Helper()
	if diff := cmp.Diff(want, r.failed()); diff != "" {
		t.Errorf("failed checks (-want +got):\n%s\n%.4000s", diff, r.said())
	}
	return r
}

func (r results) says(t *testing.T, words ...string) results {
	t.Helper()
	clitest.Contains(t, r.said(), words...)
	return r
}

// within moves a solution into a folder.
func (s solution) within(folder string) solution {
	moved := solution{}
	for name, text := range s {
		moved[folder+"/"+name] = text
	}
	return moved
}
