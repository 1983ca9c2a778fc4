// Package rules finds, in a file's syntax tree, what the coursework forbids. It
// serves both the grader and the test that holds this project to the same rules.
package rules

import (
	"fmt"
	"go/ast"
	"go/token"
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
	syncName := LocalName(file, "sync", "sync")
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.MapType:
			report(node, "uses a Go map")
		case *ast.SelectorExpr:
			if pkg, ok := node.X.(*ast.Ident); ok && pkg.Name == syncName && node.Sel.Name == "Map" {
				report(node, "uses sync.Map")
			}
		case *ast.Ident:
			if syncName == "." && node.Name == "Map" {
				report(node, "uses sync.Map")
			}
		}
		return true
	})
	return breaches
}

// ImportPath returns the path that spec imports.
func ImportPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
	return path
}

// LocalName returns what file calls the package with this path and name, or ""
// if it does not import it.
func LocalName(file *ast.File, path, name string) string {
	for _, spec := range file.Imports {
		if ImportPath(spec) != path {
			continue
		}
		if spec.Name != nil {
			return spec.Name.Name
		}
		return name
	}
	return ""
}
