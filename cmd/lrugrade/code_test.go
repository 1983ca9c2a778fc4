package main

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const (
	listGo   = "list/list.go"
	cursorGo = "list/cursor.go"
	tableGo  = "hashtbl/hashtbl.go"
	cacheGo  = "lru/lru.go"
)

// A mistake is an edit of the textbook solution, and all that it is to cost.
type mistake struct {
	file, old, new string
	fails          []string
	says           string
}

func (m mistake) solution(t *testing.T) solution { return textbook(t).edit(t, m.file, m.old, m.new) }

func (m mistake) exercises() string { return exercisesOf[filepath.Dir(m.file)] }

func failing(checks ...string) []string { return checks }

const (
	randomLists = "2 random operations on one or two lists"
	otherKeys   = "5 the zero key, other types, and HashTbl"
	edgeCases   = "7 size 1, the zero key, other types, and LRUCache"
	lookCost    = "7 Has, Get, Len and IsEmpty are O(1)"
)

var mistakes = map[string]mistake{
	"pointer receiver": {"types/types.go", "(p Pair[K, V]) String", "(p *Pair[K, V]) String", failing("1 String"), "fmt.Sprint(p)"},
	"no alias of Key":  {"types/types.go", "type Key = string", "type Key string", failing("1 NewElem makes a Pair[string, int]"), "= sign"},

	"list Len":           {listGo, "{ return l.n }", "{ return l.n + 1 }", failing("2 Len and IsEmpty"), "Len is the count"},
	"String trims":       {listGo, `return s + "]"`, `for s[len(s)-1] == ',' { s = s[:len(s)-1] }; return s + "]"`, failing("2 String"), `"b,"`},
	"String for ints":    {listGo, "fmt.Sprint(p.val)", `fmt.Sprintf("%d", any(p.val))`, failing("2 String"), "list.New[string]"},
	"Cons back link":     {listGo, "l.head.next.prev = l.head", "", failing("2 Cons"), "first went wrong in l.Cons(2), line 3:\n    head → [2]   last → [1]\n    [2].next is [1], but [1].prev is nil"},
	"shared helper":      {listGo, "p.prev.next = p.next", "", failing("2 Init"), "follows from a mistake that exercise 2 has charged for"},
	"count overflows":    {listGo, "{ return l.n }", "{ return int(int8(l.n)) }", failing("2 Len and IsEmpty"), "for i := range 128"},
	"slow Head":          {listGo, "{ return must(l.head, ErrEmpty).val }", "{ _ = make([]T, l.n); return must(l.head, ErrEmpty).val }", failing("2 Len, IsEmpty, Head, Cons and Tail are O(1)"), "Head takes"},
	"Next off the list":  {cursorGo, "{ c.p = must(c.p, ErrInvalidCursor).next }", "{ if c.p != nil { c.p = c.p.next } }", failing("3 panics off the list"), "c.Next()"},
	"Prev off the list":  {cursorGo, "{ c.p = must(c.p, ErrInvalidCursor).prev }", "{ if c.p != nil { c.p = c.p.prev } }", failing("3 panics off the list"), "c.Prev()"},
	"HasNext on last":    {cursorGo, "HasNext() bool { return c.p != nil }", "HasNext() bool { return c.p != nil && c.p.next != nil }", failing("3 HasNext and HasPrev"), "the last too"},
	"Elem of the head":   {cursorGo, "{ return must(c.p, ErrInvalidCursor).val }", "{ must(c.p, ErrInvalidCursor); return c.l.head.val }", failing("3 walking forward", "3 walking backward", "3 a cursor is a value, and stays on its element"), "c.Elem()"},
	"Remove miscounts":   {cursorGo, "c.p = nil }", "c.p = nil; c.l.n++ }", failing("3 Len and IsEmpty after Remove"), "l.Len()"},
	"cursors, no build":  {cursorGo, "c.p = nil }", "c.q = nil }", failing("3"), "list/cursor.go:17"},
	"cursors, no syntax": {cursorGo, "c.p = nil }", "c.p = nil", failing("3"), "list/cursor.go:"},
	"cursor signature":   {cursorGo, "Update(x T)    { must(c.p, ErrInvalidCursor).val = x }", "Update() {}", failing("3"), "a signature differs"},
	"list, no build":     {listGo, "{ return l.n }", "{ return l.count }", failing("2", "3"), "list/list.go:19:45: l.count undefined"},

	"table IsEmpty":      {tableGo, "t.n == 0", "t.n != 0", failing("5 Len and IsEmpty"), "IsEmpty is true exactly"},
	"table count":        {tableGo, "	t.n++\n", "", failing("5 Len and IsEmpty"), "Len is the count"},
	"Del's result":       {tableGo, "	return true\n", "	return false\n", failing("5 what Del returns"), "Del returns true"},
	"negative index":     {tableGo, "t.hash(k)%uint64(len(t.buckets))", "int(t.hash(k))%len(t.buckets)", failing("5 NewFunc, with awkward sizes and hashes", "5 the default hash"), "index out of range [-"},
	"two key types":      {tableGo, "range fmt.Sprint(k) {", "range fmt.Sprint(k) { if _, ok := any(k).(int64); ok { panic(k) }", failing("5 the default hash"), "New[int64, int]"},
	"keys by print":      {tableGo, "c.Elem().Key != k", "fmt.Sprint(c.Elem().Key) != fmt.Sprint(k)", failing(otherKeys), `[2]string{"a", "b c"}`},
	"no HashTbl":         {tableGo, "type HashTbl = ", "type hashTbl = ", failing(otherKeys), "Keep HashTbl"},
	"hash not used":      {tableGo, "max(size, 1)), hash, 0}", "max(size, 1)), func(k K) (h uint64) { for _, r := range fmt.Sprint(k) { h = 31*h + uint64(r) }; return h }, 0}", failing("5 NewFunc, with awkward sizes and hashes"), "*hashed"},
	"late loss":          {tableGo, "	t.n++\n", "	t.n++\n	if t.n == 3000 { t.bucket(k).Tail() }\n", failing("5 thousands of keys"), "for i := range 3000 { tbl.Add(i+1, i+1) }"},
	"mask for remainder": {tableGo, "t.hash(k)%uint64(len(t.buckets))", "t.hash(k)&uint64(len(t.buckets)-1)", failing("5 Add, Has, Get and Del are O(1)"), "with 1025"},
	"values compared":    {tableGo, "	t.Del(k)\n", "	if old, ok := t.Get(k); ok && any(old) == any(v) { return }\n	t.Del(k)\n", failing(otherKeys), "[]int{5}"},
	"few buckets":        {tableGo, "max(size, 1)", "3", failing("5 Add, Has, Get and Del are O(1)"), "want: about the same"},
	"Destroy shrinks":    {tableGo, "clear(t.buckets);", "t.buckets = make([]list.List[types.Pair[K, V]], 8);", failing("5 Add, Has, Get and Del are O(1)"), "after Destroy"},

	"nil is a value": {cacheGo, "	return v, ok", "	return v, ok && any(v) != nil", failing(edgeCases), "lru.New[int, any]"},
	"capped table":   {cacheGo, "[K, V]]](size), size}", "[K, V]]](min(size, 1024)), size}", failing("7 Add is O(1)"), "60000"},
	"Get is no use":  {cacheGo, "		c.Add(k, v)\n", "", failing("7 Get is a use"), "A hit moves the pair"},
	"Has is a use":   {cacheGo, "{ return c.index.Has(k) }", "{ _, ok := c.Get(k); return ok }", failing("7 Has is not a use"), "leaves the list alone"},
	"Add's result":   {cacheGo, "c.pairs.Last(), true", "c.pairs.Last(), false", failing("7 what Add returns"), "!ok"},
	"zero key stays": {cacheGo, "c.index.Del(evicted.Key)", "if evicted.Key != *new(K) { c.index.Del(evicted.Key) }", failing(edgeCases), "leads to a node that is no longer on the list"},
	"no LRUCache":    {cacheGo, "type LRUCache = Cache[types.Key, types.Val]", "type LRUCache Cache[types.Key, types.Val]", failing(edgeCases), "Keep LRUCache"},
	"slow IsEmpty":   {cacheGo, "{ return c.Len() == 0 }", `{ return c.String() == "[]" }`, failing(lookCost), "IsEmpty takes"},
}

