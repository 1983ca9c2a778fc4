package workspace

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/kit"
	"example.com/lrukit/cmd/lrugrade/internal/submission"
)

// AddStubs fills in, from the starter, each function and method that a
// student's package lacks, so that a missing one fails only the checks that
// call it. It reports whether there was any.
func (w *Workspace) AddStubs(layer int) (added bool) {
	name := submission.Packages[layer]
	var declared []string
	for _, file := range w.files {
		if path.Dir(file.Path) == name {
			eachDeclaration(file.Text, func(id, _ string) { declared = append(declared, id) })
		}
	}
	stubs := ""
	for _, file := range kit.Files("starter/" + name) {
		if path.Ext(file.Path) == ".go" {
			eachDeclaration(file.Text, func(id, source string) {
				if !slices.Contains(declared, id) && (strings.HasPrefix(source, "func") || id == "Cursor") {
					stubs += source + "\n"
				}
			})
		}
	}
	if stubs == "" {
		return false
	}
	if strings.Contains(stubs, "types.") {
		stubs = `import "` + kit.Module + `/types"` + "\n" + stubs
	}
	w.add(name+"/lrugrade_stubs.go", "package "+name+"\n"+stubs)
	return true
}

// eachDeclaration visits a file's functions, methods (as Type.Method) and types.
func eachDeclaration(source string, visit func(id, source string)) {
	files := token.NewFileSet()
	syntax, err := parser.ParseFile(files, "", source, parser.SkipObjectResolution)
	if err != nil {
		return
	}
	for _, declaration := range syntax.Decls {
		text := source[files.Position(declaration.Pos()).Offset:files.Position(declaration.End()).Offset]
		switch declaration := declaration.(type) {
		case *ast.FuncDecl:
			visit(functionName(declaration), text)
		case *ast.GenDecl:
			for _, spec := range declaration.Specs {
				if spec, ok := spec.(*ast.TypeSpec); ok {
					visit(spec.Name.Name, text)
				}
			}
		}
	}
}

func functionName(function *ast.FuncDecl) string {
	receiver := ""
	if function.Recv != nil && len(function.Recv.List) > 0 {
		ast.Inspect(function.Recv.List[0].Type, func(node ast.Node) bool {
			if name, ok := node.(*ast.Ident); ok && receiver == "" {
				receiver = name.Name + "."
			}
			return true
		})
	}
	return receiver + function.Name.Name
}
