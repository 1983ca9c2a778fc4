package trace

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A notation is how a book or a lecturer wrote a reference string, as far as
// the sample shows. Each feature is found by a test that look-alikes fail, such
// as dates, en-US, user:1 and negative numbers.
type notation struct {
	label        string
	separated    bool   // arrows or dashes stand between the keys
	joinedDashes bool   // dashes part keys even with no space beside them
	wide         bool   // there are full-width digits or letters, or other scripts' commas
	separator    string // a doubtful separator, which -format refs has settled
	and          bool   // "and" stands before the last key
	stop         string // the full stop after the last key, if any
	marks        markStyle

	lines []sampleLine // the sample's keys and marks, without the rest
}

const latexArrow = `\$?\\(to|mapsto|(?i:(long)?rightarrow))\$?`

var (
	// Word types an arrow as a private character of Symbol or Wingdings, from U+F0AE.
	arrow = regexp.MustCompile(`<?[-=\p{Pd}−─]*[\x{2190}-\x{21FF}\x{2794}-\x{27BF}\x{27F0}-\x{27FF}\x{2900}-\x{297F}\x{2B00}-\x{2B0D}\x{2B60}-\x{2B95}\x{FFE9}-\x{FFEC}\x{1F800}-\x{1F8FF}\x{F0AE}\x{F0DE}-\x{F0F0}▶►⊳]+[\x{FE0E}\x{FE0F}]?` +
		`|<?[-=\p{Pd}−─]+>+|<[-\p{Pd}]+|^` + latexArrow + `$`)
	latexArrows    = regexp.MustCompile(latexArrow)
	shortKey       = regexp.MustCompile(`^(\p{Nd}+[RWrw]?|\pL\d*)$`)
	negativeNumber = regexp.MustCompile(`(^|[\s,;])[-−]\d`)
	dateOrPhone    = regexp.MustCompile(`(^|\D)(\d{4}|0\d)`)
	andBeforeLast  = regexp.MustCompile(`(?i)[^\n][ ,\x{A0}](and|&)[\s\x{A0}]+[^\s,]+$`)
)

// isDash accepts dashes of any kind, and the > that is typed for an arrow.
func isDash(r rune) bool {
	if r < utf8.RuneSelf {
		return r == '-' || r == '>'
	}
	return unicode.Is(unicode.Pd, r) || strings.ContainsRune("−─ー»", r)
}

func isOnlyDashes(word string) bool {
	return strings.TrimFunc(word, isDash) == ""
}

// isShortKey recognises the keys that books use: 7, A, P1 or 2W.
func isShortKey(word string) bool {
	return isDigits(word) || shortKey.MatchString(narrowed(word))
}

// isTinyKey recognises one character, or a number below 100.
func isTinyKey(word string) bool {
	return len(word) == 1 || len(word) == 2 && word[0] != '0' && isDigits(word)
}

func isAnd(word string) bool {
	return strings.EqualFold(word, "and") || word == "&"
}

// narrow turns a full-width character, or another script's comma, into the ASCII
// one that it stands for.
func narrow(r rune) rune {
	switch r {
	case '،', '؛', '､', '﹐', '﹑', '﹔', '՝', '፣', '၊':
		return ','
	}
	if r >= '！' && r <= '～' {
		return r - '！' + '!'
	}
	return r
}

func narrowed(word string) string {
	return strings.Map(narrow, word)
}

// isBookish reports whether there is anything that the keys format would misread.
func (n notation) isBookish() bool {
	return n.label != "" || n.separated || n.wide || n.and || n.marks != noMarks || n.stop == "。"
}

func (in *input) notation() notation {
	n := notation{label: in.label()}
	lines := in.linesAfter(n.label)
	written := textOf(lines)
	body := narrowed(written)

	if strings.ContainsFunc(body, isDash) && !arrow.MatchString(body) && !dashesAreInsideKeys(wordsOf(lines)) {
		n.joinedDashes = isDashChain(body) || in.opts.Format == "refs" && isWordPerLine(lines)
	}
	if in.opts.Format == "refs" {
		n.separator = doubtfulSeparator(lines)
	}
	n.cutLines(lines)
	if in.whole {
		n.cutEnding(body)
	}
	keys := wordsOf(n.lines)
	n.marks = findMarks(n.lines)
	cannotBeNames := in.opts.Format == "refs" || in.opts.Block != 0
	if n.marks == noMarks && cannotBeNames && mayHaveMarks(keys) {
		n.marks = marksLoose
	}
	hasWide := strings.ContainsFunc(written, func(r rune) bool { return narrow(r) != r && !separatesKeys(r) })
	n.wide = hasWide && all(keys, isShortKey)
	return n
}

func isWordPerLine(lines []sampleLine) bool {
	return all(lines, func(line sampleLine) bool { return len(line.words) == 1 })
}

// dashesAreInsideKeys recognises "en-US - de-DE", where the dashes that stand
// alone part the keys.
func dashesAreInsideKeys(words []string) bool {
	hasDash := func(word string) bool { return strings.ContainsFunc(word, isDash) }
	return slices.ContainsFunc(words, isOnlyDashes) && all(words, hasDash)
}