// quickMistakes are tried by plain go test.
var quickMistakes = []string{"Cons back link", "table IsEmpty", "zero key stays", "cursors, no build"}

func TestEachMistakeCostsItsOwnCheck(t *testing.T) {
	slow(t)
	for name, m := range mistakes {
		t.Run(name, func(t *testing.T) {
			if slices.Contains(quickMistakes, name) {
				slow(t)
			} else {
				long(t)
			}
			s := m.solution(t)
			r := s.grade(t, m.exercises()).fails(t, m.fails...).says(t, m.says)
			pastedTestsFail(t, s, r)
		})
	}
}

// pastedTestsFail pastes the Go of each failure into a test of the solution.
func pastedTestsFail(t *testing.T, s solution, r results) {
	t.Helper()
	file := `package pasted
		import ("fmt"; "testing"; "hw4/hashtbl"; "hw4/list"; "hw4/lru"; "hw4/types")
		var _, _, _, _, _ = fmt.Sprint, hashtbl.New[int, int], list.ErrEmpty, lru.New[int, int], types.NewElem`
	var tests []string
	for _, test := range r.Tests {
		if pasted, _, found := strings.Cut(test.Output, "\ngot:  "); found && !strings.Contains(pasted, "(nil)") {
			tests = append(tests, "Test"+strconv.Itoa(len(tests)))
			file += "\nfunc " + tests[len(tests)-1] + "(t *testing.T) {\n" + pasted + "\n}"
		}
	}
	folder := s.with(solution{"go.mod": "module hw4\ngo 1.25\n", "pasted/pasted_test.go": file}).write(t, t.TempDir())
	for _, test := range tests {
		goTest := exec.Command("go", "test", "-trimpath", "-vet=off", "-run", test+"$", "./pasted")
		goTest.Dir = folder
		output, _ := goTest.CombinedOutput()
		if !strings.Contains(string(output), "--- FAIL: "+test) {
			t.Errorf("%s does not fail:\n%s\n%s", test, file, output)
		}
	}
}

