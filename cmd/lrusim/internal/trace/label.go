package trace

import (
	"bytes"
	"io"
	"regexp"
	"slices"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

var (
	labelEnd       = regexp.MustCompile(`[:：]|[\s\pZ][=＝][\s\pZ]`)
	twoLetters     = regexp.MustCompile(`\pL\pL`)
	endsInLabelEnd = regexp.MustCompile(`(:|：.*|^=)$`)
)

// label returns what stands before the keys on the first line, such as "Page
// reference string:", or "" if there is no such thing. Keys may hold colons
// too: user:1 is no label, and neither is C: if other words end in a colon.
func (in *input) label() string {
	if len(in.lines) == 0 {
		return ""
	}
	line := in.lines[0].text
	for _, span := range labelEnd.FindAllStringIndex(line, 3) {
		label, after := line[:span[1]], line[span[1]:]
		keys := append(strings.FieldsFunc(after, separatesKeys), wordsOf(in.lines[1:])...)
		isDrive := len(label) == len("C:") && slices.ContainsFunc(keys, isPath)
		if len(keys) == 0 || !isPhrase(label) || isDrive || strings.HasPrefix(after, ":") {
			return ""
		}
		if slices.ContainsFunc(keys, endsInLabelEnd.MatchString) {
			continue // as in "Question 2: the string is: 7 0 1"
		}
		touchesKey := strings.HasSuffix(label, ":") && after != "" && strings.IndexFunc(after, text.IsSpace) != 0
		if touchesKey && !isPlainList(after, keys) {
			return ""
		}
		return label
	}
	return ""
}

// isPhrase tells the words of a label from keys that happen to precede a colon.
func isPhrase(label string) bool {
	words := strings.FieldsFunc(label, separatesKeys)
	if len(words) == 0 || isDigits(words[0]) || isPath(words[0]) {
		return false
	}
	oneName := len(words) == 1 || len(words) == 2 && words[1] == "="
	return twoLetters.MatchString(label) || oneName && isName(words[0])
}

// isPlainList reports whether a line goes on, after a colon with no space, as
// nothing but a list does: "7,0,1" or "A→B→C".
func isPlainList(rest string, keys []string) bool {
	onThisLine := strings.FieldsFunc(arrow.ReplaceAllString(rest, " "), func(r rune) bool { return separatesKeys(r) || isDash(r) })
	hasColon := func(key string) bool { return strings.Contains(key, ":") }
	return len(onThisLine) > 3 && all(onThisLine, isShortKey) && !slices.ContainsFunc(keys, hasColon)
}

// linesAfter returns the sample's lines without a label.
func (in *input) linesAfter(label string) []sampleLine {
	if label == "" {
		return in.lines
	}
	first := in.lines[0]
	first.text = trimSpace(first.text[len(label):])
	first.words = strings.FieldsFunc(first.text, separatesKeys)
	if len(first.words) == 0 {
		return in.lines[1:]
	}
	return slices.Concat([]sampleLine{first}, in.lines[1:])
}

// skipLabel takes the label out of the input, if it has one. The lines keep
// their numbers.
func (r *reading) skipLabel() {
	label := r.label()
	if label == "" {
		return
	}
	linesAbove := r.lines[0].number - 1
	start := 0
	for range linesAbove {
		start += bytes.IndexByte(r.head[start:], '\n') + 1
	}
	end := start + bytes.Index(r.head[start:], []byte(label)) + len(label)
	io.CopyN(io.Discard, r.source, int64(end)) // this much is in the sample, so it cannot fail
	r.source = io.MultiReader(strings.NewReader(strings.Repeat("\n", linesAbove)), r.source)
	r.note("the label %s skipped", text.Quote(trimSpace(label)))
}
