package trace

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// manyLines is how many lines of several fields each are too many to take for
// one list of keys that was wrapped.
const manyLines = 8

var valgrindLine = regexp.MustCompile(`^(==\d+==|--\d+--)`)

// detectFormat recognises a text format from the name and the sample. It
// refuses where reading the text as keys would likely be a misreading.
func (in *input) detectFormat(hasBlock bool) (string, error) {
	if format := in.formatByName(); format != "" {
		return format, nil
	}
	var lines, several [][]string // the fields of every line that has any, and more than one
	var firstSeveral, lastLine, addresses, small, records, valgrind int
	for i, line := range strings.Split(in.sampleText(), "\n") {
		fields := strings.FieldsFunc(line, separatesKeys)
		if len(fields) == 0 || len(fields) > 1 && fields[0] == "#" {
			continue
		}
		lastLine = i + 1
		if lines = append(lines, fields); len(fields) > 1 {
			if several = append(several, fields); len(several) == 1 {
				firstSeveral = i + 1
			}
		}
		if address, ok := parseAddr(cutWord(line)); ok && len(fields) == 2 {
			if addresses++; address < defaultBlock && (fields[0][0] != '0' || fields[0] == "0") {
				small++
			}
		} else if _, _, ok := parseLackey(line); ok {
			records++
		} else if valgrindLine.MatchString(line) {
			valgrind++
		}
	}
	most := func(n int) bool { return 2*n > len(lines) }
	switch {
	case len(lines) == 0:
		return "keys", nil
	case in.looksBinary():
		return "", fmt.Errorf("%s is full of control characters: this is binary data, not text; give its -format", in.name)
	case valgrind > 0 || most(records):
		return "lackey", nil
	case most(addresses) && small == addresses && !hasBlock:
		return "", in.errorAt(firstSeveral, errors.New("these are too small to be sure that they are addresses; "+
			"use -column 1 if they are page numbers, or -format addr with a -block"))
	case most(addresses):
		return "addr", nil
	case looksLikeLis(lines):
		return "lis", nil
	case in.namedAsTable() && len(lines) > 1:
		return "csv", nil
	case len(several) >= manyLines && most(len(several)), len(several) > 1 && looksLikeTable(several):
		if l := in.sampleLayout("1"); l.width > 1 { // number the fields as -column will
			return "", in.errorAt(l.usualRow().line, errNoColumn(l.usualRow().cells))
		}
		return "", in.errorAt(firstSeveral, errNoColumn(several[0]))
	case len(lines) > 1 && strings.Contains(lines[0][0], "|") && in.sampleLayout("").delimiter == "|":
		return "csv", nil
	case strings.ContainsAny(lines[0][0][:1], "[({") && !strings.ContainsAny(lines[0][0], "])}"):
		return "", in.errorAt(1, errors.New("the keys are in brackets, which would be read as part of them; take the brackets away, or use -format keys"))
	case in.whole && endsInPunctuation(slices.Concat(lines...)):
		return "", in.errorAt(lastLine, errors.New("the keys end in a full stop, a quote or a bracket, which would be read as part of the last; "+
			"take the punctuation around them away, or use -format keys"))
	}
	return "keys", nil
}

// endsInPunctuation reports whether a list of keys was pasted with what stood
// around it: a sentence's full stop, or quotes or brackets that an earlier key opens.
func endsInPunctuation(keys []string) bool {
	last, before := keys[len(keys)-1], keys[:len(keys)-1]
	all := strings.Join(before, " ")
	if bare := strings.TrimRight(last, ".。…"); bare != last {
		return len(before) > 0 && !strings.ContainsAny(all, ".。…") && last != "." && last != ".." &&
			(len(bare) <= 1 || !isWord(bare) || slices.Contains(before, bare))
	}
	for _, pair := range []string{"[ ]", "( )", "{ }", "< >", "“ ”", "‘ ’", "« »", `" "`, "' '"} {
		opener, closer, _ := strings.Cut(pair, " ")
		_, inside, opened := strings.Cut(all, opener)
		if bare, closed := strings.CutSuffix(last, closer); opened && closed && !strings.ContainsAny(inside+bare, opener+closer) {
			return true
		}
	}
	return false
}

func errNoColumn(fields []string) error {
	return fmt.Errorf("the lines have several fields each (%s); choose the key's with -column NAME or -column N, "+
		"or use -format keys if every field is a request", quoteAll(fields))
}

func quoteAll(fields []string) string {
	const few = 12
	var quoted []string
	for _, field := range fields[:min(len(fields), few)] {
		quoted = append(quoted, text.Quote(field))
	}
	if len(fields) > few {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}

func (in *input) looksBinary() bool {
	controls := 0
	for _, b := range in.head {
		if b < ' ' && b != '\x1b' && !text.IsSpace(rune(b)) {
			controls++
		}
	}
	return controls > 2 && 20*controls > len(in.head)
}

// looksLikeLis asks for more than four numbers a line, which keys may be too:
// as in the ARC paper's files, the third is 0 and the last is 0 or counts up.
func looksLikeLis(lines [][]string) bool {
	var before uint64
	for i, fields := range lines {
		if len(fields) != 4 || fields[1] == "0" || fields[2] != "0" || slices.ContainsFunc(fields, isWord) {
			return false
		}
		last, _ := plainNumber(fields[3])
		if i > 0 && last != 0 && last != before+1 {
			return false
		}
		before = last
	}
	return len(lines) > 2
}

// looksLikeTable reports whether even a few lines are plainly a table: a header
// and rows of its width.
func looksLikeTable(lines [][]string) bool {
	return !slices.ContainsFunc(lines, func(fields []string) bool { return len(fields) != len(lines[0]) }) &&
		isHeader(lines[0], lines[1:], 0)
}
