// Package clitest runs a command inside a test.
package clitest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/lrukit/cmd/internal/cli"
)

// Result is what a command printed and how it ended.
type Result struct {
	Out, Err string
	Code     int
}

// Run calls the command with this standard input.
func Run(command cli.Command, stdin string, args ...string) Result {
	var out, errs strings.Builder
	code := command.Call(args, cli.Streams{In: strings.NewReader(stdin), Out: &out, Err: &errs})
	return Result{out.String(), errs.String(), code}
}

// Succeeded returns the standard output of a command that must have exited 0.
func (r Result) Succeeded(t *testing.T) string {
	t.Helper()
	if r.Code != 0 {
		t.Fatalf("exit code %d:\n%s", r.Code, r.Err)
	}
	return r.Out
}

// Failed checks the exit code, and that the message holds want.
func (r Result) Failed(t *testing.T, code int, want string) {
	t.Helper()
	if r.Code != code || !strings.Contains(r.Err, want) {
		t.Errorf("exit code %d and %q, want %d and %q", r.Code, r.Err, code, want)
	}
}

// File writes a file in a new temporary folder and returns its path.
func File(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	err := os.WriteFile(path, []byte(content), 0o666)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// Contains checks that got holds each of wants.
func Contains(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("%q is missing from:\n%.4000s", want, got)
		}
	}
}
