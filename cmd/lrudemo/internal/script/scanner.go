package script

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/lrukit/cmd/internal/text"
)

// A scanner cuts one line into statements, and those into words.
type scanner struct {
	rest string
}

func separates(r rune) bool { return r == ',' || text.IsSpace(r) }
func endsWord(r rune) bool  { return r == ';' || separates(r) }

// nextStatement moves to the start of a statement, if the line has another.
func (s *scanner) nextStatement() bool {
	s.rest = strings.TrimLeftFunc(s.rest, endsWord)
	return s.rest != "" && s.rest[0] != '#' && !strings.HasPrefix(s.rest, "//")
}

func (s *scanner) verb() string {
	return s.until(func(r rune) bool { return r == '(' || r == '#' || endsWord(r) })
}

// operands reads the rest of a statement. Brackets are special only in a call,
// # only at the start of a word and // only as a whole one, so f(x), c# and
// //host/a are keys.
func (s *scanner) operands() ([]string, error) {
	var words []string
	var isCall bool
	s.rest, isCall = strings.CutPrefix(strings.TrimLeftFunc(s.rest, text.IsSpace), "(")
	ends := func(r rune) bool { return endsWord(r) || isCall && r == ')' }
	for {
		s.rest = strings.TrimLeftFunc(s.rest, separates)
		first, size := utf8.DecodeRuneInString(s.rest)
		after, slashes := strings.CutPrefix(s.rest, "//")
		isComment := first == '#' || slashes && (after == "" || text.IsSpace(rune(after[0])))
		atEnd := s.rest == "" || first == ';' || isComment
		switch {
		case isCall && first == ')':
			s.rest = s.rest[size:]
			return words, nil
		case isCall && atEnd:
			return nil, errors.New("the closing ) is missing")
		case atEnd:
			return words, nil
		case closingQuote(first) == 0:
			words = append(words, s.until(ends))
			continue
		}
		word, err := s.quoted(first)
		if err != nil {
			return nil, err
		}
		stuck := s.until(ends)
		if stuck != "" {
			return nil, fmt.Errorf("%s follows a closing quote", text.Quote(stuck))
		}
		words = append(words, word)
	}
}

// until takes the text before the first character that stop accepts.
func (s *scanner) until(stop func(rune) bool) string {
	end := strings.IndexFunc(s.rest, stop)
	if end < 0 {
		end = len(s.rest)
	}
	word := s.rest[:end]
	s.rest = s.rest[end:]
	return word
}

// closingQuote returns the partner of an opening quote, or 0. The curly ones
// are what word processors make of straight ones.
func closingQuote(open rune) rune {
	switch open {
	case '"', '\'', '`':
		return open
	case '“':
		return '”'
	case '‘':
		return '’'
	}
	return 0
}

// quoted takes a word in quotes. A backslash escapes the closing quote or
// another backslash; any other is itself, as in "C:\new".
func (s *scanner) quoted(open rune) (string, error) {
	closing := string(closingQuote(open))
	var word strings.Builder
	rest := s.rest[utf8.RuneLen(open):]
	for rest != "" {
		after, ok := strings.CutPrefix(rest, closing)
		if ok {
			s.rest = after
			return word.String(), nil
		}
		if strings.HasPrefix(rest, `\`+closing) || strings.HasPrefix(rest, `\\`) {
			rest = rest[1:]
		}
		word.WriteByte(rest[0])
		rest = rest[1:]
	}
	return "", fmt.Errorf("the closing %s is missing", closing)
}
