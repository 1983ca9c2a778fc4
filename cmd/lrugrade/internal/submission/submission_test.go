package submission

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/cmd/internal/cli/clitest"
	"example.com/lrukit/cmd/lrugrade/internal/kit"
)

// zipOf takes names and contents in turn. A name that ends in @ is a link.
func zipOf(t *testing.T, files ...string) string {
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
	return clitest.File(t, "work.zip", out.String())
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
	want := &Submission{
		{Code: []kit.File{{Path: "lru/Types/my types.go", Text: "package types\n"}}},
		{
			Code:      []kit.File{{Path: "lru/list/list.go", Text: "package list\nimport \"container/list\"\n"}},
			Copy:      "lru/backup/list",
			TestNotes: []string{"lru/list/a_test.go is left out: it says package main, not list or list_test"},
			Notes:     []string{"lru/list/try.go is left out: it is a program, not part of the package"},
		},
		{Unreadable: "lru/hashtbl/h.go:2: a NUL byte: this is binary data, not text"},
		{Tests: []kit.File{{Path: "lru/lru/lru_test.go", Text: "package lru\nimport (l \"example.com/lrukit/list\"; \"example.com/lrukit/types\")"}}},
	}
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}

func TestRefusals(t *testing.T) {
	refusals := map[string]string{
		zipOf(t, "a/../../x.go", ""):                         "leads outside the folder",
		zipOf(t, `..\x.go`, ""):                              "leads outside the folder",
		zipOf(t, "/x.go", ""):                                "leads outside the folder",
		zipOf(t, "C:/x.go", ""):                              "leads outside the folder",
		zipOf(t, "notes@", "elsewhere"):                      "it is a link",
		zipOf(t, "big", strings.Repeat("0", maxZipBytes+1)):  "unpacks to more than the limit of 100 MiB",
		zipOf(t, "list/a.go", strings.Repeat(" ", 2<<20)):    "limit of 1 MiB for a Go file",
		zipOf(t, "ann/list/a.go", "", "bo/hw/list/a.go", ""): "more than one solution, in ann and in bo/hw",
		zipOf(t, "ann/hw.zip", ""):                           "but the archive ann/hw.zip",
		clitest.File(t, "work.zip", "PK"):                    "neither a folder nor a whole zip",
		filepath.Join(t.TempDir(), "absent"):                 "cannot read",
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
