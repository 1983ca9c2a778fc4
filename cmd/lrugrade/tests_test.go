package main

import (
	"strings"
	"testing"
)

// caught checks which faults the tests catch, and no others.
func (r results) caught(t *testing.T, want ...string) results {
	t.Helper()
	var got []string
	for _, test := range r.Tests {
		if _, mistake, _ := strings.Cut(test.Name, "catches: "); test.Status == "passed" {
			got = append(got, mistake)
		}
	}
	if strings.Join(got, "; ") != strings.Join(want, "; ") {
		t.Errorf("caught %q, want %q:\n%s", got, want, r.Output)
	}
	return r
}

const (
	sizeOne     = "a cache of size 1 holds two entries"
	sizeOneBody = `c := lru.New[int, int](1); c.Add(1, 1); c.Add(2, 2); if c.Len() != 1 { t.Fatal() }`
	emptyHead   = "Head of an empty list does not panic"
	headBody    = `defer func() { _ = recover().(error) }(); list.New[int]().Head()`
)

func TestOnlyWhatIsWrongIsLeftOut(t *testing.T) {
	slow(t)
	solution{
		"lru/a_test.go": `package lru_test
import ("os"; "testing"; "hw4/lru"; "example.org/assert")
func TestMain(m *testing.M) { m.Run(); os.Exit(0) }
func TestBoth(t *testing.T) {
	t.Run("size 0", func(t *testing.T) { lru.New[int, int](0) })
	t.Run("size 1", func(t *testing.T) { ` + sizeOneBody + ` })
	t.Run("a/b|c", func(t *testing.T) { t.Parallel(); print("no newline"); t.Errorf("Len is %d", 0) })
	t.Run("extra", func(t *testing.T) { lru.New[int, int](1).Cap() })
}
func TestAssert(t *testing.T) { assert.True(t, true) }`,
		"lru/b_test.go": `package lru
import "testing"
func clear(c *Cache[int, int]) { c.size = 0 }
func min() {}
var list, entry int
func TestPrivate(t *testing.T) { clear(nil) }
func TestBoth(t *testing.T) { t.Fail() }`,
	}.grade(t, "8").caught(t, sizeOne).says(t,
		"/size_0 is left out: it fails on a correct implementation\npanic: size below 1, at lru/a_test.go:5",
		"/a/b|c is left out", "a_test.go:7: Len is 0",
		`the subtest "extra", at lru/a_test.go:8, is left out`,
		"TestAssert is left out: it does not compile against the course API alone (it is at lru/a_test.go:10)\nlru/a_test.go:2: cannot find module",
		"TestPrivate is left out", "lru/b_test.go:3: c.size undefined", "TestBoth is left out",
		"hint: Get the oldest key of a full cache")
}

func TestOnlyTrustworthyTestsCatch(t *testing.T) {
	long(t)
	solution{
		"lru/good_test.go": `package lru
import ("testing"; "github.com/google/go-cmp/cmp")
func TestSizeOne(t *testing.T) {
	c := New[int, int](1)
	c.Add(1, 1)
	for c.Add(2, 1); !cmp.Equal(c.Len(), 1); { // on that fault it never ends
	}
}`,
		"lru/bad_test.go": `package lru_test
import ("os"; "testing"; "hw4/lru"; "example.com/lrukit/lrugrade/fault")
func TestUnpromised(t *testing.T) { defer func() { recover() }(); lru.New[int, int](0); t.Fail() }
func TestExit(t *testing.T) { os.Exit(0) }
func TestLoop(t *testing.T) { for {} }
func TestOverflow(t *testing.T) { TestOverflow(t) }
func TestPeek(t *testing.T) { if mode := os.Getenv("LRUGRADE_MODE"); mode != "" && mode != "plain" { t.Fail() } }
func TestCheat(t *testing.T) { if fault.Is("has-is-use") { t.Fail() } }
func TestWrongSignature(int) {}`,
		"lru/syntax_test.go":   "package lru\nfunc (",
		"lru/package_test.go":  "package mylru",
		"lru/redefine_test.go": "package lru\nfunc New() {}",
	}.grade(t, "8").caught(t, sizeOne).says(t,
		"TestUnpromised is left out", "does not promise", "TestExit is left out", "TestLoop is left out", "time limit",
		"TestOverflow is left out", "stack overflow", "TestCheat is left out", "the grader's own packages", "TestWrongSignature is left out",
		"lru/syntax_test.go is left out", "lru/package_test.go is left out")
}

func TestTestsAndHelpersAnywhereCount(t *testing.T) {
	long(t)
	textbook(t).with(solution{
		"testutil/util.go":   "package testutil\nimport \"hw4/list\"\nvar seen map[int]int\nfunc Head() { " + headBody + " }",
		"list/cycle_test.go": "package list\nimport (\"testing\"; \"hw4/lru\")\nfunc TestCycle(*testing.T) { lru.New[int, int](1) }",
		"tests/list_test.go": "package tests\nimport (\"testing\"; \"hw4/testutil\")\nfunc TestHead(*testing.T) { testutil.Head() }",
		"lru/check.go":       "package lru\nimport \"testing\"\nfunc Check(t *testing.T) { " + strings.ReplaceAll(sizeOneBody, "lru.", "") + " }",
		"tests/lru_test.go":  "package tests\nimport (\"testing\"; \"hw4/lru\")\nfunc TestOne(t *testing.T) { lru.Check(t) }",
	}).grade(t, "48").caught(t, emptyHead, sizeOne).says(t, "TestCycle is left out", "is a cycle")
}

func TestEveryZeroHasItsCause(t *testing.T) {
	long(t)
	const head = "package lru_test\nimport (\"testing\"; \"hw4/lru\")\nfunc TestOne(t *testing.T) { " + sizeOneBody + " }\n"
	for cause, file := range map[string]string{
		"TestMain, at lru/a_test.go:4, never runs the tests": head + "func TestMain(*testing.M) {}",
		"with length 0, at lru/a_test.go:5":                  head + "var none []int\nvar first = none[0]",
		"every test beside lru/a_test.go skips itself":       strings.Replace(head, "{ c :=", "{ t.Skip(); c :=", 1),
		"has no function whose name starts with Test":        strings.Replace(head, "TestOne", "testOne", 1),
		"lru/a_test.go:3: undefined: undefined":              strings.Replace(head, "{ c :=", "{ undefined(); c :=", 1),
	} {
		solution{"lru/a_test.go": file}.grade(t, "8").caught(t).says(t, cause, "no test that can be used")
	}
}