// isDashChain reports whether the text is three or more keys with a dash in
// every gap. The keys are short ones, or else one of them comes again.
func isDashChain(body string) bool {
	keys := strings.FieldsFunc(strings.TrimRight(body, ".。"), isDash)
	for i := range keys {
		keys[i] = trimSpace(keys[i])
	}
	if len(keys) < 3 || negativeNumber.MatchString(body) || len(keys) == 3 && dateOrPhone.MatchString(body) {
		return false
	}
	if all(keys, isShortKey) {
		return true
	}
	isPlainWord := func(key string) bool { return isName(key) && !strings.ContainsFunc(key, isNoLetterOrDigit) }
	return all(keys, isPlainWord) && countDistinct(keys) < len(keys)
}

func isNoLetterOrDigit(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r)
}

// cut appends the keys in a word to pieces, with "" for each arrow or dash.
func (n notation) cut(pieces []string, word string) []string {
	if n.separator != "" {
		word = strings.ReplaceAll(narrowed(word), n.separator, "→")
	}
	isPlain := !strings.ContainsFunc(word, func(r rune) bool { return r >= utf8.RuneSelf || r == '-' || r == '>' || r == '\\' })
	if isPlain {
		return append(pieces, word)
	}
	word = arrow.ReplaceAllString(narrowed(withoutLaTeX(word)), " ")
	dashesPart := n.joinedDashes || isOnlyDashes(word)
	word = strings.Map(func(r rune) rune {
		if r == ',' || dashesPart && isDash(r) {
			return ' '
		}
		return r
	}, word)
	for i, key := range strings.Split(word, " ") {
		if i > 0 {
			pieces = append(pieces, "")
		}
		if key != "" {
			pieces = append(pieces, key)
		}
	}
	return pieces
}

// withoutLaTeX puts plain arrows for those that touch a book's keys, as in 1\to2.
// A path such as C:\to or docs\tools stays as it is.
func withoutLaTeX(word string) string {
	if !strings.Contains(word, `\`) {
		return word
	}
	plain := latexArrows.ReplaceAllString(word, "→")
	keys := strings.FieldsFunc(plain, func(r rune) bool { return r == '→' })
	isBookKey := func(key string) bool { return isShortKey(key) && !strings.ContainsFunc(key, unicode.IsLower) }
	if !all(keys, isBookKey) {
		return word
	}
	return plain
}

// cutLines sets n.lines, and n.separated if arrows or dashes fill most gaps
// between the keys. Many lines with none at their ends are a table, or keys
// such as p->next, and a sign on a line of its own is a key, unless it
// is an arrow that fills every gap of a column.
func (n *notation) cutLines(lines []sampleLine) {
	keys, filledGaps, bareLineEnds := 0, 0, 0
	afterSeparator := false
	signsAreKeys := isWordPerLine(lines) && signInEveryGap(wordsOf(lines)) == ""
	for _, line := range lines {
		var pieces []string
		for _, word := range line.words {
			pieces = n.cut(pieces, word)
		}
		if isOnlyDashes(line.text) || signsAreKeys && isSign(line.text) {
			pieces = line.words
		}
		line.words = nil
		for _, piece := range pieces {
			if piece == "" {
				afterSeparator = true
				continue
			}
			if keys > 0 && afterSeparator {
				filledGaps++
			} else if keys > 0 && line.words == nil {
				bareLineEnds++
			}
			line.words = append(line.words, piece)
			keys++
			afterSeparator = false
		}
		if line.words != nil {
			n.lines = append(n.lines, line)
		}
	}
	words := wordsOf(n.lines)
	gaps := keys - 1
	mayBeWrapped := bareLineEnds < manyLines-1 && (!isWordPerLine(lines) || all(words, isShortKey))
	n.separated = filledGaps > 0 && 3*filledGaps > 2*gaps && (bareLineEnds == 0 || mayBeWrapped)
}

// cutEnding takes a sentence's full stop and its "and" out of n.lines.
func (n *notation) cutEnding(body string) {
	if len(n.lines) == 0 {
		return
	}
	keys := wordsOf(n.lines)
	last, before := keys[len(keys)-1], keys[:len(keys)-1]
	for _, stop := range []string{".", "。"} {
		bare, hasStop := strings.CutSuffix(last, stop)
		if hasStop && !strings.Contains(strings.Join(before, "")+bare, stop) && bare != "" {
			n.stop = stop
			words := n.lines[len(n.lines)-1].words
			words[len(words)-1] = bare
		}
	}

	if len(keys) < 3 {
		return
	}
	and, listed := keys[len(keys)-2], keys[:len(keys)-2]
	if !isAnd(and) || !andBeforeLast.MatchString(body) {
		return
	}
	n.and = !slices.Contains(listed, and) && (strings.Contains(body, ",") || all(listed, isShortKey))
	if n.and {
		for i := range n.lines {
			n.lines[i].words = slices.DeleteFunc(n.lines[i].words, func(word string) bool { return word == and })
		}
		n.lines = slices.DeleteFunc(n.lines, func(line sampleLine) bool { return len(line.words) == 0 })
	}
}
