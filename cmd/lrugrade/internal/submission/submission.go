// Package submission reads a student's folder or zip into memory, as the four
// course packages. It never writes.
package submission

import (
	"bytes"
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrugrade/internal/kit"
	"example.com/lrukit/cmd/lrugrade/internal/rules"
)

// Packages are the course packages, each built on those before it.
var Packages = [...]string{"types", "list", "hashtbl", "lru"}

// A Package is one folder's Go files, under their paths in the submission. They
// are UTF-8, and import the course packages from kit.Module.
type Package struct {
	Code, Tests []kit.File
	Unreadable  string   // why one of the code files could not be read
	Notes       []string // code that was left out
	TestNotes   []string // tests that were left out
	Copy        string   // a folder of the same name further in, if there is one
}

// Submission holds the packages in the order of Packages.
type Submission [len(Packages)]Package

// Load reads a folder or a zip. An error means that it cannot be graded at all.
func Load(name string) (*Submission, error) {
	entries, closeAll, err := list(name)
	if err != nil {
		return nil, err
	}
	defer closeAll()
	root, err := findRoot(entries)
	if err != nil {
		return nil, err
	}
	var s Submission
	total := 0
	for _, e := range entries {
		entryRoot, layer := place(e.path)
		if layer < 0 {
			continue
		} else if entryRoot != root {
			if !isCommand(e.path) && isInside(entryRoot, root) {
				s[layer].Copy = path.Dir(e.path)
			}
			continue
		}
		raw, err := e.read()
		if total += len(raw); err == nil && total > maxSourceBytes {
			err = fmt.Errorf("with it the Go files pass the limit of %d MiB", maxSourceBytes>>20)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", e.path, err)
		}
		s[layer].add(Packages[layer], e.path, raw)
	}
	return &s, nil
}

// place returns the folder that holds a Go file's course package, and which
// package that is, or -1.
func place(file string) (root string, layer int) {
	folder := path.Dir(file)
	if !strings.EqualFold(path.Ext(file), ".go") {
		return "", -1
	}
	return path.Dir(folder), slices.Index(Packages[:], strings.ToLower(path.Base(folder)))
}

// isCommand recognises a program named after a course package, such as cmd/lru/main.go.
func isCommand(file string) bool {
	root, _ := place(file)
	return path.Base(root) == "cmd" && path.Base(file) == "main.go"
}

func isInside(folder, outer string) bool {
	return outer == "." || strings.HasPrefix(folder, outer+"/")
}

// findRoot returns the outermost folder that holds course packages.
func findRoot(entries []entry) (string, error) {
	var roots []string
	for _, e := range entries {
		if root, layer := place(e.path); layer >= 0 && !slices.Contains(roots, root) && !isCommand(e.path) {
			roots = append(roots, root)
		}
	}
	// A wrapping folder named lru, with a main.go in it, is not package lru.
	wraps := func(outer string) bool {
		return !slices.ContainsFunc(entries, func(e entry) bool {
			root, layer := place(e.path)
			return layer >= 0 && root == outer && !slices.Contains(roots, path.Dir(e.path))
		})
	}
	roots = slices.DeleteFunc(slices.Clone(roots), wraps)
	depth := func(root string) int { return strings.Count(path.Join(root, "x"), "/") }
	slices.SortStableFunc(roots, func(a, b string) int { return depth(a) - depth(b) })
	if len(roots) == 0 {
		for _, e := range entries {
			if slices.Contains([]string{".zip", ".gz", ".tgz", ".tar", ".rar", ".7z"}, strings.ToLower(path.Ext(e.path))) {
				return "", fmt.Errorf("it holds no course package, but the archive %s; unpack that first", e.path)
			}
		}
		return "", nil
	}
	// Folders side by side are different solutions, however deep each lies.
	for _, other := range roots[1:] {
		if !isInside(other, roots[0]) {
			return "", fmt.Errorf("it holds more than one solution, in %s and in %s; name each as a submission of its own", roots[0], other)
		}
	}
	return roots[0], nil
}

func (p *Package) add(want, name string, raw []byte) {
	name = strings.TrimSuffix(name, path.Ext(name)) + ".go"
	isTest := strings.HasSuffix(name, "_test.go")
	source, err := io.ReadAll(text.NewReader(bytes.NewReader(raw)))
	switch {
	case err != nil && isTest:
		p.TestNotes = append(p.TestNotes, fmt.Sprintf("%s is left out: %v", name, err))
	case err != nil:
		p.Unreadable = fmt.Sprintf("%s:%d: %v", name, 1+bytes.Count(source, []byte("\n")), err)
	case len(bytes.TrimSpace(source)) == 0 || !isBuilt(name, source):
	default:
		file, pkg := normalise(name, string(source))
		switch misnamed := pkg != "" && pkg != want && (!isTest || pkg != want+"_test"); {
		case misnamed && isTest:
			p.TestNotes = append(p.TestNotes, fmt.Sprintf("%s is left out: it says package %s, not %s or %[3]s_test", name, pkg, want))
		case pkg == "main":
			p.Notes = append(p.Notes, name+" is left out: it is a program, not part of the package")
		case misnamed:
			p.Unreadable = fmt.Sprintf("%s: it says package %s, not %s", name, pkg, want)
		case isTest:
			p.Tests = append(p.Tests, file)
		default:
			p.Code = append(p.Code, file)
		}
	}
}

// isBuilt applies Go's own rules on file names and build constraints.
func isBuilt(name string, source []byte) bool {
	context := build.Default
	context.CgoEnabled = false
	context.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(source)), nil }
	matches, err := context.MatchFile(".", path.Base(name))
	return matches || err != nil // the compiler will explain an error
}

// normalise points a file's imports of course packages at kit.Module, whatever
// the student's module is called, and returns the file's package name.
func normalise(name, source string) (file kit.File, pkg string) {
	files := token.NewFileSet()
	syntax, _ := parser.ParseFile(files, name, source, parser.ImportsOnly)
	for _, spec := range slices.Backward(syntax.Imports) {
		imported := rules.ImportPath(spec)
		course := strings.ToLower(path.Base(imported))
		if slices.Contains(Packages[:], course) && imported != "container/list" && imported != "go/types" {
			start, end := files.Position(spec.Path.Pos()).Offset, files.Position(spec.Path.End()).Offset
			source = source[:start] + strconv.Quote(kit.Module+"/"+course) + source[end:]
		}
	}
	return kit.File{Path: name, Text: source}, syntax.Name.Name
}
