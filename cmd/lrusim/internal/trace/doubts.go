// A list of keys is what is left when no other format fits, so it is where a
// misreading would end up. These are the reasons to refuse one instead.

package trace

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/lrukit/cmd/internal/text"
)

// manyLines is how many lines of several fields each are too many to take for
// one list of keys that was wrapped.
const manyLines = 8

// A listDoubt looks at the lines of a list, of which there is at least one.
type listDoubt func(in *input, lines []sampleLine) error

func doubtKeys(in *input) error {
	return firstDoubt(in, in.lines, doubtCodePage, doubtEllipsis, doubtArrows, doubtHeader, doubtTable, doubtStrayWords,
		doubtLabels, doubtWrappedDashes, doubtPunctuation, doubtOneWord, doubtSeparator, doubtMarks)
}

func doubtRefs(in *input) error {
	n := in.notation()
	if !n.isBookish() {
		return doubtKeys(in)
	}
	doubts := []listDoubt{doubtCodePage, doubtEllipsis, doubtPunctuation}
	isMarked := func(word string) bool { return !isDigits(word) }
	allMarked := n.marks != noMarks && (n.marks != marksJoined || all(wordsOf(n.lines), isMarked))
	if !allMarked {
		doubts = append(doubts, doubtHeader, doubtOneWord)
	}
	if !allMarked && !n.separated {
		doubts = append(doubts, doubtTable, doubtStrayWords, doubtLabels, doubtWrappedDashes)
	}
	if n.marks == noMarks {
		doubts = append(doubts, doubtSeparator, doubtMarks)
	}
	if n.label != "" {
		doubts = append(doubts, doubtSetting)
	}
	return firstDoubt(in, n.lines, doubts...)
}

func firstDoubt(in *input, lines []sampleLine, doubts ...listDoubt) error {
	if len(lines) == 0 {
		return nil
	}
	for _, doubt := range doubts {
		err := doubt(in, lines)
		if err != nil {
			return err
		}
	}
	return nil
}

var twoBytesBeyondASCII = regexp.MustCompile(`[^\x00-\x7F\x{A0}][^\x00-\x7F\x{A0}]`)

// doubtCodePage refuses short keys with what may be arrows or commas between
// them in a two-byte code page, such as GBK. Read as Windows-1252, those would
// be keys or parts of keys.
func doubtCodePage(in *input, lines []sampleLine) error {
	if in.decoder.Encoding() != text.Windows1252 {
		return nil
	}
	for _, line := range lines {
		keys := strings.FieldsFunc(line.text, func(r rune) bool { return r >= utf8.RuneSelf || separatesKeys(r) })
		if len(keys) > 2 && all(keys, isShortKey) && twoBytesBeyondASCII.MatchString(line.text) {
			return in.errorAt(line.number, errors.New("the signs among the keys are in an unknown code page; save the file as UTF-8, or use -format keys"))
		}
	}
	return nil
}

var ellipsis = regexp.MustCompile(`^(\d+|\pL\d*)?(\.{3,}|[…⋯‥]+\.*|[。·]{3,})(\d+|\pL\d*)?$|^\d+\.\.\d+$|^etc\.$`)

func isEllipsis(word string) bool {
	return strings.ContainsAny(word, ".…⋯‥。·") && ellipsis.MatchString(word)
}

func errEllipsis(word string) error {
	return fmt.Errorf("%s has an ellipsis (...), which stands for keys that are not there; write them out, or use -format keys if it is a key", text.Quote(word))
}

var keyRange = regexp.MustCompile(`^\w+\.+\w+$`)

// doubtEllipsis spares a long trace of words, where ... is one of them, and a
// column of keys that are ranges, such as 1..5.
func doubtEllipsis(in *input, lines []sampleLine) error {
	words := wordsOf(lines)
	mostlyShort := 2*count(words, isShortKey) >= len(words)
	if !in.whole && !mostlyShort {
		return nil
	}
	inColumn := isColumn(lines)
	for _, line := range lines {
		if inColumn && keyRange.MatchString(line.text) {
			continue
		}
		for _, word := range line.words {
			looseDots := word == ".." && len(line.words) > 1 || word == "." && strings.Contains(line.text, ". . .")
			if isEllipsis(word) || looseDots && mostlyShort {
				return in.errorAt(line.number, errEllipsis(word))
			}
		}
	}
	return nil
}

// doubtArrows refuses arrows, or dashes among short keys, that stand in too
// few of the gaps to be plainly separators.
func doubtArrows(in *input, lines []sampleLine) error {
	isBookKey := func(word string) bool { return isShortKey(word) || isOnlyDashes(word) }
	amongShortKeys := len(lines) < manyLines && all(wordsOf(lines), isBookKey)
	if !in.whole && len(lines) > 1 || all(wordsOf(lines), isSign) {
		return nil
	}
	for _, line := range linesOfSeveral(lines) {
		for _, word := range line.words {
			isArrow := !isDigits(word) && arrow.FindString(word) == word
			if isArrow || amongShortKeys && isOnlyDashes(word) {
				return in.errorAt(line.number, fmt.Errorf("%s stands between some keys but not all; use -format refs if it only separates them, "+
					"-format keys if it is a key, or -column N for a table", text.Quote(word)))
			}
		}
	}
	return nil
}

