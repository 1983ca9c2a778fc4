// Package script reads lrudemo's operations, written as words (add a 1), as
// calls (put("a", 1);) or as LeetCode's two arrays.
package script

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// A Verb names an operation.
type Verb string

const (
	Add     Verb = "add"
	Get     Verb = "get"
	Has     Verb = "has"
	Peek    Verb = "peek"
	Remove  Verb = "remove"
	Resize  Verb = "resize"
	Destroy Verb = "destroy"
	New     Verb = "new" // start with an empty cache of some size
)

// Op is one operation. Number is the value of an Add, or the size of a Resize
// or a New.
type Op struct {
	Verb   Verb
	Key    string
	Number int
}

// HasKey reports whether the operation is on one key, and not on the whole cache.
func (op Op) HasKey() bool {
	return op.Verb != Resize && op.Verb != Destroy && op.Verb != New
}

type form struct {
	verb     Verb
	operands []string
	aliases  []string
	meaning  string
}

var forms = []form{
	{Add, []string{"KEY", "VALUE"}, []string{"put", "set"}, "store a whole number under KEY; a use"},
	{Get, []string{"KEY"}, nil, "look KEY up; a use"},
	{Has, []string{"KEY"}, []string{"contains"}, "is KEY there? Not a use"},
	{Peek, []string{"KEY"}, nil, "look KEY up; not a use"},
	{Remove, []string{"KEY"}, []string{"del", "delete"}, "take KEY out"},
	{Resize, []string{"SIZE"}, nil, "change how many entries fit"},
	{Destroy, nil, []string{"clear"}, "take everything out"},
}

// newForm is written only as a call, so it is not among the forms that a verb names.
var newForm = form{verb: New, operands: []string{"SIZE"}}

func (f form) String() string {
	if f.verb == New {
		return "new LRUCache(SIZE)"
	}
	return strings.Join(append([]string{string(f.verb)}, f.operands...), " ")
}

// Help lists the operations, one per line.
func Help() string {
	var help strings.Builder
	for _, f := range forms {
		fmt.Fprintf(&help, "  %-14s %s\n", f, f.meaning)
	}
	return help.String()
}

// String returns the operation as words, safe to print.
func (op Op) String() string {
	switch op.Verb {
	case Add:
		return fmt.Sprintf("add %s %d", ShowKey(op.Key), op.Number)
	case Resize:
		return fmt.Sprintf("resize %d", op.Number)
	case New:
		return fmt.Sprintf("new LRUCache(%d)", op.Number)
	case Destroy:
		return "destroy"
	}
	return fmt.Sprintf("%s %s", op.Verb, ShowKey(op.Key))
}

// ShowKey returns a key safe to print, in quotes unless it is a plain word.
func ShowKey(key string) string {
	if key == "" || strings.ContainsFunc(key, endsWord) {
		return text.Quote(key)
	}
	return text.Brief(key)
}

// formOf returns the form that a name such as put, cache.put or cache->put stands for.
func formOf(name string) (form, bool) {
	method := name[strings.LastIndexAny(name, ".>")+1:]
	method = strings.ToLower(method)
	for _, f := range forms {
		if method == string(f.verb) || slices.Contains(f.aliases, method) {
			return f, true
		}
	}
	return form{}, false
}

func errUnknown(name string) error {
	var all []string
	for _, f := range forms {
		all = append(all, f.String())
	}
	return fmt.Errorf("unknown operation %s; expected one of: %s", text.Quote(name), strings.Join(all, ", "))
}

// parse makes an operation of its operands, or of the error met in reading them.
// Its own error says what was expected.
func (f form) parse(operands []string, err error) (Op, error) {
	op := Op{Verb: f.verb}
	if err == nil {
		err = f.fill(&op, operands)
	}
	if err != nil {
		return Op{}, fmt.Errorf("%w; expected: %s", err, f)
	}
	return op, nil
}

func (f form) fill(op *Op, operands []string) error {
	want := len(f.operands)
	switch {
	case len(operands) < want:
		return fmt.Errorf("%s is missing", f.operands[len(operands)])
	case len(operands) > want && op.HasKey():
		return fmt.Errorf("%s is one word too many (put a key with spaces in quotes)", text.Quote(operands[want]))
	case len(operands) > want:
		return fmt.Errorf("%s is one word too many", text.Quote(operands[want]))
	}
	for i, operand := range operands {
		role := f.operands[i]
		if role == "KEY" {
			op.Key = operand
			continue
		}
		number, err := strconv.Atoi(strings.Replace(operand, "\u2212", "-", 1))
		switch {
		case errors.Is(err, strconv.ErrRange):
			return fmt.Errorf("%s %s is too large", role, text.Quote(operand))
		case err != nil:
			return fmt.Errorf("%s %s is not a whole number", role, text.Quote(operand))
		case role == "SIZE" && number < 1:
			return fmt.Errorf("SIZE is %d, but must be at least 1", number)
		}
		op.Number = number
	}
	return nil
}