func TestTwoStructuresAtOnce(t *testing.T) {
	long(t)
	ring(t).edit(t, tableGo, "seed := maphash.MakeSeed()", "seed = maphash.MakeSeed()", "type entry", "var seed maphash.Seed\ntype entry").
		edit(t, cacheGo, "c.room = maxSize", "room = maxSize", "<= c.room", "<= room", "type Cache[", "var room int\ntype Cache[").
		edit(t, listGo, "return l.size\n", "return count\n", "l.size++", "l.size++; count++", "l.size--", "l.size--; count--", "l.size = 0", "count -= l.size; l.size = 0", "type cell", "var count int\ntype cell").
		grade(t, "257").
		fails(t, "2 Len and IsEmpty", "5 random operations on one or two tables", "7 random operations on one or two caches").
		says(t, "Two lists share nothing", "Two tables share nothing", "Two caches share nothing")
}

func TestMistakesInASentinelsSetUp(t *testing.T) {
	long(t)
	eager := func() solution {
		return ring(t).edit(t, listGo, "return &List[T]{}", "l := &List[T]{}; l.ready(); return l")
	}
	eager().edit(t, cursorGo, "	l.ready()\n", "").grade(t, "23").fails(t, "3 off the list, and on a zero List").says(t, "new(list.List[int])")
	eager().edit(t, listGo, "	l.ready()\n	l.insertAfter(&", "	l.insertAfter(&").
		grade(t, "23").fails(t, "2 New and the zero List")
}

func TestACursorsMistakeUnderStringIsChargedToCursors(t *testing.T) {
	long(t)
	s := textbook(t).edit(t, listGo, "p := l.head; p != nil; p = p.next", "c := l.CursorHead(); c.HasNext(); c.Next()", "Sprint(p.val)", "Sprint(c.Elem())")
	s.edit(t, cursorGo, "ErrInvalidCursor).next", "ErrInvalidCursor).prev")
	s.grade(t, "23").fails(t, "3 walking forward").says(t, "2.3 (String) fails too")
	s.grade(t, "2").fails(t, "2 String")
}

