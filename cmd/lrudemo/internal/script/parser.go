package script

import (
	"fmt"
	"regexp"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// A Parser reads a script line by line. Most lines stand alone, but LeetCode's
// two arrays may take several. The zero value is ready to use.
type Parser struct {
	arrays      *arrays // while they are being read
	afterArrays bool
	inAnswers   bool // in what LeetCode prints below the arrays
}

var (
	// What LeetCode prints above its arrays, or the name that code gives one.
	arraysLabel = regexp.MustCompile(`(?i)^(example|示例)[\s\pZ]*\d*[\s\pZ]*[:：]?$|^(input|输入)[\s\pZ]*([:：]|$|\[)`)
	arrayName   = regexp.MustCompile(`^\w+\s*=\s*\[`)
	answers     = regexp.MustCompile(`(?i)^(output\b|expected\b|explanation\b|输出|解释|\[\s*(null|none)\b)`)
)

// Line returns the operations that a line completes: none for a blank line or a
// comment, several if semicolons part them.
func (p *Parser) Line(line string) ([]Op, error) {
	line = strings.TrimFunc(line, text.IsSpace)
	label := arraysLabel.FindString(line)
	if label != "" {
		line = strings.TrimFunc(line[len(strings.TrimSuffix(label, "[")):], text.IsSpace)
		p.inAnswers = false
	}
	if arrayName.MatchString(line) {
		line = line[strings.Index(line, "["):]
	}
	if p.afterArrays && answers.MatchString(line) {
		p.inAnswers = true // the explanation would run the same calls again
	}
	if p.inAnswers {
		return nil, nil
	}
	if p.arrays == nil && !strings.HasPrefix(line, "[") {
		return parseStatements(line)
	}

	if p.arrays == nil {
		p.arrays = &arrays{}
	}
	ops, err := p.arrays.take(line)
	if err != nil || ops != nil {
		p.arrays = nil
		p.afterArrays = true
	}
	return ops, err
}

// End reports what is missing, if the script may not end here.
func (p *Parser) End() error {
	if p.arrays == nil {
		return nil
	}
	return fmt.Errorf("the script ends before both arrays do; %s", arraysForm)
}

func parseStatements(line string) ([]Op, error) {
	var ops []Op
	s := scanner{line}
	for s.nextStatement() {
		op, err := parseStatement(&s)
		if err != nil {
			return nil, err
		}
		ops = append(ops, op)
	}
	return ops, nil
}

var (
	// What code has before a call: "LRUCache* c = new ", or "int found = ".
	declaration = regexp.MustCompile(`(?i)^([\w\s*&:<>,]*\w[\s\pZ]*:?=[\s\pZ]*)?(new[\s\pZ]+)?`)
	// LRUCache(, LRUCache<>(, LRUCache::new(, C++'s LRUCache c(, and Go's Constructor(.
	constructor  = regexp.MustCompile(`(?i)^(lru_?cache\s*(<[^()]*>)?(::new|\.new|\s+\w+)?|constructor)\s*\(`)
	methodCall   = regexp.MustCompile(`^\w+(\.|->)\w+\s*\(`)
	blockComment = regexp.MustCompile(`/\*.*?\*/`)
	argumentName = regexp.MustCompile(`^\(\s*[A-Za-z_]\w*\s*[=:]`)
)

func parseStatement(s *scanner) (Op, error) {
	statement := s.rest
	name := s.verb()
	f, known := formOf(name)
	if known {
		return f.parse(s.operands())
	}

	call := statement[len(declaration.FindString(statement)):]
	opening := constructor.FindString(call)
	if opening != "" {
		s.rest = blockComment.ReplaceAllString("("+call[len(opening):], " ")
		s.rest = argumentName.ReplaceAllString(s.rest, "(")
		return newForm.parse(s.operands())
	}
	if methodCall.MatchString(call) {
		s.rest = call
		name = s.verb()
		f, known = formOf(name)
	}
	if !known {
		return Op{}, errUnknown(name)
	}
	return f.parse(s.operands())
}
