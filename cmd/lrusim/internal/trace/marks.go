package trace

import (
	"regexp"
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
)

var (
	keyThenMark = regexp.MustCompile(`^(?:(\w+)\((\pL+)\)|(\d+|\pL)[:/-](\pL+))$`)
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
	words := wordsOf(lines)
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
	case marksAreJoined(words):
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
// marked ones. R1 R2 R3 are names, so a mark in front counts only if both occur.
func marksAreJoined(words []string) bool {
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
	return seen[read] && seen[write] || afterNumber
}
