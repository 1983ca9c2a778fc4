package main

import (
	"fmt"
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
