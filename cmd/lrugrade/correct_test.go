package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/lrukit/cmd/internal/cli/clitest"
)

func TestThisRepositoryScores100(t *testing.T) {
	long(t)
	clitest.Contains(t, lrugrade("check", "../..").Succeeded(t), "100/100")
}

// Each of these is the textbook solution, written or handed in another way.
func TestCorrectWorkGetsEveryPoint(t *testing.T) {
	slow(t)
	t.Run("helpers and prints", func(t *testing.T) {
		slow(t)
		textbook(t).with(solution{
			"internal/util/util.go": "package util\nimport \"hw4/internal/types\"\nfunc Zero[T any]() (zero T) { types.Check(); return }",
			"internal/types/t.go":   "package types\nfunc Check() {}",
			"lru/assert.go":         "package lru\nimport \"testing\"\nfunc Same(t *testing.T, a, b map[int]int) {}",
			"lru/builtins.go":       "package lru\nfunc clear(n uint8) {}\nfunc min(a, b string) string { return a }",
		}).edit(t, cacheGo, `"hw4/list"`, `"fmt"; "hw4/list"; "hw4/internal/util"`,
			"	return evicted, ok", "	fmt.Println(c)\n	clear(3)\n	return evicted, ok",
			"	at, ok :=", "	v = util.Zero[V]()\n	at, ok :=").
			grade(t, "7").fails(t).says(t, "printing a whole structure, at lru/lru.go:37")
	})
	for _, module := range []string{"go", "container", "hash", "list", "github.com/ann/hw-4"} {
		t.Run("module "+module, func(t *testing.T) {
			long(t)
			ring(t).rewritten(`"ring/`, `"`+module+"/").with(solution{"go.mod": "module " + module}).grade(t, "57").fails(t)
		})
	}
	t.Run("ring", func(t *testing.T) {
		long(t)
		ring(t).grade(t, code).fails(t)
	})
	t.Run("amortised slices", func(t *testing.T) {
		long(t)
		textbook(t).edit(t, listGo, `import "fmt"`, `import ("fmt"; "slices")`, "	n          int", "	n int; log []int",
			"	l.n++", "	l.n++; l.log = append(slices.Grow(l.log, 1), 1, 2); l.log = slices.Delete(l.log, len(l.log)-1, len(l.log))").
			grade(t, "23").fails(t)
	})
	t.Run("a function that prints the list", func(t *testing.T) {
		long(t)
		textbook(t).edit(t, listGo, "	l.n++", "	l.n++; l.dump()", "func must", "func (l *List[T]) dump() { p := l.head; for p != nil { fmt.Print(p.val); p = p.next } }\nfunc must").
			grade(t, "23").fails(t).says(t, "makes Snoc O(n)")
	})
	t.Run("prints in every loop", func(t *testing.T) {
		long(t)
		textbook(t).edit(t, cursorGo, "{ c.p = must(c.p, ErrInvalidCursor).next }", `{ println("on from", c.p); c.p = must(c.p, ErrInvalidCursor).next }`).
			edit(t, listGo, "	l.n--", `	l.n--; fmt.Printf("%9999d", l.n)`).grade(t, "2357").fails(t)
	})
	t.Run("as Windows and macOS leave it", func(t *testing.T) {
		long(t)
		s := solution{"my hw/go.mod": "module hw4\ngo 1.18\n", "__MACOSX/my hw/list/._list.go": "\x00"}
		for name, source := range textbook(t).rewritten("\n", "\r\n") {
			if name == listGo {
				s["my hw/list/the list (2).go"] = "\xff\xfe" + strings.Join(strings.Split(source, ""), "\x00") + "\x00"
			} else {
				s["my hw/"+name] = "\ufeff" + source
			}
		}
		s.grade(t, all).fails(t, "4", "6", "8").says(t, "no _test.go file is in its folder")
	})
}

// TestOutsideSubmissions reads a folder of cases: each is laid over the folder
// base, and want.tsv has rows such as "name<tab>5<16 2+3>=27<tab>why".
func TestOutsideSubmissions(t *testing.T) {
	folder := os.Getenv("LRUKIT_SUBMISSIONS")
	if folder == "" {
		t.Skip("set LRUKIT_SUBMISSIONS to a folder of cases")
	}
	slow(t)
	table, err := os.ReadFile(filepath.Join(folder, "want.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Split(row, "\t")
		t.Run(cells[0], func(t *testing.T) {
			t.Parallel()
			r := readSolution(t, filepath.Join(folder, "base"), filepath.Join(folder, cells[0])).grade(t, all)
			for _, want := range strings.Fields(cells[1]) {
				parts := regexp.MustCompile(`^([\d+]+)(<|>=|=)(\d+)$`).FindStringSubmatch(want)
				got, _ := r.points(parts[1])
				bound, _ := strconv.ParseFloat(parts[3], 64)
				if !map[string]bool{"<": got < bound, ">=": got >= bound, "=": got == bound}[parts[2]] {
					t.Errorf("got %v, want %s (%s):\n%s", got, want, cells[2], r.said())
				}
			}
		})
	}
}
