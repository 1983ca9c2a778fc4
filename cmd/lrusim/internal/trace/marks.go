package trace

import (
	"regexp"
	"slices"
	"strings"
)

// An access is what a mark such as R or W says that a request does.
type access int

const (
	unmarked access = iota
	read
	write
)

// accessOf reads a word that is only a mark.
func accessOf(word string) access {
	switch word {
	case "R", "r", "READ", "Read", "read":
		return read
	case "W", "w", "WRITE", "Write", "write":
		return write
	}
	return unmarked
}

// A markStyle is where a list of keys has its marks.
type markStyle int

const (
	noMarks     markStyle = iota
	marksJoined           // 1R 2W, R1 W2, A(r) B(w), R(A) W(B)
	marksBefore           // R 1 W 2
	marksAfter            // 1 R 2 W
	marksLoose            // AW BR, W1 2, 1* 2; only with -format refs or -block
)

var (
	keyThenMark = regexp.MustCompile(`^(?:(\w+)\((\pL+)\)|(\d+)\[(\pL+)\]|(\d+|\pL)[:/-](\pL+))$`)
	markThenKey = regexp.MustCompile(`^(?:(\pL+)(\d+)|(\pL+)\((\w+)\)|(\pL+)[:-](\d+|\pL))$`)
)

// cutJoinedMark parts a word such as 2W into its key and its mark. It returns
// any other word as it is.
func cutJoinedMark(word string) (key string, mark access) {
	letters := strings.TrimLeft(word, "0123456789")
	if letters == "" {
		return word, unmarked
	}
	if letters != word && accessOf(letters) != unmarked {
		return strings.TrimSuffix(word, letters), accessOf(letters)
	}
	key, letters = matchedPair(keyThenMark, word)
	if accessOf(letters) != unmarked {
		return key, accessOf(letters)
	}
	letters, key = matchedPair(markThenKey, word)
	if accessOf(letters) != unmarked {
		return key, accessOf(letters)
	}
	return word, unmarked
}

// matchedPair returns the two groups of whichever alternative matches.
func matchedPair(alternatives *regexp.Regexp, word string) (first, second string) {
	groups := alternatives.FindStringSubmatch(word)
	for i := 1; i < len(groups); i += 2 {
		if groups[i] != "" {
			return groups[i], groups[i+1]
		}
	}
	return "", ""
}

// wordAccess reads a mark that is a word of a list, such as W, W: or (W).
func wordAccess(word string) access {
	return accessOf(strings.Trim(word, "():"))
}

// findMarks returns the style in which a whole list is marked, if it is.
func findMarks(lines []sampleLine) markStyle {
	pairPerLine := len(lines) > 1 && 2*count(lines, func(line sampleLine) bool { return len(line.words) == 2 }) > len(lines)
	switch {
	case pairPerLine && marksStandAt(0, lines):
		return marksBefore
	case pairPerLine && marksStandAt(1, lines):
		return marksAfter
	case marksAlternate(lines, 0):
		return marksBefore
	case marksAlternate(lines, 1):
		return marksAfter
	case marksAreJoined(lines):
		return marksJoined
	}
	return noMarks
}

// marksStandAt reports whether nearly all lines have a mark in one place and a
// key in the other. The reader names the few lines that do not.
func marksStandAt(place int, lines []sampleLine) bool {
	marked := count(lines, func(line sampleLine) bool {
		return len(line.words) == 2 && wordAccess(line.words[place]) != unmarked && wordAccess(line.words[1-place]) == unmarked
	})
	return 3*marked >= 2*len(lines)
}

// marksAlternate reports whether every other word is a mark. R and W may be keys
// among letters, so unless the keys are numbers it asks for both, in three or
// more pairs.
func marksAlternate(lines []sampleLine, firstMark int) bool {
	words := wordsOf(lines)
	var keys []string
	var seen [write + 1]bool
	for i, word := range words {
		if i%2 == firstMark {
			seen[wordAccess(word)] = true
		} else {
			keys = append(keys, word)
		}
	}
	isKey := func(word string) bool { return wordAccess(word) == unmarked }
	if len(words) < 2 || seen[unmarked] || !all(keys, isKey) {
		return false
	}
	hasPairs := len(words) >= 6 && len(words)%2 == 0 && !isWordPerLine(lines)
	return all(keys, isDigits) || hasPairs && seen[read] && seen[write]
}

// marksAreJoined reports whether every word is a marked key, or a number among
// marked ones. Names look much the same, so these do not count: R1 R2 R3, sizes
// such as 320w 640w, and a name such as w1 or 10W on each line.
func marksAreJoined(lines []sampleLine) bool {
	words := wordsOf(lines)
	var seen [write + 1]bool
	afterNumber := false
	for _, word := range words {
		key, mark := cutJoinedMark(word)
		if mark == unmarked && !isDigits(word) {
			return false
		}
		seen[mark] = true
		afterNumber = afterNumber || mark != unmarked && isDigits(key) && strings.HasPrefix(word, key)
	}
	if seen[read] && seen[write] {
		return afterNumber || !isColumn(lines) || !all(words, isShortKey)
	}
	hasCapitals := strings.ContainsAny(strings.Join(words, ""), "RW")
	return afterNumber && (seen[unmarked] || hasCapitals && !isColumn(lines))
}

var looseMark = regexp.MustCompile(`^(?:([A-Z])([RW])|(\d+|\pL\d*)(\*))$`)

// cutLooseMark is cutJoinedMark that also takes AW, and a star for a write.
func cutLooseMark(word string) (key string, mark access) {
	key, letter := matchedPair(looseMark, word)
	switch letter {
	case "":
		return cutJoinedMark(word)
	case "*":
		return key, write
	}
	return key, accessOf(letter)
}

// mayHaveMarks reports whether the words could be a book's keys, some of them
// marked as writes.
func mayHaveMarks(words []string) bool {
	hasWrite := false
	for _, word := range words {
		key, mark := cutLooseMark(word)
		if !isShortKey(key) {
			return false
		}
		hasWrite = hasWrite || mark == write
	}
	return hasWrite
}

// hintAtMarks warns that what may be marks were read as parts of keys.
func (r *reading) hintAtMarks(lines []sampleLine) {
	if mayHaveMarks(wordsOf(lines)) {
		r.warn("some keys look marked as writes; if they are, use -format refs")
	}
}

// findMarksColumn returns the index of the one column that holds nothing but
// marks, or noColumn. It warns of one that misses this narrowly.
func (r *reading) findMarksColumn(columns [][]string, name func(column int) string) int {
	var found []int
	for i, cells := range columns {
		marks := count(cells, func(cell string) bool { return accessOf(cell) != unmarked })
		hasWrite := slices.ContainsFunc(cells, func(cell string) bool { return accessOf(cell) == write })
		switch {
		case marks > 0 && marks == len(cells):
			found = append(found, i)
		case 2*marks > len(cells) && hasWrite:
			r.warn("%s holds more than R and W, so write-backs are not counted", name(i))
		}
	}
	if len(found) != 1 {
		return noColumn
	}
	return found[0]
}
