package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/lrukit/cmd/internal/cli/clitest"
)

// The folder in LRUKIT_TRACES holds public traces and expected.tsv, whose rows
// are: file, flags (- for none), policy, size, requests, hits.
func TestPublicTraces(t *testing.T) {
	folder := os.Getenv("LRUKIT_TRACES")
	if folder == "" {
		t.Skip("set LRUKIT_TRACES to the folder with expected.tsv to check the public traces")
	}
	table, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	type call struct{ file, flags string }
	rowsOf := map[call][][]string{}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		row := strings.Split(line, "\t")
		rowsOf[call{row[0], row[1]}] = append(rowsOf[call{row[0], row[1]}], row[2:])
	}
	if len(rowsOf) == 0 {
		t.Fatal("expected.tsv has no rows")
	}
	for c, rows := range rowsOf {
		t.Run(c.file, func(t *testing.T) {
			var policies, sizes, wants []string
			for _, row := range rows {
				policies, sizes = append(policies, row[0]), append(sizes, row[1])
				wants = append(wants, "\n"+strings.Join(row, ",")+",")
			}
			args := []string{"run", filepath.Join(folder, c.file), "-output", "csv",
				"-policy", strings.Join(policies, ","), "-size", strings.Join(sizes, ",")}
			if c.flags != "-" {
				args = slices.Concat(args, strings.Fields(c.flags))
			}
			clitest.Contains(t, clitest.Run(command, "", args...).Succeeded(t), wants...)
		})
	}
}
