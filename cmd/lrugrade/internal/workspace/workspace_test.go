package workspace

import (
	"errors"
	"testing"

	"example.com/lrukit/cmd/lrugrade/internal/kit"
)

func TestCompileErrorsAreBlamedOnTheirAuthor(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles; run without -short")
	}
	toolchain, err := FindToolchain(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for want, test := range map[Blame]struct{ student, grader string }{
		Student:   {"package types\nvar _ = undefined", "package types"},
		Signature: {"package types", "package types"},
		Grader:    {"package types", "package types\nvar _ = undefined"},
	} {
		w := toolchain.New(t.TempDir())
		w.AddStudent(0, []kit.File{{Path: "hw/types/types.go", Text: test.student}})
		w.add("types/lrugrade_types.go", test.grader)
		_, err := w.BuildChecks(t.Context(), "pair")
		var got *CompileError
		if !errors.As(err, &got) || got.Blame != want {
			t.Errorf("got %#v, want blame %d", err, want)
		}
	}
}
