// Package rules finds, in a file's syntax tree, what the coursework forbids. It
// serves both the grader and the test that holds this project to the same rules.
package rules

import (
	"fmt"
	"go/ast"
	"go/token"
	"path"
	"strconv"
)

// A Breach is one forbidden thing and where it stands.
type Breach struct {
	Where token.Position
	What  string
}

func (b Breach) String() string {
	return fmt.Sprintf("%s:%d: %s", b.Where.Filename, b.Where.Line, b.What)
}

// Check returns file's Go maps, its uses of sync.Map, and its imports that
// allowed refuses. container/list, unsafe and cgo are never allowed.
func Check(files *token.FileSet, file *ast.File, allowed func(importPath string) bool) []Breach {
	var breaches []Breach
	report := func(at ast.Node, what string) {
		breaches = append(breaches, Breach{files.PositionFor(at.Pos(), false), what})
	}
	for _, spec := range file.Imports {
		if path := ImportPath(spec); path == "container/list" || path == "unsafe" || path == "C" || !allowed(path) {
			report(spec, "imports "+path)
		}
	}
	ast.Inspect(file, func(node ast.Node) bool {
		if _, ok := node.(*ast.MapType); ok {
			report(node, "uses a Go map")
		}
		return true
	})
	for _, use := range Uses(file, "sync") {
		if use.Name == "Map" {
			report(use, "uses sync.Map")
		}
	}
	return breaches
}

// Uses returns the names that file takes from an imported package. After a dot
// import that may be any name at all.
func Uses(file *ast.File, importPath string) (names []*ast.Ident) {
	local := LocalName(file, importPath)
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			if pkg, ok := node.X.(*ast.Ident); ok && pkg.Name == local {
				names = append(names, node.Sel)
			}
		case *ast.Ident:
			if local == "." {
				names = append(names, node)
			}
		}
		return true
	})
	return names
}

// ImportPath returns the path that spec imports.
func ImportPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
	return path
}

// LocalName returns what file calls an imported package, or "" if it does not
// import it.
func LocalName(file *ast.File, importPath string) string {
	for _, spec := range file.Imports {
		if ImportPath(spec) != importPath {
			continue
		}
		if spec.Name != nil {
			return spec.Name.Name
		}
		return path.Base(importPath)
	}
	return ""
}
