package trace

import (
	"bytes"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/lrukit/cmd/internal/text"
)

var (
	labelEnd       = regexp.MustCompile(`[:：]|[\s\pZ][=＝\p{Pd}][\s\pZ]`)
	twoLetters     = regexp.MustCompile(`\pL\pL`)
	endsInLabelEnd = regexp.MustCompile(`(:|：.*|^=)$`)
)

// label returns what stands before the keys on the first line, such as "Page
// reference string:", or "" if there is no such thing. Unless a -format asks for
// it, a label that could as well be keys is none.
func (in *input) label() string {
	l := in.possibleLabel()
	if l.text == "" || in.guessed() && !l.isPlain() {
		return ""
	}
	return l.text
}

// A label is the start of the first line, with what it would stand before.
type label struct {
	text  string
	words []string // without the sign that ends it
	rest  string   // of its line
	keys  []string // of the whole sample
}

// possibleLabel passes over keys that hold colons: 12:00 is no label, and
// neither is C: or user: among keys of its kind.
func (in *input) possibleLabel() label {
	if len(in.lines) == 0 {
		return label{}
	}
	line := in.lines[0].text
	for _, span := range labelEnd.FindAllStringIndex(line, 3) {
		l := label{text: line[:span[1]], rest: line[span[1]:]}
		l.words = strings.FieldsFunc(line[:span[0]], separatesKeys)
		l.keys = append(strings.FieldsFunc(l.rest, separatesKeys), wordsOf(in.lines[1:])...)
		if slices.ContainsFunc(l.keys, endsInLabelEnd.MatchString) {
			continue // as in "Question 2: the string is: 7 0 1"
		}
		if l.isPhrase() && l.standsApart() {
			return l
		}
	}
	return label{}
}

// isPhrase tells the words of a label from keys that happen to precede a colon.
func (l label) isPhrase() bool {
	if len(l.words) == 0 || isDigits(l.words[0]) || isPath(l.words[0]) {
		return false
	}
	if len(l.words) == 1 {
		isDrive := len(l.text) == len("C:") && slices.ContainsFunc(l.keys, isPath)
		return isName(l.words[0]) && !isDrive
	}
	isShortKeys := isShortKey(l.words[0]) && count(l.words, isShortKey) > len(l.words)/2
	isCommaList := len(splitAtCommas(l.text)) >= max(3, len(l.words)-1)
	return twoLetters.MatchString(l.text) && !isShortKeys && !isCommaList
}

// standsApart reports whether the label's end parts it from the keys. With no
// space after a colon, or with another sign, only a book's keys may follow.
func (l label) standsApart() bool {
	startsKey := func(key string) bool { return strings.HasPrefix(key, l.text) }
	isPrefixOfKeys := l.rest == "" && slices.ContainsFunc(l.keys, startsKey)
	isDoubleColon := strings.HasPrefix(l.rest, ":") || strings.HasSuffix(l.text, "::")
	if len(l.keys) == 0 || isPrefixOfKeys || isDoubleColon {
		return false
	}
	end, _ := utf8.DecodeLastRuneInString(trimSpace(l.text))
	switch {
	case isDash(end):
		isInChain := len(l.words) == 1 && strings.ContainsFunc(l.rest, isDash)
		return twoLetters.MatchString(l.text) && !isInChain && l.precedesBookKeys()
	case narrow(end) == '=':
		return l.precedesBookKeys() || l.precedesCommasOrArrows()
	case l.touchesKey():
		return l.precedesBookKeys() && !strings.Contains(strings.Join(l.keys, ""), ":")
	}
	return true
}

func (l label) touchesKey() bool {
	return strings.HasSuffix(l.text, ":") && l.rest != "" && strings.IndexFunc(l.rest, text.IsSpace) != 0
}

// precedesBookKeys reports whether three or more keys follow, as in 7 0 1 or A→B→C.
func (l label) precedesBookKeys() bool {
	list := arrow.ReplaceAllString(strings.Join(l.keys, " "), " ")
	keys := strings.FieldsFunc(list, func(r rune) bool { return r == ' ' || unicode.IsPunct(r) })
	keys = slices.DeleteFunc(keys, isAnd)
	return len(keys) >= 3 && all(keys, isShortKey)
}

// precedesCommasOrArrows reports whether those stand in most gaps on the line.
func (l label) precedesCommasOrArrows() bool {
	items := splitAtCommas(arrow.ReplaceAllString(l.rest, ","))
	words := strings.FieldsFunc(strings.Join(items, " "), separatesKeys)
	return len(items) > 1 && 2*len(items) >= len(words)
}

// isPlain reports whether the label cannot well be keys, as it can in "the cat
// sat: on the mat", "user:1 2 3" and "red blue red frames: 3".
func (l label) isPlain() bool {
	isCapitalised := strings.IndexFunc(l.text, unicode.IsLower) != 0
	isKey := func(word string) bool { return slices.Contains(l.keys, word) }
	switch {
	case l.precedesCommasOrArrows():
		return true
	case l.touchesKey():
		return isCapitalised || len(l.words) > 1
	case len(l.keys) < 3 && all(l.keys, isTinyKey):
		return len(l.words) <= len(l.keys)
	case !slices.ContainsFunc(l.keys, isWordOfLetters) || l.precedesBookKeys():
		return true
	case len(l.words) == 1:
		return isCapitalised || l.rest != ""
	}
	return isCapitalised && !slices.ContainsFunc(l.words, isKey)
}

func isWordOfLetters(word string) bool {
	return twoLetters.MatchString(word) && strings.TrimFunc(word, unicode.IsLetter) == "" && accessOf(word) == unmarked
}

// hintAtLabel warns that what may be a label was read as keys.
func (r *reading) hintAtLabel() {
	l := r.possibleLabel()
	if l.text != "" && !l.isPlain() {
		r.warn("%s was read as keys; if it is a label, use -format refs", text.Quote(trimSpace(l.text)))
	}
}

// hintAtProse warns that a sentence around a few lines of numbers was read as
// keys, as in "The string is 7 0 1 2". The summary points out a single word.
func (r *reading) hintAtProse(lines []sampleLine) {
	if !r.whole || len(lines) >= manyLines || isWordPerLine(lines) {
		return
	}
	words := wordsOf(lines)
	numbers := count(words, isDigits)
	prose := slices.DeleteFunc(words, func(word string) bool { return !isWordOfLetters(word) })
	if len(prose) > 1 && numbers > len(prose) {
		r.warn("words among the numbers were read as keys (%s); if they are not, take them away", quoteAll(prose))
	}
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
