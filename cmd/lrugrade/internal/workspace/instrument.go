package workspace

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/kit"
	"example.com/lrukit/cmd/lrugrade/internal/rules"
	"example.com/lrukit/cmd/lrugrade/internal/submission"
)

// Meter makes the course packages that have been added count their steps, and
// hash the same way on every run.
func (w *Workspace) Meter() {
	for i, file := range w.files {
		if layer := slices.Index(submission.Packages[:], path.Dir(file.Path)); layer >= 0 {
			w.files[i].Text = instrument(file.Text, layer)
		}
	}
}

// instrument inserts calls of package meter, moving nothing to another line.
func instrument(source string, layer int) string {
	files := token.NewFileSet()
	syntax, err := parser.ParseFile(files, "", source, parser.SkipObjectResolution)
	if err != nil {
		return source // for the compiler to explain
	}
	type insertion struct {
		at   token.Pos
		text string
	}
	insertions := []insertion{{syntax.Name.End(), fmt.Sprintf("; import lrugradeMeter %q", path.Join(kit.Module, kit.Home, "meter"))}}
	for _, spec := range syntax.Imports {
		if rules.ImportPath(spec) == "hash/maphash" { // to kit/hash/maphash
			insertions = append(insertions, insertion{spec.Path.Pos() + 1, path.Join(kit.Module, kit.Home) + "/"})
		}
	}
	step := fmt.Sprintf("lrugradeMeter.Step(%d);", layer)
	stepInto := func(body *ast.BlockStmt) {
		if body != nil {
			insertions = append(insertions, insertion{body.Lbrace + 1, step})
		}
	}
	slicesName := rules.LocalName(syntax, "slices")
	ast.Inspect(syntax, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			stepInto(node.Body)
		case *ast.FuncLit:
			stepInto(node.Body)
		case *ast.ForStmt:
			stepInto(node.Body)
		case *ast.RangeStmt:
			stepInto(node.Body)
		case *ast.BranchStmt:
			if node.Tok == token.GOTO {
				insertions = append(insertions, insertion{node.Pos(), step})
			}
		case *ast.CallExpr:
			if arg := walkedArgument(node, slicesName); arg != nil {
				insertions = append(insertions, insertion{arg.Pos(), "lrugradeMeter.Walk("}, insertion{arg.End(), ")"})
			}
		}
		return true
	})
	slices.SortStableFunc(insertions, func(a, b insertion) int { return int(a.at - b.at) })
	var out strings.Builder
	done := 0
	for _, next := range insertions {
		offset := files.Position(next.at).Offset
		out.WriteString(source[done:offset] + next.text)
		done = offset
	}
	return out.String() + source[done:] + "\nvar _ = lrugradeMeter.Step\n"
}

// walkedArgument returns the slice that a call of copy, append or package
// slices goes through, or nil.
func walkedArgument(call *ast.CallExpr, slicesName string) ast.Expr {
	if len(call.Args) < 2 {
		return nil
	}
	var arg ast.Expr
	switch function := call.Fun.(type) {
	case *ast.Ident:
		if function.Name == "copy" || function.Name == "append" && call.Ellipsis.IsValid() {
			arg = call.Args[1]
		}
	case *ast.SelectorExpr:
		if pkg, ok := function.X.(*ast.Ident); ok && pkg.Name == slicesName {
			arg = call.Args[0]
		}
	}
	if name, ok := arg.(*ast.Ident); ok && name.Name == "nil" {
		return nil
	}
	return arg
}
