package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/lrukit/cmd/lrugrade/internal/assignment/fault"
	"example.com/lrukit/cmd/lrugrade/internal/kit"
)

func TestTextbookSolutionAsItArrives(t *testing.T) {
	slow(t)
	s := solution{"my hw/go.mod": "module hw4\ngo 1.18\n", "__MACOSX/my hw/list/._list.go": "\x00"}
	for name, source := range textbook(t) {
		source = strings.ReplaceAll(source, "\n", "\r\n")
		if name == "list/list.go" {
			s["my hw/list/the list (2).go"] = "\xff\xfe" + strings.Join(strings.Split(source, ""), "\x00") + "\x00"
		} else {
			s["my hw/"+name] = "\ufeff" + source
		}
	}
	s.grade(t, 0).expect(t, "12345678", "4 6 8")
}

// withFault returns the reference solution with one mode written into it.
func withFault(mode string) solution {
	s := solution{}
	for _, file := range kit.Files("reference") {
		text := regexp.MustCompile(`refFault\.Is\("[a-z-]+"\)`).ReplaceAllStringFunc(file.Text, func(call string) string {
			return strconv.FormatBool(strings.Contains(call, strconv.Quote(mode)))
		})
		text = strings.ReplaceAll(text, "refFault.IsCareful()", strconv.FormatBool(mode == fault.Careful))
		s[file.Path] = regexp.MustCompile(`.*refFault ".*`).ReplaceAllString(text, "")
	}
	// A submission may not import reflect.
	s["hashtbl/hashtbl.go"] = regexp.MustCompile(`(?s)\t"hash/crc32"\n|\t"reflect"\n|switch value := reflect.*?\n\t\t}\n`).ReplaceAllString(s["hashtbl/hashtbl.go"], "")
	s["hashtbl/hashtbl.go"] = strings.Replace(s["hashtbl/hashtbl.go"], kit.Module+"/"+kit.Home+"/hash", "hash", 1)
	return s
}

func TestEachFaultCostsOnlyItsOwnPackage(t *testing.T) {
	slow(t)
	try := func(mode, own, others string) {
		t.Run(mode, func(t *testing.T) {
			t.Parallel()
			r := withFault(mode).grade(t, 0)
			if r.expect(t, others, ""); own != "" && r.failed(own) == "" {
				t.Error("it lost nothing")
			}
		})
	}
	try(fault.Plain, "", code)
	all := os.Getenv("LRUKIT_ALL_FAULTS") != ""
	if all {
		try(fault.Careful, "", code)
	} else {
		t.Log("trying one fault a package; set LRUKIT_ALL_FAULTS=1 for all")
	}
	for exercises, faults := range map[[2]string][]fault.Fault{{"23", "157"}: fault.List, {"5", "1237"}: fault.Table, {"7", "1235"}: fault.Cache} {
		for i, f := range faults {
			if all || i == 0 {
				try(f.Name, exercises[0], exercises[1])
			}
		}
	}
}

func TestExtrasSurviveABrokenList(t *testing.T) {
	slow(t)
	ours := readSolution(t, "../..").edit(t, "list/list.go", `", ")`, `" ")`)
	ours.grade(t, 7).expect(t, "7", "", "graded on a correct package list")

	own := textbook(t).edit(t, "list/list.go", `s + "]"`, `s`, "func must", "func Extra() {}\nfunc must")
	own.edit(t, "hashtbl/hashtbl.go", "t.n++", "t.n++; list.Extra()").grade(t, 5).expect(t, "5", "", "graded on your own package list")
}

func TestAListMistakeIsNotChargedToCursors(t *testing.T) {
	slow(t)
	for _, mode := range []string{"destroy-count", "cons-back-link", "tail-stale-last"} {
		if r := withFault(mode).grade(t, 3); r.failed("3") != "" {
			t.Errorf("%s failed %s", mode, r.failed("3"))
		}
	}
	textbook(t).edit(t, "list/list.go", "{ return l.n }", "{ return l.n + 1 }").grade(t, 3).expect(t, "3", "")
}

func TestMistakesThatOnlyTheCacheMeetsAreNotChargedToIt(t *testing.T) {
	slow(t)
	textbook(t).edit(t, "hashtbl/hashtbl.go", "range fmt.Sprint(k)", "range fmt.Sprint(any(k).(int))").
		edit(t, "list/list.go", "fmt.Sprint(", `fmt.Sprintf("%d", `).grade(t, 0).expect(t, code, "2.8 5.8")
	textbook(t).edit(t, "hashtbl/hashtbl.go", "V](size, func", "V](4, func").grade(t, 0).expect(t, code, "5.10", "a table from New[int, int]")
}

func TestMaphashLeavesNothingToChance(t *testing.T) {
	slow(t)
	s := textbook(t).edit(t, "list/list.go", `import "fmt"`, `import ("fmt"; "hash/maphash")`,
		"*l = List[T]{}", `panic(maphash.String(maphash.MakeSeed(), "a"))`)
	if first, second := s.grade(t, 2).Tests[6], s.grade(t, 2).Tests[6]; first != second || !strings.Contains(first.Output, "panic: ") {
		t.Errorf("%v, then %v", first, second)
	}
}

func TestMissingParts(t *testing.T) {
	slow(t)
	s := textbook(t).edit(t, "types/types.go", "(p Pair[K, V]) String", "(p Pair[K, V]) string")
	delete(s, "list/cursor.go")
	delete(s, "hashtbl/hashtbl.go")
	s.grade(t, 0).expect(t, code, "1.2 3 5", "List.CursorHead is not written yet", "package hashtbl is missing")
}

