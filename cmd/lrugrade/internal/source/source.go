// Package source reads and edits Go files. An edit never moves code to another
// line, so the compiler's line numbers stay the student's.
package source

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"slices"
	"strconv"
	"strings"
)

// File is a file's path, with slashes, and its text.
type File struct {
	Path, Text string
}

// Parsed is a file with its syntax tree, which after an error is partial.
type Parsed struct {
	File
	Syntax *ast.File
	Err    error
	set    *token.FileSet
}

// Parse parses a file.
func Parse(file File) Parsed {
	p := Parsed{File: file, set: token.NewFileSet()}
	p.Syntax, p.Err = parser.ParseFile(p.set, file.Path, file.Text, parser.SkipObjectResolution)
	return p
}

// Head parses a file as far as its imports, which is quicker.
func Head(file File) Parsed {
	p := Parsed{File: file, set: token.NewFileSet()}
	p.Syntax, p.Err = parser.ParseFile(p.set, file.Path, file.Text, parser.ImportsOnly|parser.SkipObjectResolution)
	return p
}

// Package returns the name in the package clause, or "" if there is none.
func (p Parsed) Package() string { return p.Syntax.Name.Name }

func (p Parsed) offset(pos token.Pos) int { return int(pos - p.Syntax.FileStart) }

// Place returns a node's file and line, as in list/list.go:24.
func (p Parsed) Place(node ast.Node) string {
	return fmt.Sprintf("%s:%d", p.Path, p.set.PositionFor(node.Pos(), false).Line)
}

// LineAndColumn returns where a node starts, as the compiler counts.
func (p Parsed) LineAndColumn(node ast.Node) (line, column int) {
	position := p.set.PositionFor(node.Pos(), false)
	return position.Line, position.Column
}

// Pos returns the position of a line and column as the compiler counts them.
func (p Parsed) Pos(line, column int) token.Pos {
	file := p.set.File(p.Syntax.FileStart)
	if line < 1 || line > file.LineCount() {
		return token.NoPos
	}
	return file.LineStart(line) + token.Pos(max(column-1, 0))
}

// Source returns a node's text.
func (p Parsed) Source(node ast.Node) string {
	return p.Text[p.offset(node.Pos()):min(p.offset(node.End()), len(p.Text))]
}

// ImportPath returns the path that spec imports.
func ImportPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value) // "" if the parser has refused it
	return path
}

// ImportName returns what a file calls the package that spec imports.
func ImportName(spec *ast.ImportSpec) string {
	if spec.Name != nil {
		return spec.Name.Name
	}
	return path.Base(ImportPath(spec))
}

// Imports returns the paths that some files import.
func Imports(files ...File) []string {
	var paths []string
	for _, file := range files {
		for _, spec := range Head(file).Syntax.Imports {
			paths = append(paths, ImportPath(spec))
		}
	}
	return paths
}

// LocalName returns what the file calls an imported package, or "" if it does
// not import it.
func (p Parsed) LocalName(importPath string) string {
	for _, spec := range p.Syntax.Imports {
		if ImportPath(spec) == importPath {
			return ImportName(spec)
		}
	}
	return ""
}

// Uses returns the names that the file takes from an imported package. After a
// dot import that may be any name at all.
func (p Parsed) Uses(importPath string) []*ast.Ident {
	local := p.LocalName(importPath)
	if local == "." {
		return p.Identifiers()
	}
	var names []*ast.Ident
	for node := range ast.Preorder(p.Syntax) {
		if selector, ok := node.(*ast.SelectorExpr); ok && IsName(selector.X, local) {
			names = append(names, selector.Sel)
		}
	}
	return names
}

// IsName reports whether an expression is just one of some names.
func IsName(expr ast.Expr, names ...string) bool {
	ident, ok := expr.(*ast.Ident)
	return ok && slices.Contains(names, ident.Name)
}

// Identifiers returns every name in the file's declarations.
func (p Parsed) Identifiers() []*ast.Ident {
	var names []*ast.Ident
	for _, decl := range p.Syntax.Decls {
		for node := range ast.Preorder(decl) {
			if name, ok := node.(*ast.Ident); ok {
				names = append(names, name)
			}
		}
	}
	return names
}

// A Declaration is a function, method, type, variable or constant of a package.
type Declaration struct {
	Receiver string // a method's type
	Name     string
	Node     ast.Decl
}

// ID returns the name, for a method as Type.Method.
func (d Declaration) ID() string { return strings.TrimPrefix(d.Receiver+"."+d.Name, ".") }

// IsTest reports whether go test would run it.
func (d Declaration) IsTest() bool {
	if _, isFunction := d.Node.(*ast.FuncDecl); !isFunction || d.Receiver != "" {
		return false
	}
	for _, prefix := range []string{"Test", "Fuzz", "Example"} {
		if rest, ok := strings.CutPrefix(d.Name, prefix); ok {
			return rest == "" || rest[0] < 'a' || rest[0] > 'z'
		}
	}
	return false
}

// Declarations returns what the file declares.
func (p Parsed) Declarations() []Declaration {
	var all []Declaration
	for _, decl := range p.Syntax.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			all = append(all, Declaration{receiverOf(decl), decl.Name.Name, decl})
		case *ast.GenDecl:
			for _, name := range namesIn(decl) {
				all = append(all, Declaration{"", name.Name, decl})
			}
		}
	}
	return all
}

// IDs returns the ID of everything that some files declare.
func IDs(files ...File) []string {
	var ids []string
	for _, file := range files {
		for _, d := range Parse(file).Declarations() {
			ids = append(ids, d.ID())
		}
	}
	return ids
}

func namesIn(decl *ast.GenDecl) []*ast.Ident {
	var names []*ast.Ident
	for _, spec := range decl.Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			names = append(names, spec.Name)
		case *ast.ValueSpec:
			names = append(names, spec.Names...)
		}
	}
	return names
}

func receiverOf(function *ast.FuncDecl) string {
	if function.Recv == nil || len(function.Recv.List) == 0 {
		return ""
	}
	for node := range ast.Preorder(function.Recv.List[0].Type) {
		if name, ok := node.(*ast.Ident); ok {
			return name.Name
		}
	}
	return ""
}
