package workspace

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/cmd/lrugrade/internal/source"
)

func linuxToolchain(t *testing.T) *Toolchain {
	if testing.Short() || runtime.GOOS != "linux" {
		t.Skip("it builds programs, and directly only on Linux")
	}
	toolchain, err := FindToolchain(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return toolchain
}

// withListTests writes the reference with some files, by name, in its folder list.
func withListTests(t *testing.T, toolchain *Toolchain, files map[string]string) (w *Workspace, dir string) {
	w = toolchain.New(t.TempDir())
	w.AddFaultyReference()
	for name, text := range files {
		text = strings.ReplaceAll(text, "MODULE", "example.com/lrukit")
		w.AddCode("list", []source.File{{Path: "hw/list/" + name, Text: text}})
	}
	dir, err := w.write()
	if err != nil {
		t.Fatal(err)
	}
	return w, dir
}

// outcome returns a build's compile error, or what its tests print.
func outcome(t *testing.T, dir string, err error) any {
	var compileErr *CompileError
	if errors.As(err, &compileErr) {
		return *compileErr
	} else if err != nil {
		t.Fatal(err)
	}
	output, _ := exec.Command(filepath.Join(dir, programFile), "-test.v").CombinedOutput()
	return regexp.MustCompile(`\(\d+\.\d+s\)`).ReplaceAllString(string(output), "")
}

func TestADirectBuildIsTheGoCommands(t *testing.T) {
	toolchain := linuxToolchain(t)
	for want, files := range map[string]map[string]string{
		"b_test.go:2: true 7": {
			"z.go":      `package list; func init() { println("z") }; func Seven() int { return 7 }`,
			"c_test.go": `package list; import "testing"; func init() { println("c") }; func TestInside(*testing.T) {}; func Testify() {}`,
			"b_test.go": `package list_test; import ("fmt"; "testing"; "MODULE/list"; "MODULE/lru"; "MODULE/hashtbl")
				func Test(t *testing.T) { t.Error(testing.Testing(), list.Seven(), lru.New[int, int](1), new(hashtbl.HashTbl).Len()) }
				func BenchmarkNever(*testing.B) { panic(0) }
				func FuzzSeed(f *testing.F) { f.Add(1); f.Fuzz(func(*testing.T, int) {}) }
				func ExampleNew() { fmt.Println("b\na")
					// Unordered output:
					// a
					// b
				}
				func ExampleList() { panic(0) }`,
		},
		"hw/list/a_test.go:2:28: undefined: x": {
			"a_test.go": "package list_test; import (\"testing\"; \"os\")\nfunc TestA(t *testing.T) { x() }\nfunc noBody()",
		},
	} {
		w, dir := withListTests(t, toolchain, files)
		direct := outcome(t, dir, w.buildDirectly(t.Context(), dir, testTarget("list")))
		w, dir = withListTests(t, toolchain, files)
		withGo := outcome(t, dir, w.buildWithGo(t.Context(), dir, testTarget("list")))
		if diff := cmp.Diff(withGo, direct); diff != "" || !strings.Contains(fmt.Sprint(direct), want) {
			t.Errorf("want %q in %v (-go +direct):\n%s", want, direct, diff)
		}
	}
}

func TestWhatIsUnusualIsLeftToTheGoCommand(t *testing.T) {
	toolchain := linuxToolchain(t)
	for _, text := range []string{
		"//go:build linux\n\npackage list",
		"//go:debug panicnil=1\npackage list",
		`package other`,
		`package list; func (`,
		`package list; import "C"`,
		`package list; import _ "internal/abi"`,
		`package list; import _ "github.com/stretchr/testify/assert"`,
		`package list; import _ "MODULE/nowhere"`,
		`package list; import _ "MODULE/./types"`,
		`package list; import _ "MODULE/hashtbl"`, // a cycle
		`package list; import "testing"; func TestMain(*testing.M) {}`,
		`package list; func TestA(int) {}`,
	} {
		w, dir := withListTests(t, toolchain, map[string]string{"a_test.go": text})
		if err := w.buildDirectly(t.Context(), dir, testTarget("list")); !errors.Is(err, errUnusual) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestABuildSurvivesTheLossOfTheStock(t *testing.T) {
	toolchain := linuxToolchain(t)
	w, _ := withListTests(t, toolchain, map[string]string{"a_test.go": `package list_test; import "testing"; func TestA(*testing.T) {}`})
	archives, err := toolchain.stockArchives(t.Context(), t.TempDir(), []string{"testing"})
	if err != nil {
		t.Fatal(err)
	}
	for i := range archives {
		archives[i].file += ".gone" // as after go clean -cache
	}
	program, err := w.BuildTests(t.Context(), "list")
	if got := fmt.Sprint(outcome(t, filepath.Dir(program), err)); !strings.Contains(got, "--- PASS: TestA") {
		t.Error(got)
	}
}
