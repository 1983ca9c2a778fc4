package grade

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/kit"
	"example.com/lrukit/cmd/lrugrade/internal/rules"
	"example.com/lrukit/cmd/lrugrade/internal/submission"
)

// allowedImports, with the packages of earlier exercises, are all that a
// submission may import outside its tests.
var allowedImports = strings.Fields(`bytes cmp encoding/binary errors fmt hash hash/crc32 hash/fnv hash/maphash
	io iter log math math/bits os slices strconv strings sync unicode unicode/utf8`)

// allowedInOS leaves out files, by which code could write its own verdict.
var allowedInOS = []string{"Stdout", "Stderr", "Exit"}

// A foundation is a package that a layer must be built on, and the names in it
// that show that it is.
type foundation struct {
	pkg   string
	names []string
}

var (
	onList      = foundation{"list", []string{"List", "New"}}
	onTable     = foundation{"hashtbl", []string{"Table", "HashTbl", "New", "NewFunc"}}
	foundations = [...][]foundation{tableLayer: {onList}, cacheLayer: {onList, onTable}}
)

// breaches returns the rules that a package breaks, each with its file and
// line. One that does not parse has none: the compiler will speak first.
func breaches(layer int, code []kit.File) []string {
	files := token.NewFileSet()
	var found []string
	missing := slices.Clone(foundations[layer])
	for _, file := range code {
		syntax, err := parser.ParseFile(files, file.Path, file.Text, parser.SkipObjectResolution)
		if err != nil {
			return nil
		}
		for _, breach := range rules.Check(files, syntax, func(imported string) bool {
			if course, ok := strings.CutPrefix(imported, kit.Module+"/"); ok {
				return slices.Contains(submission.Packages[:layer], course)
			}
			if name := rules.LocalName(syntax, "os"); imported == "os" && (name == "." || name == "_") {
				return false
			}
			return slices.Contains(allowedImports, imported)
		}) {
			found = append(found, breach.String())
		}
		for _, use := range rules.Uses(syntax, "os") {
			if !slices.Contains(allowedInOS, use.Name) && rules.LocalName(syntax, "os") != "." {
				found = append(found, rules.Breach{Where: files.PositionFor(use.Pos(), false), What: "uses os." + use.Name}.String())
			}
		}
		missing = slices.DeleteFunc(missing, func(f foundation) bool {
			return slices.ContainsFunc(rules.Uses(syntax, kit.Module+"/"+f.pkg), func(use *ast.Ident) bool { return slices.Contains(f.names, use.Name) })
		})
	}
	for _, f := range missing {
		found = append(found, fmt.Sprintf("%s: is not built on package %s: nothing here uses %[2]s.%s", mainType(code), f.pkg, f.names[0]))
	}
	return found
}

// mainType returns the file and line that declare Table or Cache.
func mainType(code []kit.File) string {
	for _, file := range code {
		for i, line := range strings.Split(file.Text, "\n") {
			if strings.HasPrefix(line, "type Table[") || strings.HasPrefix(line, "type Cache[") {
				return fmt.Sprintf("%s:%d", file.Path, i+1)
			}
		}
	}
	return code[0].Path + ":1"
}
