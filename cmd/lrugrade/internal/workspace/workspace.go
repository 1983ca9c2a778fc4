package workspace

import (
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.com/lrukit/cmd/lrugrade/internal/kit"
	"example.com/lrukit/cmd/lrugrade/internal/proc"
	"example.com/lrukit/cmd/lrugrade/internal/submission"
)

const cmpModule = "github.com/google/go-cmp"

// A Workspace is one module to compile. Files that the grader adds to a course
// package have "lrugrade" in their names.
type Workspace struct {
	toolchain *Toolchain
	parent    string
	files     []kit.File
	origins   []origin
}

// An origin is where a student's file is in the module, and in the submission.
type origin struct {
	here, there string
}

// New returns a module with the kit in it, to be built in a folder under parent.
func (t *Toolchain) New(parent string) *Workspace {
	w := &Workspace{toolchain: t, parent: parent}
	for _, folder := range []string{"checks", "harness", "meter", "guard", "fault", "hash"} {
		for _, file := range kit.Files(folder) {
			w.add(path.Join(kit.Home, folder, file.Path), file.Text)
		}
	}
	for _, file := range kit.Files("starter") {
		if name := strings.TrimSuffix(file.Path, ".txt"); name == "go.mod" || name == "go.sum" {
			w.add(name, strings.Replace(file.Text, "\ngo "+oldestGo[2:], "\ngo "+t.language, 1))
		}
	}
	return w
}

func (w *Workspace) add(name, text string) {
	w.files = append(w.files, kit.File{Path: name, Text: text})
}

var awkwardInName = regexp.MustCompile(`^[^A-Za-z0-9]|[^A-Za-z0-9_.-]`)

// AddStudent puts a student's files in a course package, under names that the
// go command and every file system accept.
func (w *Workspace) AddStudent(layer int, files []kit.File) {
	for _, file := range files {
		base := awkwardInName.ReplaceAllString(path.Base(file.Path), "x")
		for slices.ContainsFunc(w.origins, func(o origin) bool { return strings.EqualFold(o.here, submission.Packages[layer]+"/"+base) }) {
			base = "x" + base
		}
		here := submission.Packages[layer] + "/" + base
		w.add(here, file.Text)
		w.origins = append(w.origins, origin{here, file.Path})
	}
}

// AddReference puts the reference solution in a course package: its course API
// alone, or with lrukit's extras.
func (w *Workspace) AddReference(layer int, withExtras bool) {
	name := submission.Packages[layer]
	for _, file := range kit.Files("reference/" + name) {
		if withExtras || file.Path != "extras.go" {
			w.add(name+"/lrugrade_"+file.Path, file.Text)
		}
	}
}

// Translate rewrites the module's paths in a message as the student's.
func (w *Workspace) Translate(message string) string {
	pairs := []string{kit.Module + "/", ""}
	for _, o := range w.origins {
		pairs = append(pairs, o.here, o.there, filepath.FromSlash(o.here), o.there)
	}
	return strings.NewReplacer(pairs...).Replace(message)
}

// CompileError is source that the compiler refused.
type CompileError struct {
	Output string // the compiler's, with the student's paths
	Blame  Blame
}

// Blame is where a compile error lies.
type Blame int

const (
	Student   Blame = iota // in the student's files
	Signature              // in the checks: the student's API is not the course's
	Grader                 // in the rest of the kit, which must cost no student a point
)

func (e *CompileError) Error() string { return e.Output }

// BuildChecks builds a program that runs one of the kit's packages of checks.
func (w *Workspace) BuildChecks(ctx context.Context, checks string) (program string, err error) {
	w.add("main.go", fmt.Sprintf("package main\nimport (checks %q; %q)\nfunc main() { harness.Main(checks.Checks) }\n",
		path.Join(kit.Module, kit.Home, "checks", checks), path.Join(kit.Module, kit.Home, "harness")))
	return w.build(ctx, &firstChecks, ".", "build")
}

// BuildTests builds a program of one course package's tests.
func (w *Workspace) BuildTests(ctx context.Context, layer int) (program string, err error) {
	return w.build(ctx, &firstTests, "./"+submission.Packages[layer], "test", "-c", "-vet=off")
}

// The first build of each kind runs alone. On a cold cache, builds side by side
// would each compile the standard library.
var firstChecks, firstTests sync.Once

// With -trimpath the build cache serves every folder, and so every submission.
// -e lifts the limit of ten errors, so that one build names every bad file. The
// rest leave out debugging data and inlining, to build sooner.
var buildFlags = []string{"-trimpath", "-ldflags=-s -w", "-gcflags=all=-dwarf=false -l -e"}

// pointsAtSource tells compile errors from other failures, such as a full disk.
var pointsAtSource = regexp.MustCompile(`(?m)^\S+\.go:\d+|import cycle|found packages`)

// graderDetail is what a student cannot act on: a place in the checks, or a flag of ours.
var graderDetail = regexp.MustCompile(`(?m)^` + kit.Home + `[/\\]checks\S+:\d+: |: import lookup disabled by -mod=readonly`)

func (w *Workspace) build(ctx context.Context, first *sync.Once, target string, command ...string) (string, error) {
	dir, err := w.write()
	if err == nil && slices.ContainsFunc(w.files, func(f kit.File) bool {
		return strings.HasSuffix(f.Path, "_test.go") && strings.Contains(f.Text, cmpModule)
	}) {
		err = w.toolchain.fetchCmp(ctx, dir)
	}
	if err != nil {
		return "", err
	}
	program := filepath.Join(dir, "program.exe")
	var result proc.Result
	run := sync.OnceFunc(func() {
		result, err = w.toolchain.run(ctx, dir, []string{"GOPROXY=off"}, slices.Concat(command, buildFlags, []string{"-o", program, target})...)
	})
	first.Do(run)
	run()
	switch {
	case err != nil:
		return "", err
	case result.Succeeded():
		return program, nil
	case result.TimedOut:
		return "", fmt.Errorf("go %s took more than %v", command[0], buildTime)
	case !pointsAtSource.MatchString(result.Output):
		return "", fmt.Errorf("go %s failed: %s", command[0], strings.TrimSpace(result.Output))
	}
	lines := slices.DeleteFunc(strings.Split(strings.TrimSpace(result.Output), "\n"), func(line string) bool {
		return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "FAIL")
	})
	output := strings.ReplaceAll(strings.Join(lines, "\n"), dir+string(filepath.Separator), "")
	return "", &CompileError{w.Translate(graderDetail.ReplaceAllString(output, "")), w.blame(filepath.ToSlash(output))}
}

func (w *Workspace) blame(output string) Blame {
	if strings.HasPrefix(output, kit.Home+"/checks/") {
		return Signature
	}
	for _, o := range w.origins {
		if regexp.MustCompile(`(^|[\s(])(\w+/)?` + regexp.QuoteMeta(path.Base(o.here))).MatchString(output) {
			return Student
		}
	}
	return Grader
}

func (w *Workspace) write() (dir string, err error) {
	if dir, err = os.MkdirTemp(w.parent, "module"); err != nil {
		return "", err
	}
	for _, file := range w.files {
		name := filepath.Join(dir, filepath.FromSlash(file.Path))
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return "", err
		}
		if err := os.WriteFile(name, []byte(file.Text), 0o666); err != nil {
			return "", err
		}
	}
	return dir, nil
}
