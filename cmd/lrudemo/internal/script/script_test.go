package script

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestLinesAsPeopleTypeThem(t *testing.T) {
	addA := []Op{{Add, "A", 1}}
	for line, want := range map[string][]Op{
		"":                          nil,
		" \t# add A 1":              nil,
		"add A 1":                   addA,
		"\tADD\u00a0A\t+1 # first":  addA,
		"put(A, 1);":                addA,
		`cache.Put ( "A",1 ) // hi`: addA,
		"set “A” 1":                 addA,
		"add 'a b#;' \u22122":       {{Add, "a b#;", -2}},
		`get "C:\new \"x\" \\"`:     {{Get, `C:\new "x" \`, 0}},
		`has ""`:                    {{Has, "", 0}},
		"peek c#; del f(x)":         {{Peek, "c#", 0}, {Remove, "f(x)", 0}},
		"get it's":                  {{Get, "it's", 0}},
		"add A 1 // first":          addA,
		"get //host/a":              {{Get, "//host/a", 0}},
		"Resize(2); destroy();":     {{Resize, "", 2}, {Destroy, "", 0}},
	} {
		got, err := ParseLine(line)
		diff := cmp.Diff(want, got)
		if diff != "" || err != nil {
			t.Errorf("%q: error %v, (-want +got):\n%s", line, err, diff)
		}
	}
}

func TestBadLinesGiveCauseAndForm(t *testing.T) {
	for line, want := range map[string]string{
		"ad a 1":                      `unknown operation "ad"; expected one of: add KEY VALUE, get KEY,`,
		"(a)":                         `unknown operation ""`,
		"add a":                       "VALUE is missing; expected: add KEY VALUE",
		"add a 1.5":                   `VALUE "1.5" is not a whole number; expected: add KEY VALUE`,
		"add a 1,000":                 `"000" is one word too many`,
		"add a 999999999999999999999": `VALUE "999999999999999999999" is too large`,
		"get a b":                     `"b" is one word too many (put a key with spaces in quotes); expected: get KEY`,
		"destroy a":                   `"a" is one word too many; expected: destroy`,
		"resize 0":                    "SIZE is 0, but must be at least 1; expected: resize SIZE",
		`get "a`:                      `the closing " is missing; expected: get KEY`,
		`add "a"1`:                    `"1" follows a closing quote`,
		"get(a;":                      "the closing ) is missing",
	} {
		_, err := ParseLine(line)
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", line, err, want)
		}
	}
}

func FuzzParseLine(f *testing.F) {
	f.Add("put(“a\x1b”, 1); get a # x")
	f.Fuzz(func(t *testing.T, line string) {
		ops, _ := ParseLine(line)
		for _, op := range ops {
			if strings.ContainsFunc(op.String(), func(r rune) bool { return r < ' ' }) {
				t.Errorf("%q prints as %q", line, op)
			}
		}
	})
}
