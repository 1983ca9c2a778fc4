package trace

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// doubtfulSeparator returns what seems only to stand between the keys, though it
// could be a key or part of one: the | of "A | B | C" or "1|2|3", or the "und" of
// "1, 2, 3 und 4". It is refused until -format refs settles it.
func doubtfulSeparator(lines []sampleLine) string {
	words := strings.FieldsFunc(narrowed(textOf(lines)), separatesKeys)
	if len(words) == 1 {
		return signInsideWord(withoutLaTeX(words[0]))
	}
	if len(words) == 0 || isWordPerLine(lines) {
		return ""
	}
	sign := signInEveryGap(strings.FieldsFunc(narrowed(lines[0].text), separatesKeys))
	signs := count(words, func(word string) bool { return word == sign })
	gapsOnLines := len(words) - signs - len(lines)
	if signs > 1 && signs >= gapsOnLines {
		return sign
	}
	return wordBeforeLastKey(narrowed(textOf(lines)))
}

func isSign(word string) bool {
	return strings.TrimFunc(word, isNoLetterOrDigit) == ""
}

// signInEveryGap returns the sign that takes turns with the keys, if one does.
func signInEveryGap(words []string) string {
	first := slices.IndexFunc(words, isSign)
	if first < 0 || len(words) < 3 {
		return ""
	}
	sign := words[first]
	for i, word := range words {
		isGap := i%2 == first%2
		isKey := !isSign(word) && !strings.Contains(word, sign)
		if isGap && word != sign || !isGap && !isKey {
			return ""
		}
	}
	return sign
}

// signInsideWord returns the one sign that cuts a word into three or more.
func signInsideWord(word string) string {
	signs := strings.FieldsFunc(word, func(r rune) bool { return !isNoLetterOrDigit(r) })
	if len(signs) < 2 || countDistinct(signs) > 1 {
		return ""
	}
	return signs[0]
}

// A script without case may have no spaces either, as in 4和3.
var joinedLastKey = regexp.MustCompile(`^(?:(?:\S+\s+)?(\pL+)\s+(\S+)|\w*(\p{Lo}+)(\w+))$`)

// wordBeforeLastKey returns the word that stands where English has "and", in
// short keys with commas between them. It may as well mean "to". A letter is a
// key if other keys are letters of its kind.
func wordBeforeLastKey(body string) string {
	items := splitAtCommas(strings.TrimRight(body, ".。"))
	if len(items) < 3 {
		return ""
	}
	listed := items[:len(items)-1]
	word, last := matchedPair(joinedLastKey, items[len(items)-1])
	if word == "" || isAnd(word) || accessOf(word) != unmarked || !isShortKey(last) || !all(listed, isShortKey) {
		return ""
	}
	for _, kind := range []*unicode.RangeTable{unicode.Ll, unicode.Lu, unicode.Lo} {
		isOfKind := func(r rune) bool { return unicode.Is(kind, r) }
		if isShortKey(word) && strings.ContainsFunc(word, isOfKind) && strings.ContainsFunc(strings.Join(listed, ""), isOfKind) {
			return ""
		}
	}
	return word
}

// splitAtCommas returns a list's items, without the space around them.
func splitAtCommas(list string) []string {
	items := strings.FieldsFunc(narrowed(list), func(r rune) bool { return r == ',' || r == ';' || r == '、' })
	for i := range items {
		items[i] = trimSpace(items[i])
	}
	return items
}
