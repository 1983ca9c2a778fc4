package submission

import (
	"bytes"
	"fmt"
	"go/build"
	"io"
	"path"
	"slices"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrugrade/internal/assignment"
	"example.com/lrukit/cmd/lrugrade/internal/source"
)

// A goFile is a Go file that has been read, but not yet given to a package.
type goFile struct {
	source.File
	clause  string // its package's name; "" if that cannot be read
	isTest  bool
	problem string // why it is not text, with the line
	layer   int    // of the course package in whose folder it lies, or -1
}

// pkg returns the name of the package that the file is in, or tests.
func (f goFile) pkg() string {
	if f.isTest {
		return strings.TrimSuffix(f.clause, "_test")
	}
	return f.clause
}

// readFiles reads the Go files. One outside the course folders that is past a
// limit is passed over, as is another module inside the solution.
func readFiles(entries []Entry, root string) ([]goFile, error) {
	var otherModules []string
	for _, e := range entries {
		folder := path.Dir(e.Path)
		if path.Base(e.Path) == "go.mod" && root != "" && folder != root && isInside(folder, root) {
			otherModules = append(otherModules, folder)
		}
	}
	var files []goFile
	var inCourse, elsewhere int // bytes
	for _, e := range entries {
		entryRoot, layer := place(e.Path)
		total := &inCourse
		if entryRoot != root || layer < 0 {
			layer, total = -1, &elsewhere
		}
		inOtherModule := slices.ContainsFunc(otherModules, func(module string) bool { return isInside(e.Path, module) })
		if !e.hasExtension(".go") || layer < 0 && (inOtherModule || elsewhere > maxSourceBytes) {
			continue
		}
		raw, err := e.read(maxFileBytes, "a Go file")
		*total += len(raw)
		if err == nil && inCourse > maxSourceBytes {
			err = fmt.Errorf("with it the Go files pass the limit of %d MiB", maxSourceBytes>>20)
		}
		if err != nil && (layer >= 0 || root == "") {
			return nil, fmt.Errorf("%s: %w", e.Path, err)
		}
		if file, isUsed := decode(e.Path, raw); isUsed && err == nil {
			file.layer = layer
			files = append(files, file)
		}
	}
	return files, nil
}

// decode is false for a file that the go command would not build.
func decode(name string, raw []byte) (goFile, bool) {
	name = strings.TrimSuffix(name, path.Ext(name)) + ".go"
	decoded, err := io.ReadAll(text.NewReader(bytes.NewReader(raw)))
	file := goFile{File: source.File{Path: name, Text: string(decoded)}, isTest: strings.HasSuffix(name, "_test.go")}
	if err != nil {
		file.problem = fmt.Sprintf("%s:%d: %v", name, 1+bytes.Count(decoded, []byte("\n")), err)
		return file, true
	}
	head := source.Head(file.File)
	file.clause = head.Package()
	// A course site or a browser may have renamed a test, to list_test-1.go say.
	if !file.isTest && head.LocalName("testing") != "" {
		file.isTest = slices.ContainsFunc(source.Parse(file.File).Declarations(), source.Declaration.IsTest) &&
			!declaresAPI(file)
	}
	file.isTest = file.isTest || strings.HasSuffix(file.clause, "_test")
	return file, len(bytes.TrimSpace(decoded)) > 0 && isBuilt(name, decoded)
}

func declaresAPI(file goFile) bool {
	if assignment.Layer(file.clause) < 0 {
		return false
	}
	api := assignment.API(file.clause, "")
	return slices.ContainsFunc(source.IDs(file.File), func(id string) bool { return slices.Contains(api, id) })
}

// isBuilt applies Go's own rules on file names and build constraints.
func isBuilt(name string, text []byte) bool {
	context := build.Default
	context.CgoEnabled = false
	context.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(text)), nil }
	matches, err := context.MatchFile(".", path.Base(name))
	return matches || err != nil // the compiler will explain an error
}

