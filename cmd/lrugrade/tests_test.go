package main

import "testing"

func TestOnlyTrustworthyTestsCatch(t *testing.T) {
	slow(t)
	solution{
		"lru/good_test.go": `package lru
import ("testing"; "github.com/google/go-cmp/cmp")
type entry int // a student's names do not clash with the reference's
func TestSizeOne(t *testing.T) {
	c := New[int, int](1)
	c.Add(1, 1)
	for c.Add(2, 1); !cmp.Equal(c.Len(), 1); { // on that fault it never ends
	}
}`,
		"lru/bad_test.go": `package lru_test
import ("os"; "testing"; "hw4/lru")
func TestWrong(t *testing.T) { t.Errorf("Len is %d", lru.New[int, int](1).Len()) }
func TestUnpromised(t *testing.T) { defer func() { recover() }(); lru.New[int, int](0); t.Fail() }
func TestExit(t *testing.T) { os.Exit(0) }
func TestLoop(t *testing.T) { for {} }
func TestOverflow(t *testing.T) { TestOverflow(t) }
func TestPeek(t *testing.T) { if mode := os.Getenv("LRUGRADE_MODE"); mode != "" && mode != "plain" { t.Fail() } }`,
		"lru/private_test.go": "package lru\nvar _ = New[int, int](1).size",
		"lru/syntax_test.go":  "package lru\nfunc (",
		"lru/library_test.go": "package lru\nimport _ \"example.org/assert\"",
		"lru/cheat_test.go":   "package lru\nimport _ \"example.com/lrukit/gradekit/fault\"",
	}.grade(t, 8).expect(t, "8", "8.1 8.2 8.3 8.4 8.5 8.6 8.7 8.8 8.10",
		"TestWrong is left out: it fails on a correct implementation\nbad_test.go:3: Len is 0",
		"TestUnpromised is left out", "does not promise",
		"TestExit is left out", "TestLoop is left out", "time limit", "TestOverflow is left out", "stack overflow",
		"lru/private_test.go is left out", "lru/syntax_test.go is left out", "lru/library_test.go is left out", "lru/cheat_test.go is left out",
		"hint: Get the oldest key of a full cache")
}

func TestABuildFailureIsNoCatch(t *testing.T) {
	slow(t)
	solution{"list/a_test.go": "package list\nimport \"testing\"\nfunc TestA(t *testing.T) { undefined() }"}.
		grade(t, 4).expect(t, "4", "4", "no test that can be used")
}

func TestFilesThatUpsetTheWholeBuildAreLeftOut(t *testing.T) {
	slow(t)
	solution{
		"list/cycle_test.go":    "package list\nimport _ \"hw4/lru\"",
		"list/e_test.go":        "package list\nimport \"testing\"\nfunc TestE(*testing.T) { defer func() { _ = recover().(error) }(); New[int]().Head() }",
		"list/package_test.go":  "package mylist",
		"list/redefine_test.go": "package list\nfunc New() {}",
		"list/wrong_test.go":    "package list\nfunc TestWrongSignature(int) {}",
	}.grade(t, 4).expect(t, "4", "4.1 4.2 4.3 4.4 4.5 4.7 4.8 4.9 4.10 4.11 4.12", "cycle_test.go is left out", "package_test.go is left out", "redefine_test.go is left out", "wrong_test.go is left out")
}