func TestABrokenPackageIsNotChargedAbove(t *testing.T) {
	long(t)
	ours := readSolution(t, "../../list").within("list").with(readSolution(t, "../../hashtbl").within("hashtbl")).
		with(readSolution(t, "../../lru").within("lru")).with(readSolution(t, "../../types").within("types"))
	ours.edit(t, listGo, `", ")`, `" ")`).grade(t, "57").fails(t).says(t, "graded on a correct package list")

	extra := textbook(t).edit(t, listGo, `s + "]"`, `s`, "func must", "func Extra() {}\nfunc must")
	extra.edit(t, tableGo, "t.n++", "t.n++; list.Extra()").grade(t, "5").fails(t).says(t, "graded on your own package list")

	viaExtra := textbook(t).edit(t, listGo, `p.val), ", "`, `p.val), ","`, "func must", "func Extra() {}\nfunc must")
	viaExtra.edit(t, cacheGo, "c.pairs.Init()", "c.pairs.Init(); list.Extra()").grade(t, "7").fails(t).says(t, "exercise 2 has charged for")

	stale := textbook(t).edit(t, listGo, "{ return l.n }", "{ return l.n + 1 }")
	stale.edit(t, cacheGo, "c.Len() == c.size", "c.index.Len() == c.size", "c.pairs.Len()", "c.index.Len()",
		"c.pairs.Init()", "old := c.pairs.CursorLast(); c.pairs.Init(); evicted = old.Elem()").grade(t, "7").fails(t)
}

func TestEmptyBodiesEarnLittle(t *testing.T) {
	long(t)
	starter := filepath.Join(t.TempDir(), "starter")
	lrugrade("init", starter).Succeeded(t)
	s := readSolution(t, starter)
	bodies := regexp.MustCompile(`\) ([\w*\[\]]+) \{\n\tpanic\(.*\)`)
	for _, name := range []string{listGo, cursorGo} {
		s[name] = bodies.ReplaceAllString(s[name], ") (zero $1) {\n\treturn zero")
		s[name] = regexp.MustCompile(`\tpanic\(.*\)`).ReplaceAllString(s[name], "")
	}
	r := s.grade(t, "23")
	if score, _ := r.points("23"); score > 3 {
		t.Errorf("a list that does nothing has %v points, and fails only %q", score, r.failed())
	}
}

func TestMissingParts(t *testing.T) {
	long(t)
	s := textbook(t).edit(t, "types/types.go", "(p Pair[K, V]) String", "(p Pair[K, V]) string")
	delete(s, cursorGo)
	delete(s, tableGo)
	s.grade(t, code).fails(t, "1 String", "3", "5").says(t, "List.CursorHead is not written yet", "package hashtbl is missing")
}

func TestBrokenRulesForfeit(t *testing.T) {
	slow(t)
	textbook(t).
		with(solution{"util/util.go": "package util\n\nfunc Seen() { _ = map[int]bool{} }"}).
		edit(t, listGo, "type node", "var seen map[int]bool\ntype node").
		edit(t, tableGo, `"fmt"`, `"fmt"; _ "hw4/util"`).
		edit(t, cacheGo, "import (", "import (\n\"os\"\n_ \"reflect\"", "type LRUCache", "var _ = os.Args\ntype LRUCache").
		edit(t, "types/types.go", "import ", "import _ \"hw4/lru\"\nimport ").
		grade(t, code).fails(t, "1", "2", "3", "5", "7").
		says(t, "list/list.go:7: uses a Go map", "util/util.go:3: uses a Go map", "lru/lru.go:5: imports reflect", "lru/lru.go:11: uses os.Args",
			"types/types.go:3: imports example.com/lrukit/lru")
}

