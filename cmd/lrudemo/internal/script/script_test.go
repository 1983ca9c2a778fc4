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
		"int v = obj->get(1);":      {{Get, "1", 0}},
		"get LRUCache(2)":           {{Get, "LRUCache(2)", 0}},
		"get x=a.get(c)":            {{Get, "x=a.get(c)", 0}},
		"add = 1":                   {{Add, "=", 1}},
		"get [1]":                   {{Get, "[1]", 0}},
		"Resize(2); destroy();":     {{Resize, "", 2}, {Destroy, "", 0}},
	} {
		got, err := new(Parser).Line(line)
		diff := cmp.Diff(want, got)
		if diff != "" || err != nil {
			t.Errorf("%q: error %v, (-want +got):\n%s", line, err, diff)
		}
	}
}

func TestBadLinesGiveCauseAndForm(t *testing.T) {
	for line, want := range map[string]string{
		"ad a 1":                       `unknown operation "ad"; expected one of: add KEY VALUE, get KEY,`,
		"(a)":                          `unknown operation ""`,
		"add a":                        "VALUE is missing; expected: add KEY VALUE",
		"add a 1.5":                    `VALUE "1.5" is not a whole number; expected: add KEY VALUE`,
		"add a 1,000":                  `"000" is one word too many`,
		"add a 999999999999999999999":  `VALUE "999999999999999999999" is too large`,
		"get a b":                      `"b" is one word too many (put a key with spaces in quotes); expected: get KEY`,
		"destroy a":                    `"a" is one word too many; expected: destroy`,
		"resize 0":                     "SIZE is 0, but must be at least 1; expected: resize SIZE",
		`get "a`:                       `the closing " is missing; expected: get KEY`,
		`add "a"1`:                     `"1" follows a closing quote`,
		"c = new LRUCache(0);":         "SIZE is 0, but must be at least 1; expected: new LRUCache(SIZE)",
		"new LRUCache(capacity)":       `SIZE "capacity" is not a whole number`,
		"c = new HashMap(2)":           `unknown operation "c"`,
		`["LRUCache","get"] [[2]]`:     "the first array has 2 calls, and the second has arguments for 1",
		`["LRUCache","put"] [[2],[1]]`: "call 2: VALUE is missing",
		`["LFUCache"] [[2]]`:           `call 1: unknown operation "LFUCache"`,
		`[[2],[1,1]]`:                  `"[2],[1,1]]" is out of place`,
		`["get"] [1]`:                  `"1]" is out of place`,
		`["get"] [[1]] get 2`:          `"get 2" follows the two arrays`,
		"get(a;":                       "the closing ) is missing",
	} {
		_, err := new(Parser).Line(line)
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", line, err, want)
		}
	}
}

func TestConstructorsGiveTheSize(t *testing.T) {
	for _, line := range []string{
		"new LRUCache(4)",
		"LRUCache cache = new LRUCache( 4 /* capacity */ );",
		"LRUCache<Integer, Integer> c = new LRUCache<>(4);",
		"LRUCache* obj = new LRUCache(4); // C++",
		"LRUCache cache(4);",
		"cache = LRUCache(capacity=4)",
		"const c = new LRUCache(4)",
		"let mut c = LRUCache::new(4);",
		"obj := Constructor(4)",
	} {
		got, err := new(Parser).Line(line)
		if err != nil || len(got) != 1 || got[0] != (Op{New, "", 4}) {
			t.Errorf("%s: got %v, %v", line, got, err)
		}
	}
}

func TestTwoArrays(t *testing.T) {
	const names, arguments = `["LRUCache", "put", "get"]`, "[[4], [1, -1], [1]]"
	want := []Op{{New, "", 4}, {Add, "1", -1}, {Get, "1", 0}}
	for _, script := range []string{
		names + "\n\n" + arguments,
		"Input: " + names + ", " + arguments + "\nOutput: [null, null, -1]",
		"Example 1:\nInput\n" + names + "\n" + arguments + "\nOutput\n[null, null, -1]\n\nExplanation\nc.put(1, -1);",
		names + "\n" + arguments + "\n[null,null,-1]",
		"ops = ['LRUCache', 'put', 'get']\nargs = " + arguments,
		"[\n“LRUCache”,\n“put”, “get”\n]\n[\n[4],\n[\"1\", -1], // a comment\n[1]\n]",
		`["LRUCache","put"] [[4],[1,-1]]` + "\nget 1",
	} {
		var parser Parser
		var got []Op
		for line := range strings.Lines(script) {
			ops, err := parser.Line(line)
			if err != nil {
				t.Errorf("%q: %v", line, err)
			}
			got = append(got, ops...)
		}
		diff := cmp.Diff(want, got)
		if diff != "" || parser.End() != nil {
			t.Errorf("%q: %v (-want +got):\n%s", script, parser.End(), diff)
		}
	}
}

func FuzzParseLine(f *testing.F) {
	f.Add("put(“a\x1b”, 1); get a # x")
	f.Add(`["LRUCache","put"] [[2],[1,1]]`)
	f.Fuzz(func(t *testing.T, line string) {
		ops, _ := new(Parser).Line(line)
		for _, op := range ops {
			if strings.ContainsFunc(op.String(), func(r rune) bool { return r < ' ' }) {
				t.Errorf("%q prints as %q", line, op)
			}
		}
	})
}