// doubtSeparator leaves arrows and dashes to the notation and to doubtArrows.
func doubtSeparator(in *input, lines []sampleLine) error {
	separator := doubtfulSeparator(lines)
	isAlone := len(wordsOf(lines)) == 1 // that is for doubtOneWord to judge
	isArrowOrDash := strings.TrimFunc(arrow.ReplaceAllString(separator, ""), isDash) == ""
	if separator == "" || isAlone || isArrowOrDash {
		return nil
	}
	return in.errorAt(lines[0].number, fmt.Errorf("%s may be a key or only stand between keys; use -format refs if it only separates them, "+
		"or -format keys if not", text.Quote(separator)))
}

// doubtMarks refuses what may be marks if they would split a key in two, as in
// "AW BR AR". A column of such words is more likely names, and gets a warning.
func doubtMarks(in *input, lines []sampleLine) error {
	words := wordsOf(lines)
	if isWordPerLine(lines) || !mayHaveMarks(words) {
		return nil
	}
	var keys []string
	for _, word := range words {
		key, _ := cutLooseMark(word)
		keys = append(keys, key)
	}
	if countDistinct(keys) == countDistinct(words) {
		return nil
	}
	return in.errorAt(lines[0].number, errors.New("some keys differ only in what may be a mark; use -format refs if W or * marks a write, or -format keys if not"))
}

func linesOfSeveral(lines []sampleLine) []sampleLine {
	var several []sampleLine
	for _, line := range lines {
		if len(line.words) > 1 {
			several = append(several, line)
		}
	}
	return several
}

// doubtTable refuses many lines of several fields.
func doubtTable(in *input, lines []sampleLine) error {
	several := linesOfSeveral(lines)
	if len(several) >= manyLines && 2*len(several) > len(lines) {
		return in.errSeveralFields(several[0])
	}
	return nil
}

// doubtHeader refuses even a few lines of several fields under a header.
func doubtHeader(in *input, lines []sampleLine) error {
	several := linesOfSeveral(lines)
	var rows [][]string
	for _, line := range several {
		rows = append(rows, line.words)
	}
	if len(rows) > 1 && looksLikeTable(rows) {
		return in.errSeveralFields(several[0])
	}
	return nil
}

// errSeveralFields shows the fields as -column will number them, if the sample
// splits as a table, and else those of the line given.
func (in *input) errSeveralFields(line sampleLine) error {
	l := in.sampleLayout("1")
	if l.width > 1 {
		return in.errorAt(l.usualRow().line, errNoColumn(l.usualRow().cells))
	}
	return in.errorAt(line.number, errNoColumn(line.words))
}

func errNoColumn(fields []string) error {
	return fmt.Errorf("the lines have several fields each (%s); choose the key's with -column NAME or -column N, "+
		"or use -format keys if every field is a request, or -format lines if every line is", quoteAll(fields))
}

// doubtStrayWords refuses a few lines of numbers with a sign or a mark among
// them, as in "7 0 | 1 2" or "1 2 W 3".
func doubtStrayWords(in *input, lines []sampleLine) error {
	isStray := func(word string) bool {
		return wordAccess(word) != unmarked || strings.Contains("| / ~ ～ · • .", word)
	}
	words := wordsOf(lines)
	strays, numbers := count(words, isStray), count(words, isDigits)
	if len(lines) >= manyLines || strays+numbers < len(words) || strays > numbers || doubtfulSeparator(lines) != "" {
		return nil
	}
	for _, line := range lines {
		stray := slices.IndexFunc(line.words, isStray)
		if stray >= 0 && len(line.words) > 1 {
			return in.errorAt(line.number, fmt.Errorf("%s stands among numbers; take it away, or write a mark as in 2W, or use -format keys if it is a key",
				text.Quote(line.words[stray])))
		}
	}
	return nil
}

// doubtLabels refuses a label that is not the only one or does not come first,
// as in "Frames: 3" above "Pages: 7 0 1", or "A B C frames = 3".
func doubtLabels(in *input, lines []sampleLine) error {
	if len(lines) >= manyLines {
		return nil
	}
	for _, line := range linesOfSeveral(lines) {
		for i, word := range line.words {
			after := line.words[i+1:]
			hasEquals := len(after) > 1 && after[0] == "=" && i > 1 && all(line.words[:i], isShortKey)
			if hasEquals {
				after = after[1:]
			}
			hasColon := strings.HasSuffix(word, ":") && !strings.HasSuffix(word, "::") || strings.Contains(word, "：")
			endsProse := len(after) == 0 && !slices.ContainsFunc(wordsOf(lines), isDigits)
			if (hasColon || hasEquals) && twoLetters.MatchString(word) && !endsProse && all(after, isShortKey) {
				return in.errorAt(line.number, fmt.Errorf("%s looks like a label, but only one, before all the keys, is skipped; "+
					"leave just the keys, or use -format keys if it is one", text.Quote(word)))
			}
		}
	}
	return nil
}

