package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/lrukit/cmd/internal/cli/clitest"
)

func TestScriptsAsPeopleSaveThem(t *testing.T) {
	want := clitest.Run(command, "add é 1\nget é\n", "-").Succeeded(t)
	clitest.Contains(t, want, "recency  [(é,1)]")
	for name, saved := range map[string]string{
		"BOM and CRLF": "\ufeffadd é 1\r\n\r\nget é",
		"Windows-1252": "PUT(\x93\xe9\x94,\xa01);\rget \xe9\r",
		"UTF-16":       "\xff\xfe" + strings.Join(strings.Split("add \xe9 1\nget \xe9", ""), "\x00") + "\x00",
	} {
		got := clitest.Run(command, "", clitest.File(t, "s.txt", saved)).Succeeded(t)
		if got != want {
			t.Errorf("%s:\n%s", name, got)
		}
	}
}

func TestFailures(t *testing.T) {
	bad := clitest.File(t, "bad.txt", "# a comment\r\nadd a 1\r\nadd b\r\n")
	clitest.Run(command, "", bad).Failed(t, 1, "bad.txt:3: VALUE is missing; expected: add KEY VALUE")
	clitest.Run(command, "# nothing\n", "-").Failed(t, 1, "stdin has no operations")
	clitest.Run(command, "", "no such file").Failed(t, 1, "cannot read no such file")
	clitest.Run(command, "", t.TempDir()).Failed(t, 1, "is a folder")
	clitest.Run(command, "", "-", "-size", "0").Failed(t, 2, "-size is 0")
	clitest.Run(command, "", "-size", "big").Failed(t, 2, "expected a number")
	clitest.Run(command, "", "a", "b").Failed(t, 2, "name one script")
}

func TestAScriptMayGiveTheSize(t *testing.T) {
	const calls = "put(1, 1); put(2, 2); put(3, 3)"
	want := clitest.Run(command, calls, "-size", "2", "-")
	for _, script := range []string{"c = new LRUCache(2);\n" + calls, `["LRUCache","put","put","put"] [[2],[1,1],[2,2],[3,3]]`} {
		got := clitest.Run(command, script, "-")
		if got != want {
			t.Errorf("%s: got %v, want %v", script, got, want)
		}
		page := clitest.Run(command, script, "-html", "-", "-").Succeeded(t)
		clitest.Contains(t, page, "room for 2 entries", `max="3"`)
	}

	overruled := clitest.Run(command, "new LRUCache(9);"+calls, "-size", "2", "-")
	if overruled.Out != want.Out || !strings.Contains(overruled.Err, "-size 2 takes the place of the script's size of 9") {
		t.Errorf("with -size: %v", overruled)
	}
	second := clitest.Run(command, "put(1, 1); new LRUCache(1); get(1)", "-").Succeeded(t)
	clitest.Contains(t, second, "new LRUCache(1)\n  the cache is empty, with room for 1 entry", "miss: 1")
	clitest.Run(command, "\n[\"LRUCache\"]\n", "-").Failed(t, 1, "stdin:2: the script ends before both arrays do")
}

// The folder in LRUKIT_INPUTS has two scripts that make a cache of size 2.
func TestInputsAsPeopleBringThem(t *testing.T) {
	folder := os.Getenv("LRUKIT_INPUTS")
	if folder == "" {
		t.Skip("set LRUKIT_INPUTS to the folder with the demo-* scripts to check them")
	}
	for name, wants := range map[string][]string{
		"demo-arrays.txt":      {"get 5\n  hit", "get 6\n  miss"},
		"demo-constructor.txt": {"get 5\n  hit"},
	} {
		path := filepath.Join(folder, name)
		clitest.Contains(t, clitest.Run(command, "", path).Succeeded(t), wants...)
		clitest.Contains(t, clitest.Run(command, "", "-svg", "-", path).Succeeded(t), "cache of size 2")
	}
}

func TestHelpIsAWordToo(t *testing.T) {
	clitest.Contains(t, clitest.Run(command, "", "help").Succeeded(t), "Usage:")
}

func TestControlCharactersAreEscaped(t *testing.T) {
	got := clitest.Run(command, "add \x1b[2J 1\nadd b 2\n\x1b\n", "-size", "1", "-")
	if strings.Contains(got.Out+got.Err, "\x1b") {
		t.Errorf("a raw escape in %q", got.Out+got.Err)
	}
	clitest.Contains(t, got.Out, `evicted (\x1b[2J,1)`)
}

func TestBigCachesAreCutShort(t *testing.T) {
	var script strings.Builder
	for i := range 500 {
		fmt.Fprintf(&script, "add k%d %[1]d\n", i)
	}
	steps := strings.Split(clitest.Run(command, script.String()+"resize 1", "-size", "1000", "-").Succeeded(t), "\n\n")
	clitest.Contains(t, steps[499], "(k476,476), … 476 more]", "… and more")
	clitest.Contains(t, steps[500], "(k3,3), and 495 more")
}
