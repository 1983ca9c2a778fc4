package submission

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"example.com/lrukit/cmd/internal/cli/clitest"
	"example.com/lrukit/cmd/lrugrade/internal/source"
)

func zipOf(t *testing.T, files ...string) string {
	return clitest.File(t, "work.zip", zipped(files...))
}

// zipped takes names and contents in turn. A name that ends in @ is a link.
func zipped(files ...string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(files); i += 2 {
		header := &zip.FileHeader{Name: files[i], Method: zip.Deflate}
		if strings.HasSuffix(files[i], "@") {
			header.SetMode(fs.ModeSymlink)
		}
		w, _ := archive.CreateHeader(header)
		w.Write([]byte(files[i+1]))
	}
	archive.Close()
	return out.String()
}

func TestSubmissionsAsTheyArrive(t *testing.T) {
	got, err := Load(zipOf(t,
		"lru/main.go", "package main",
		"lru/Types/my types.go", "\xff\xfe"+strings.Join(strings.Split("package types\r\n", ""), "\x00")+"\x00",
		`lru\list\list.go`, "\ufeffpackage list\r\nimport \"container/list\"\r\n",
		"lru/list/._list.go", "\x00\x05",
		"lru/list/old.go", "//go:build ignore\n\npackage list",
		"lru/list/try.go", "package main",
		"lru/list/empty.go", "",
		"lru/list/a_test.go", "package main",
		"cmd/lru/main.go", "package main",
		"lru/hashtbl/h.go", "package hashtbl\n\x00",
		"lru/lru/lru_test.go", "package lru\nimport (l `hw 4/list`; \"../Types\")",
		"lru/backup/list/list.go", "package list",
		"__MACOSX/lru/list/._list.go", "\x00",
	))
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(got.Skipped, []string{"lru/backup"}) {
		t.Errorf("it skipped %q", got.Skipped)
	}
	want := [...]Package{
		{Code: []source.File{{Path: "lru/Types/my types.go", Text: "package types\n"}}},
		{
			Code:      []source.File{{Path: "lru/list/list.go", Text: "package list\nimport \"container/list\"\n"}},
			TestNotes: []string{"lru/list/a_test.go is left out: it says package main, not list or list_test"},
			Notes:     []string{"lru/list/try.go is left out: it is a program, not part of the package"},
		},
		{Unreadable: "lru/hashtbl/h.go:2: a NUL byte: this is binary data, not text"},
		{Tests: []source.File{{Path: "lru/lru/lru_test.go", Text: "package lru\nimport (l \"example.com/lrukit/list\"; \"example.com/lrukit/types\")"}}},
	}
	if diff := cmp.Diff(want, got.Course, cmpopts.IgnoreFields(Package{}, "Folder"), cmpopts.IgnoreUnexported(Package{})); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// layout lists each package's code, support and tests, and what they import.
func layout(t *testing.T, files ...string) string {
	s, err := Load(zipOf(t, files...))
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, p := range s.packages() {
		for i, files := range [][]source.File{p.Code, p.Support, p.Tests} {
			for _, file := range files {
				kind := []string{"code", "support", "test"}[i]
				lines = append(lines, strings.Join(append([]string{p.Folder, kind, file.Path}, source.Imports(file)...), " "))
			}
		}
	}
	return strings.ReplaceAll(strings.Join(lines, "; "), "example.com/lrukit/", "@")
}

func TestWhereFilesGo(t *testing.T) {
	const aTest = `; import "testing"; func TestA(*testing.T) {}`
	for want, files := range map[string][]string{
		"list code x.go; list test x_test-1.go testing; lru code y.go @list": {
			"x.go", "package list", "y.go", `package lru; import "hw/list"`, "x_test-1.go", "package list" + aTest},
		"list code lru/list.go; lru code lru/lru.go": {"lru/list.go", "package list", "lru/lru.go", "package lru"},
		"list code a.zip/b.zip/hw/list/a.go":         {"report.pdf", "", "a.zip", zipped("b.zip", zipped("hw/list/a.go", "package list"))},
		"list code list/a.go":                        {"list/a.go", "package list", "old.zip", zipped("list/a.go", "package list")},
		"list code code.zip/list/a.go; list test tests.zip/list/a_test.go testing": {
			"code.zip", zipped("list/a.go", "package list"), "tests.zip", zipped("list/a_test.go", "package list"+aTest), "figures.zip", "PK"},
		"list code hw/list/a.go": {"hw/list/a.go", "package list", "hw.zip", zipped("list/a.go", "package list")},
		"hashtbl code table/a.go; lru code lru/a.go @hashtbl": {
			"table/a.go", "package hashtbl", "lru/a.go", `package lru; import "hw/table"`, "go.mod", "module hw"},
		"list code src/list/a.go @helpers/1 errors; helpers/1 code errors/a.go": {
			"go.mod", "module hw", "src/list/a.go", `package list; import ("hw/errors"; "errors")`, "errors/a.go", "package errors"},
		"list code list/a.go; lru code lru/a.go @list": {
			"go.mod", "module container", "list/a.go", "package list", "lru/a.go", `package lru; import "container/list"`},
		"list code list/a.go; list code list/c.go; list support list/b.go testing": {
			"list/a.go", "package list; type List node", "list/b.go", `package list; import "testing"; func Check() {}`, "list/c.go", "package list; type node int"},
	} {
		if got := layout(t, files...); got != want {
			t.Errorf("\n got %s\nwant %s", got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	refusals := map[string]string{
		zipOf(t, "a/../../x.go", ""):                                 "leads outside the folder",
		zipOf(t, `..\x.go`, ""):                                      "leads outside the folder",
		zipOf(t, "/x.go", ""):                                        "leads outside the folder",
		zipOf(t, "C:/x.go", ""):                                      "leads outside the folder",
		zipOf(t, "notes@", "elsewhere"):                              "it is a link",
		zipOf(t, "big", strings.Repeat("0", int(limits.ZipBytes)+1)): "unpacks to more than the limit of 100 MiB",
		zipOf(t, "list/a.go", strings.Repeat(" ", 2<<20)):            "limit of 1 MiB for a Go file",
		zipOf(t, "ann/list/a.go", "", "bo/hw/list/a.go", ""):         "more than one solution, in ann and in bo/hw",
		zipOf(t, "ann/hw.zip", ""):                                   "but the archive ann/hw.zip",
		zipOf(t, "hw.rar", ""):                                       "but the archive hw.rar; unpack",
		zipOf(t, "a.go", "package list; type List int", "a-1.go", "package list; type List int"):                                                 "more than one solution, in a-1.go and in a.go",
		zipOf(t, "hw.zip", zipped("list/a.go", "package list"), "fix.go", "package list; type List int"):                                         "more than one solution, in hw.zip and in fix.go",
		zipOf(t, "hw.zip", zipped("../list/a.go", "")):                                                                                           "leads outside the folder",
		zipOf(t, "old/list/a.go", "package list", "new.zip", zipped("list/a.go", "package list // new")):                                         "more than one solution, in old and in new.zip",
		zipOf(t, "old/list/a.go", "package list", "a.go", "package list; type List int"):                                                         "more than one solution, in old and in a.go",
		zipOf(t, "types/a.go", "package types // is not written yet, is not written yet", "mine/types/a.go", "package types", "mine/go.mod", ""): "in types and in mine",
		clitest.File(t, "a.go", "package list"):                                                                                                  "name the folder",
		clitest.File(t, "work.zip", "PK"):                                                                                                        "neither a folder nor a whole zip",
		filepath.Join(t.TempDir(), "absent"):                                                                                                     "cannot read",
	}
	if linked := t.TempDir(); os.Symlink(t.TempDir(), filepath.Join(linked, "list")) == nil {
		refusals[linked] = "it is a link"
	}
	for name, want := range refusals {
		if _, err := Load(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