// doubtSetting refuses a label with one number, above a line of several keys, as
// in "Frames: 3" above "7 0 1". The lines are without the label.
func doubtSetting(in *input, lines []sampleLine) error {
	first := lines[0]
	followsLabel := first.number == in.lines[0].number
	if !followsLabel || !isDigits(first.text) || len(lines) < 2 || len(lines[1].words) < 3 {
		return nil
	}
	return in.errorAt(first.number, fmt.Errorf("%s may be a setting or the first request; take the line away, or use -format refs if %s is a key",
		text.Quote(in.lines[0].text), text.Quote(first.text)))
}

// doubtWrappedDashes refuses a few lines such as 7-0-1-2: they may be one
// reference string, or a key each. Three parts make a date, and four are a key
// if a line comes again.
func doubtWrappedDashes(in *input, lines []sampleLine) error {
	words := wordsOf(lines)
	isChain := func(word string) bool { return all(strings.FieldsFunc(word, isDash), isTinyKey) }
	parts := len(strings.FieldsFunc(words[0], isDash))
	isLong := parts > 4 || parts == 4 && countDistinct(words) == len(words)
	if len(lines) >= manyLines || !isLong || !all(words, isChain) {
		return nil
	}
	return in.errorAt(lines[0].number, fmt.Errorf("%s may be one key or several; use -format refs if the dashes separate keys, or -format keys if not", text.Quote(words[0])))
}

// doubtPunctuation refuses keys that were pasted with what stood around them.
func doubtPunctuation(in *input, lines []sampleLine) error {
	first := lines[0].words[0]
	if strings.ContainsAny(first[:1], "[({") && !strings.ContainsAny(first, "])}") {
		return in.errorAt(lines[0].number, errors.New("the keys are in brackets, which would be read as part of them; take the brackets away, or use -format keys"))
	}
	keys := wordsOf(lines)
	if in.whole && (endsInFullStop(keys) || endsInCloser(keys)) {
		return in.errorAt(lines[len(lines)-1].number, errors.New("the keys end in a full stop, a quote or a bracket, which would be read as part of the last; "+
			"take the punctuation around them away, or use -format keys"))
	}
	return nil
}

// endsInFullStop reports whether the last key has a full stop that no other has.
func endsInFullStop(keys []string) bool {
	const stops = ".。…"
	last, before := keys[len(keys)-1], keys[:len(keys)-1]
	bare := strings.TrimRight(last, stops)
	if bare == last || last == "." || last == ".." || len(before) == 0 || strings.ContainsAny(strings.Join(before, " "), stops) {
		return false
	}
	return len(bare) <= 1 || !isWord(bare) || slices.Contains(before, bare)
}

// endsInCloser reports whether the last key closes a quote or a bracket that an
// earlier key opens.
func endsInCloser(keys []string) bool {
	last, before := narrowed(keys[len(keys)-1]), narrowed(strings.Join(keys[:len(keys)-1], " "))
	closer, size := utf8.DecodeLastRuneInString(last)
	inside := before + last[:len(last)-size]
	switch closer {
	case '"', '\'', '`', '$':
		return strings.Count(inside, string(closer)) == 1 && strings.ContainsRune(before, closer)
	case '>':
		return strings.Count(before, "<") > strings.Count(inside, ">")
	}
	isOpener := func(r rune) bool { return unicode.In(r, unicode.Ps, unicode.Pi) }
	isCloser := func(r rune) bool { return unicode.In(r, unicode.Pe, unicode.Pf) }
	endsQuote := isCloser(closer) || unicode.Is(unicode.Pi, closer) // German closes with “
	opensItself := strings.ContainsFunc(last[:len(last)-size], isOpener)
	return endsQuote && !opensItself && count([]rune(before), isOpener) > count([]rune(inside), isCloser)
}

// doubtOneWord refuses a trace of one request if its key could be keys run
// together. One character cannot, nor can a path, or a name such as user:1.
func doubtOneWord(in *input, lines []sampleLine) error {
	word := lines[0].words[0]
	parts := strings.FieldsFunc(word, isNoLetterOrDigit)
	isOneKey := utf8.RuneCountInString(word) == 1 || absolutePath.MatchString(word) || len(parts) == 2 && isName(word)
	if !in.whole || len(wordsOf(lines)) > 1 || isOneKey {
		return nil
	}
	wayOut := "take out its signs and use -format chars if each other character is a key"
	sign := signInsideWord(narrowed(word))
	switch {
	case sign != "":
		wayOut = fmt.Sprintf("use -format refs if %s separates keys", text.Quote(sign))
	case !strings.ContainsFunc(word, isNoLetterOrDigit):
		wayOut = "use -format chars if each character is a key"
	}
	return in.errorAt(lines[0].number, fmt.Errorf("%s is one word alone; %s, or use -format keys if it is one request", text.Quote(word), wayOut))
}