// arrange gives each file to a package: by its folder, or if the course package
// that it names has no code in a folder of its own, by its package clause.
func arrange(files []goFile, root string) (*Submission, error) {
	s := &Submission{}
	var hasFolder [len(s.Course)]bool
	for _, file := range files {
		if file.layer >= 0 && !file.isTest && assignment.Layer(file.clause) == file.layer {
			hasFolder[file.layer] = true
		}
	}
	for layer, pkg := range assignment.Packages {
		s.Course[layer] = Package{Folder: pkg.Name, name: pkg.Name}
	}
	// Code goes first, so that a loose test can join the code beside it.
	for _, tests := range []bool{false, true} {
		for _, file := range files {
			if file.isTest != tests {
				continue
			}
			p, err := s.packageFor(file, root, hasFolder[:])
			if err != nil {
				return nil, err
			}
			p.add(file)
		}
	}
	return s, nil
}

func (s *Submission) packageFor(file goFile, root string, hasFolder []bool) (*Package, error) {
	folder := path.Dir(file.Path)
	named := assignment.Layer(file.pkg())
	_, likeCourse := place(file.Path)
	switch {
	case named < 0 || named == file.layer:
	case file.isTest && (s.Course[named].from == folder || file.clause == file.pkg() && s.other(folder, file.clause).Code == nil):
		return &s.Course[named], nil
	case file.isTest:
		return s.other(folder, file.pkg()), nil
	case !hasFolder[named] && (likeCourse < 0 || file.layer >= 0 || root == ""):
		return &s.Course[named], s.Course[named].acceptLoose(file)
	case file.layer < 0 && !isInside(file.Path, root) && declaresAPI(file):
		return nil, twoSolutions(root, file.Path)
	case file.layer < 0 && declaresAPI(file):
		s.copies = append(s.copies, file.Path)
	}
	if file.layer < 0 {
		return s.other(folder, file.pkg()), nil
	}
	if s.Course[file.layer].from == "" {
		s.Course[file.layer].from = folder
	}
	return &s.Course[file.layer], nil
}

// acceptLoose refuses a file that is a second version of what the package has.
func (p *Package) acceptLoose(file goFile) error {
	api := assignment.API(p.Folder, "")
	ids := source.IDs(file.File)
	for _, other := range p.Code {
		isShared := func(id string) bool { return slices.Contains(api, id) && slices.Contains(ids, id) }
		if slices.ContainsFunc(source.IDs(other), isShared) {
			return twoSolutions(other.Path, file.Path)
		}
	}
	p.from = path.Dir(file.Path)
	return nil
}

// other returns the package of a name in a folder, which it adds if it is new.
func (s *Submission) other(folder, name string) *Package {
	for _, p := range s.Others {
		if p.from == folder && p.name == name {
			return p
		}
	}
	p := &Package{Folder: fmt.Sprintf("helpers/%d", len(s.Others)+1), name: name, from: folder}
	s.Others = append(s.Others, p)
	return p
}

func (p *Package) add(file goFile) {
	misnamed := file.clause != "" && file.pkg() != p.name
	switch {
	case file.problem != "" && file.isTest:
		p.TestNotes = append(p.TestNotes, fmt.Sprintf("%s is left out: %s", file.Path, file.problem))
	case file.problem != "":
		p.Unreadable = file.problem
	case misnamed && file.isTest:
		p.TestNotes = append(p.TestNotes, fmt.Sprintf("%s is left out: it says package %s, not %s or %[3]s_test", file.Path, file.clause, p.name))
	case misnamed && file.clause == "main":
		p.Notes = append(p.Notes, file.Path+" is left out: it is a program, not part of the package")
	case misnamed:
		p.Unreadable = fmt.Sprintf("%s: it says package %s, not %s", file.Path, file.clause, p.name)
	case file.isTest:
		p.Tests = append(p.Tests, file.File)
	default:
		p.Code = append(p.Code, file.File)
	}
}