func TestCompileErrors(t *testing.T) {
	slow(t)
	s := textbook(t).edit(t, "hashtbl/hashtbl.go", "{ return t.n }", "{ return t.count }").
		edit(t, "types/types.go", "(k Key, v Val)", "(v Val, k Key)")
	s["hashtbl/my table.go"] = s["hashtbl/hashtbl.go"]
	delete(s, "hashtbl/hashtbl.go")
	s.grade(t, 0).expect(t, code, "1 5", "hashtbl/my table.go:42:49: t.count undefined", "a signature differs")
}

func TestAFailureIsShortAndPastes(t *testing.T) {
	slow(t)
	s := textbook(t).edit(t, "lru/lru.go", "\t\tc.Add(k, v)\n", "")
	r := s.grade(t, 7)
	r.expect(t, "7", "7.3 7.9", `c := lru.New[string, int](2)`, "hint: A hit moves the pair")

	test := "package lru_test\nimport (\"testing\"; \"hw4/lru\")\n"
	for i, failure := range []string{r.Tests[2].Output, r.Tests[8].Output} {
		code, _, _ := strings.Cut(failure, "got: ")
		if calls := strings.Count(code, "c.Add") + strings.Count(code, "c.Get"); calls != 5-i {
			t.Errorf("%d calls, but %d would do:\n%s", calls, 5-i, code)
		}
		test += "func TestPasted" + strconv.Itoa(i) + "(t *testing.T) {\n" + code + "}\n"
	}
	s["go.mod"], s["lru/pasted_test.go"] = "module hw4\ngo 1.25\n", test
	goTest := exec.Command("go", "test", "-vet=off", ".")
	goTest.Dir = filepath.Join(s.write(t, t.TempDir()), "lru")
	if output, _ := goTest.CombinedOutput(); strings.Count(string(output), "--- FAIL") != 2 {
		t.Errorf("the pasted tests did not both fail:\n%s\n%s", test, output)
	}
}

func TestWalkingCostsOnlyTheCostChecks(t *testing.T) {
	slow(t)
	textbook(t).
		edit(t, "list/list.go", "{ return l.n }", "{ n := 0; for p := l.head; p != nil; p = p.next { n++ }; return n }",
			"{ l.cut(must(l.last, ErrEmpty)) }", "{ copy(make([]int, l.n), make([]int, l.n)); l.cut(must(l.last, ErrEmpty)) }").
		edit(t, "hashtbl/hashtbl.go", "max(size, 1)", "3").
		edit(t, "lru/lru.go", "{ return c.index.Has(k) }", "{ at := c.pairs.CursorHead(); for at.HasNext() && at.Elem().Key != k { at.Next() }; return at.HasNext() }").
		grade(t, 0).expect(t, code, "2.10 2.11 5.10 7.10", "Len takes 17 steps with 16 elements, but 4097 with 4096")
}

func TestBrokenRulesForfeit(t *testing.T) {
	slow(t)
	textbook(t).
		edit(t, "list/list.go", "type node", "var seen map[int]bool\ntype node").
		edit(t, "lru/lru.go", "import (", "import (\n\"os\"\n_ \"reflect\"", "type LRUCache", "var _ = os.Args\ntype LRUCache").
		edit(t, "types/types.go", "import ", "import _ \"hw4/lru\"\nimport ").
		grade(t, 0).expect(t, code, "1 2 3 7", "list/list.go:7: uses a Go map", "lru/lru.go:5: imports reflect", "lru/lru.go:11: uses os.Args", "types/types.go:3: imports example.com/lrukit/lru")

	onSlices := solution{"hashtbl/t.go": `package hashtbl
type Table[K comparable, V any] struct{}
func New[K comparable, V any](int) *Table[K, V] { return nil }
func (*Table[K, V]) Add(K, V) {}
func (*Table[K, V]) Get(K) (v V, ok bool) { return }`}
	onSlices.grade(t, 5).expect(t, "5", "5", "hashtbl/t.go:2: is not built on package list")
	onSlices.edit(t, "hashtbl/t.go", "\ntype", "\nimport \"x/list\"\nvar decoy list.List[int]\ntype").
		grade(t, 5).expect(t, "5", "5", "hashtbl/t.go:4: the table is not built on package list")

	ownOrder := textbook(t).edit(t, "lru/lru.go", "c.Len() == c.size", "false", "	c.pairs.Cons(types.Pair[K, V]{Key: k, Val: v})\n", "",
		"c.pairs.CursorHead()", "list.Cursor[types.Pair[K, V]]{}", "	if ok {", "	if false {")
	ownOrder.grade(t, 7).expect(t, "7", "7", "the cache is not built on package list")
}

func TestMisbehaviourFailsOnlyItsCheck(t *testing.T) {
	slow(t)
	for cause, body := range map[string]string{
		"panic: \\x1b[2J, at list/list.go:24": `panic("\x1b[2J")`,
		"stack overflow":                      "l.Destroy()",
		"an endless loop":                     "for {}",
		"links form a cycle":                  "l.Cons(*new(T)); l.last.next = l.head; for c := l.CursorHead(); c.HasNext(); c.Next() {}",
		"exit code 0":                         `fmt.Println("passed"); os.Exit(0)`,
		"exit code 87":                        "os.Exit(87)",
		"flood of output":                     `for { fmt.Printf("%9999d", 1) }`,
		"runaway memory":                      "var all [][]int; for { all = append(all, make([]int, 1<<17)) }",
		"deadlock":                            "select {}",
	} {
		t.Run(cause, func(t *testing.T) {
			t.Parallel()
			textbook(t).edit(t, "list/list.go", "*l = List[T]{}", body, `import "fmt"`, `import ("fmt"; "os"); var _ = os.Exit`).
				grade(t, 2).expect(t, "2", "2.7", cause)
		})
	}
}
