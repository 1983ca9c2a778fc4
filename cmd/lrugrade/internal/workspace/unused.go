package workspace

import (
	"go/ast"
	"path"
	"slices"
	"strings"
	"sync"

	"example.com/lrukit/cmd/lrugrade/internal/assignment"
	"example.com/lrukit/cmd/lrugrade/internal/kit/meter"
	"example.com/lrukit/cmd/lrugrade/internal/source"
)

// calledOnlyByName are the reference's methods, but for the one that package fmt
// calls. No other library that a submission may import calls any of them.
var calledOnlyByName = sync.OnceValue(func() []string {
	var names []string
	for _, file := range assignment.Files(assignment.Source, "reference") {
		for _, method := range methodNames(source.Parse(file)) {
			names = append(names, method.Name)
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "String" })
})

// BlankUnusedMethods renames to _ each method in some folders that nothing can
// call. The compiler still checks it, but makes no copy of it for each type of
// key, and such copies are most of its work. Call it when all code has been added.
func (w *Workspace) BlankUnusedMethods(folders ...string) {
	parsed := make([]source.Parsed, len(w.files))
	unused := slices.Clone(calledOnlyByName())
	var declared []string // each with its folder
	for i, file := range w.files {
		if !mayCallMethods(file.Path) {
			continue
		}
		parsed[i] = source.Parse(file)
		if parsed[i].Err != nil {
			return
		}
		methods := methodNames(parsed[i])
		for _, name := range parsed[i].Identifiers() {
			id := path.Join(path.Dir(file.Path), name.Name)
			// A second declaration may be an error, which must stay one.
			if slices.Contains(methods, name) && !slices.Contains(declared, id) {
				declared = append(declared, id)
			} else {
				unused = slices.DeleteFunc(unused, func(other string) bool { return other == name.Name })
			}
		}
	}
	for i, file := range w.files {
		if parsed[i].Syntax == nil || !slices.Contains(folders, path.Dir(file.Path)) {
			continue
		}
		var edits []source.Edit
		for _, name := range methodNames(parsed[i]) {
			if slices.Contains(unused, name.Name) {
				edits = append(edits, source.Replace(name, "_"))
			}
		}
		w.files[i] = parsed[i].Apply(edits)
	}
}

// mayCallMethods is false for the kit, which knows nothing of the course API.
func mayCallMethods(name string) bool {
	isKit := strings.HasPrefix(name, meter.Ours+"/") && path.Dir(name) != driverFolder && !strings.HasPrefix(name, faultless)
	return path.Ext(name) == ".go" && !isKit
}

func methodNames(file source.Parsed) []*ast.Ident {
	var names []*ast.Ident
	for _, d := range file.Declarations() {
		if d.Receiver != "" {
			names = append(names, d.Node.(*ast.FuncDecl).Name)
		}
	}
	return names
}
