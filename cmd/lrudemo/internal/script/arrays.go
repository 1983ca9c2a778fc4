package script

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/lrukit/cmd/internal/text"
)

const arraysForm = `expected: ["LRUCache","put","get"] and then [[2],[1,10],[1]]`

// arrays collects the two arrays of LeetCode's problem 146: the names of the
// calls, and then the arguments of each.
type arrays struct {
	names     []string
	arguments [][]string
	depth     int // of the brackets that are open
	closed    int // how many of the two arrays are complete
}

// take reads one more line, and returns the operations once it has both arrays.
func (a *arrays) take(line string) ([]Op, error) {
	s := scanner{line}
	for a.closed < 2 && s.nextStatement() {
		err := a.takeToken(&s)
		if err != nil {
			return nil, fmt.Errorf("%w; %s", err, arraysForm)
		}
	}
	if a.closed < 2 {
		return nil, nil
	}
	if s.nextStatement() && !answers.MatchString(s.rest) {
		return nil, fmt.Errorf("%s follows the two arrays; put it on a line of its own", text.Quote(s.rest))
	}
	return a.ops()
}

func (a *arrays) takeToken(s *scanner) error {
	wordDepth := a.closed + 1 // names stand in one pair of brackets, and arguments in two
	first, _ := utf8.DecodeRuneInString(s.rest)
	switch {
	case first == '[' && a.depth < wordDepth:
		a.depth++
		if a.depth == 2 {
			a.arguments = append(a.arguments, nil)
		}
		s.rest = s.rest[1:]
		return nil
	case first == ']' && a.depth > 0:
		a.depth--
		if a.depth == 0 {
			a.closed++
		}
		s.rest = s.rest[1:]
		return nil
	case first == '[' || first == ']' || a.depth != wordDepth:
		return fmt.Errorf("%s is out of place", text.Quote(s.rest))
	}

	var word string
	var err error
	if closingQuote(first) != 0 {
		word, err = s.quoted(first)
	} else {
		word = s.until(func(r rune) bool { return endsWord(r) || r == '[' || r == ']' })
	}
	if a.closed == 0 {
		a.names = append(a.names, word)
	} else {
		last := len(a.arguments) - 1
		a.arguments[last] = append(a.arguments[last], word)
	}
	return err
}

func (a *arrays) ops() ([]Op, error) {
	if len(a.names) != len(a.arguments) || len(a.names) == 0 {
		return nil, fmt.Errorf("the first array has %s, and the second has arguments for %d; %s",
			text.Count(len(a.names), "call"), len(a.arguments), arraysForm)
	}
	var ops []Op
	for i, name := range a.names {
		op, err := parseCall(name, a.arguments[i])
		if err != nil {
			return nil, fmt.Errorf("call %d: %w", i+1, err)
		}
		ops = append(ops, op)
	}
	return ops, nil
}

func parseCall(name string, arguments []string) (Op, error) {
	if strings.EqualFold(name, "LRUCache") {
		return newForm.parse(arguments, nil)
	}
	f, known := formOf(name)
	if !known {
		return Op{}, errUnknown(name)
	}
	return f.parse(arguments, nil)
}
