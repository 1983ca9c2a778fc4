// These tests run what the README and the docs show, and compare the output.

package docs

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// eachPage runs a subtest on the text of every page.
func eachPage(t *testing.T, test func(t *testing.T, path, page string)) {
	paths, _ := filepath.Glob("*.md")
	for _, path := range append(paths, "../README.md") {
		page, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, path, string(page)) })
	}
}

func goTool(t *testing.T, args ...string) string {
	t.Helper()
	command := exec.Command("go", args...)
	command.Dir = ".."
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("go %v: %v\n%s", args, err, output)
	}
	return string(output)
}

// matches reports whether got is want, in which a line "..." stands for any lines.
func matches(got, want string) bool {
	pattern := regexp.MustCompile(`(?m)^\\\.\\\.\\\.\n`).ReplaceAllString(regexp.QuoteMeta(want), `(?:.*\n)*`)
	return regexp.MustCompile(`\A` + pattern + `\n*\z`).MatchString(got)
}

func TestMatches(t *testing.T) {
	if !matches("a\nb\nc\n", "a\n...\n") || matches("a\nb\n", "a\n") || matches("a\nb\n", "...\nc\n") {
		t.Error("matches is wrong")
	}
}

// In a console block, a line that starts with "$ " is a command, and the lines
// below it are what it prints. The commands of one page share a folder, and a
// picture that they draw must equal the one of its name in docs.
func TestConsoleBlocks(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("no sh on PATH to run the docs' commands with")
	}
	bin, ran, compared := t.TempDir(), 0, 0
	goTool(t, "build", "-o", bin, "./cmd/...")
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	eachPage(t, func(t *testing.T, _, page string) {
		folder := t.TempDir()
		for _, block := range regexp.MustCompile("(?s)```console(\n.*?)\n```").FindAllStringSubmatch(page, -1) {
			for _, exchange := range strings.Split(block[1], "\n$ ")[1:] {
				line, want, _ := strings.Cut(exchange+"\n", "\n")
				shell := exec.Command("sh", "-c", strings.ReplaceAll(line, "go run ./cmd/", ""))
				shell.Dir = folder
				got, _ := shell.CombinedOutput() // some examples show a failure
				ran++
				if !matches(string(got), want) {
					t.Errorf("$ %s (-shown +printed):\n%s", line, cmp.Diff(want, string(got)))
				}
			}
		}
		for _, picture := range regexp.MustCompile(`-svg (\w+\.svg)`).FindAllStringSubmatch(page, -1) {
			if kept, err := os.ReadFile(picture[1]); err == nil {
				if made, _ := os.ReadFile(filepath.Join(folder, picture[1])); string(made) != string(kept) {
					t.Errorf("docs/%s is out of date: make it again with this page's command", picture[1])
				}
				compared++
			}
		}
	})
	pictures, _ := filepath.Glob("*.svg")
	pictures = slices.DeleteFunc(pictures, func(name string) bool { return name == "links.svg" }) // lrugrade's tests draw that
	if ran == 0 || compared < len(pictures) {
		t.Errorf("ran %d commands, and compared %d of %d pictures", ran, compared, len(pictures))
	}
}

// A Go block that is a whole program prints what its lines' "// prints" comments say.
func TestPrograms(t *testing.T) {
	ran := 0
	eachPage(t, func(t *testing.T, _, page string) {
		for _, block := range regexp.MustCompile("(?s)```go\n(package main\n.*?)```").FindAllStringSubmatch(page, -1) {
			want := ""
			for _, comment := range regexp.MustCompile(`// prints (.*\n)`).FindAllStringSubmatch(block[1], -1) {
				want += comment[1]
			}
			file := filepath.Join(t.TempDir(), "main.go")
			if err := os.WriteFile(file, []byte(block[1]), 0o666); err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(want, goTool(t, "run", file)); diff != "" {
				t.Errorf("(-shown +printed):\n%s", diff)
			}
			ran++
		}
	})
	if ran == 0 {
		t.Error("found no programs")
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	eachPage(t, func(t *testing.T, path, page string) {
		for _, link := range regexp.MustCompile(`\]\(([\w./-]+\.\w+|[\w./-]+/[\w-]*)(#[\w-]+)?\)`).FindAllStringSubmatch(page, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), link[1])); err != nil {
				t.Error(err)
			}
		}
	})
}
