// Package script reads lrudemo's operations, written as words (add a 1) or as
// calls (put("a", 1);).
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
)

// Op is one operation. Number is the value of an Add, or the size of a Resize.
type Op struct {
	Verb   Verb
	Key    string
	Number int
}

// HasKey reports whether the operation is on one key, and not on the whole cache.
func (op Op) HasKey() bool {
	return op.Verb != Resize && op.Verb != Destroy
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

func (f form) String() string {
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

// ParseLine returns a line's operations: none for a blank line or a comment,
// several if semicolons part them.
func ParseLine(line string) ([]Op, error) {
	var ops []Op
	s := scanner{line}
	for s.nextStatement() {
		name := s.verb()
		i := slices.IndexFunc(forms, func(f form) bool {
			name := strings.ToLower(name[strings.LastIndex(name, ".")+1:]) // cache.put is put
			return name == string(f.verb) || slices.Contains(f.aliases, name)
		})
		if i < 0 {
			var all []string
			for _, f := range forms {
				all = append(all, f.String())
			}
			return nil, fmt.Errorf("unknown operation %s; expected one of: %s", text.Quote(name), strings.Join(all, ", "))
		}
		op, err := forms[i].parse(&s)
		if err != nil {
			return nil, fmt.Errorf("%w; expected: %s", err, forms[i])
		}
		ops = append(ops, op)
	}
	return ops, nil
}

func (f form) parse(s *scanner) (Op, error) {
	op := Op{Verb: f.verb}
	operands, err := s.operands()
	want := len(f.operands)
	switch {
	case err != nil:
		return op, err
	case len(operands) < want:
		return op, fmt.Errorf("%s is missing", f.operands[len(operands)])
	case len(operands) > want && want > 0 && f.verb != Resize:
		return op, fmt.Errorf("%s is one word too many (put a key with spaces in quotes)", text.Quote(operands[want]))
	case len(operands) > want:
		return op, fmt.Errorf("%s is one word too many", text.Quote(operands[want]))
	}
	for i, operand := range operands {
		if f.operands[i] == "KEY" {
			op.Key = operand
			continue
		}
		op.Number, err = strconv.Atoi(strings.Replace(operand, "\u2212", "-", 1))
		switch {
		case errors.Is(err, strconv.ErrRange):
			return op, fmt.Errorf("%s %s is too large", f.operands[i], text.Quote(operand))
		case err != nil:
			return op, fmt.Errorf("%s %s is not a whole number", f.operands[i], text.Quote(operand))
		case f.verb == Resize && op.Number < 1:
			return op, fmt.Errorf("SIZE is %d, but must be at least 1", op.Number)
		}
	}
	return op, nil
}
