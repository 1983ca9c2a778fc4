package source

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/cmd/internal/cli/clitest"
)

const (
	root   = "../../../.."
	module = "example.com/lrukit/"
)

// below lists, for each library package, those of ours that it may import.
var below = map[string][]string{
	"types":      {},
	"list":       {},
	"hashtbl":    {"types", "list"},
	"lru":        {"types", "list", "hashtbl"},
	"lru/policy": {"types", "list", "hashtbl", "lru"},
	"lru/synced": {"types", "list", "hashtbl", "lru"},
}

// mayImportInCmd keeps cli, and so flags and exit codes, to the main packages.
func mayImportInCmd(file, imported string) bool {
	if imported == "cmd/internal/cli" {
		return strings.Count(file, "/") == 2 && strings.HasPrefix(file, "cmd/") || strings.HasPrefix(file, "cmd/internal/cli/")
	}
	return strings.HasPrefix(file, "cmd/")
}

// breaches holds one of the project's files to the rules and to the layering.
func breaches(t *testing.T, name, source string) []string {
	file := Parse(File{name, source})
	if file.Err != nil {
		t.Fatal(file.Err)
	}
	return file.Breaches(func(imported string) bool {
		if ours, ok := strings.CutPrefix(imported, module); ok {
			return mayImportInCmd(name, ours) || slices.Contains(below[path.Dir(name)], ours)
		}
		return imported != "maps" && !strings.Contains(imported, ".") // the standard library only
	})
}

func TestTheProjectKeepsTheRules(t *testing.T) {
	tree, checked := os.DirFS(root), 0
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if _, err := fs.Stat(tree, name+"/go.mod"); err == nil || entry.Name() == "testdata" {
			return fs.SkipDir // another module: the benchmark, or a starter made here
		}
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		source, err := fs.ReadFile(tree, name)
		for _, breach := range breaches(t, name, string(source)) {
			t.Error(breach)
		}
		checked++
		return err
	})
	if err != nil || checked < 10 {
		t.Fatalf("checked %d files: %v", checked, err)
	}
}

func TestEachBreachIsFound(t *testing.T) {
	got := breaches(t, "list/bad.go", `package list
		import "container/list"
		import _ "unsafe"
		import "C"
		import "example.com/lrukit/lru"
		import "github.com/google/go-cmp/cmp"
		import locks "sync"
		var a = func() { _ = make(map[int]int) }
		var b locks.Map
		var fine, alsoFine = locks.Mutex{}, "map[int]int" // map[int]int`)
	got = append(got, breaches(t, "lru/dot.go", `package lru; import . "sync"; var m Map`)...)
	want := []string{
		"list/bad.go:2: imports container/list",
		"list/bad.go:3: imports unsafe",
		"list/bad.go:4: imports C",
		"list/bad.go:5: imports example.com/lrukit/lru",
		"list/bad.go:6: imports github.com/google/go-cmp/cmp",
		"list/bad.go:8: uses a Go map",
		"list/bad.go:9: uses sync.Map",
		"lru/dot.go:1: uses sync.Map",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestVetCatchesCopies(t *testing.T) {
	vet := exec.Command("go", "vet", clitest.File(t, "copies.go", fmt.Sprintf(`package copies
		import ("%[1]slist"; "%[1]shashtbl"; "%[1]slru")
		func aList(list.List[int]) {}
		func aTable(hashtbl.HashTbl) {}
		func aCache(lru.LRUCache) {}`, module)))
	vet.Dir = root
	report, _ := vet.CombinedOutput()
	clitest.Contains(t, string(report), "aList passes lock", "aTable passes lock", "aCache passes lock")
}