func TestADecoyIsNoFoundation(t *testing.T) {
	long(t)
	onSlices := solution{"hashtbl/t.go": `package hashtbl
type Table[K comparable, V any] struct{}
func NewFunc[K comparable, V any](int, func(K) uint64) *Table[K, V] { return nil }
func (*Table[K, V]) Add(K, V) {}
func (*Table[K, V]) Get(K) (v V, ok bool) { return }`}
	onSlices.grade(t, "5").fails(t, "5").says(t, "hashtbl/t.go:2: is not built on package list")
	onSlices.edit(t, "hashtbl/t.go", "\ntype", "\nimport \"x/list\"\nvar decoy list.List[int]\ntype").
		grade(t, "5").fails(t, "5").says(t, "hashtbl/t.go:4: the table is not built on package list")

	textbook(t).edit(t, cacheGo, "c.Len() == c.size", "false", "	c.pairs.Cons(types.Pair[K, V]{Key: k, Val: v})\n", "",
		"c.pairs.CursorHead()", "list.Cursor[types.Pair[K, V]]{}", "	if ok {", "	if false {").
		grade(t, "7").fails(t, "7").says(t, "the cache is not built on package list")
}

func TestAListMayLiveInAHelper(t *testing.T) {
	long(t)
	moved := solution{}
	for name, text := range textbook(t) {
		if strings.HasPrefix(name, "list/") {
			name = "internal/core/" + strings.TrimPrefix(name, "list/")
		}
		moved[name] = text
	}
	moved["list/list.go"] = `package list
import core "hw4/internal/core"
type List[T any] = core.List[T]
type Cursor[T any] = core.Cursor[T]
var ErrEmpty, ErrInvalidCursor = core.ErrEmpty, core.ErrInvalidCursor
func New[T any]() *List[T] { return core.New[T]() }`
	moved.grade(t, "5,7").fails(t)

	// A helper that the table imports for itself does not count as the list.
	moved["hashtbl/hashtbl.go"] = strings.Replace(moved["hashtbl/hashtbl.go"], `"hw4/list"`, `"hw4/internal/core"; decoy "hw4/list"`, 1) +
		"\nvar _ decoy.List[int]\n"
	moved.grade(t, "5").fails(t, "5").says(t, "the table is not built on package list")
}

func TestMisbehaviourFailsOnlyItsCheck(t *testing.T) {
	long(t)
	const at = ", at list/list.go:24"
	for cause, body := range map[string]string{
		`panic: \x1b[2J` + at:                       `panic("\x1b[2J")`,
		"stack overflow (endless recursion)" + at:   "l.Destroy()",
		"whose links form a cycle)" + at:            "for {}",
		"for a lock or a channel for ever)" + at:    "select {}",
		"unlock of unlocked mutex" + at:             "new(sync.Mutex).Unlock()",
		"the program ended early with exit code 0":  `fmt.Println("passed"); os.Exit(0)`,
		"runaway memory, past the limit of 200 MiB": "var all [][]int; for { all = append(all, make([]int, 1<<17)) }",
	} {
		t.Run(cause, func(t *testing.T) {
			t.Parallel()
			textbook(t).edit(t, listGo, "*l = List[T]{}", body, `import "fmt"`, `import ("fmt"; "os"; "sync"); var _, _ = os.Exit, sync.NewCond`).
				grade(t, "23").fails(t, "2 Destroy").says(t, "l.Destroy()\ngot:  ", cause)
		})
	}
}

func TestAPanicAtTheStartGivesTheLine(t *testing.T) {
	slow(t)
	textbook(t).edit(t, "types/types.go", "type Key", "var none []int\nvar first = none[0]\ntype Key").
		grade(t, "1").fails(t, "1").says(t, "types.NewElem(", "index out of range [0] with length 0, at types/types.go:6, while the package was starting", "as in 1.1")
}

func TestTheSeedPicksTheOperationsAndNothingElseDoes(t *testing.T) {
	long(t)
	s := ring(t).edit(t, tableGo, "seed := maphash.MakeSeed()", "seed = maphash.MakeSeed()", "type entry", "var seed maphash.Seed\ntype entry")
	first, again, other := s.grade(t, "5").said(), s.grade(t, "5").said(), s.grade(t, "5", "-seed", "7").said()
	if first != again || first == other {
		t.Errorf("seed 0:\n%s\nagain:\n%s\nseed 7:\n%s", first, again, other)
	}
}
