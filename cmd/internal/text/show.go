package text

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Escape writes control characters, invisible ones and invalid bytes as Go
// escapes, so that s cannot move a terminal's cursor, hide or fake a line.
func Escape(s string) string {
	var out strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if strconv.IsGraphic(r) && (r != utf8.RuneError || size > 1) {
			out.WriteString(s[:size])
		} else {
			quoted := strconv.Quote(s[:size])
			out.WriteString(quoted[1 : len(quoted)-1])
		}
		s = s[size:]
	}
	return out.String()
}

// EscapeLines is Escape for text of several lines: it keeps the line ends, and
// turns tabs into spaces.
func EscapeLines(s string) string {
	lines := strings.Split(strings.ReplaceAll(s, "\t", "    "), "\n")
	for i, line := range lines {
		lines[i] = Escape(line)
	}
	return strings.Join(lines, "\n")
}

// Clip shortens s to at most limit characters. It cuts from the middle, since
// long keys and paths tend to differ at the end.
func Clip(s string, limit int) string {
	if utf8.RuneCountInString(s) <= limit {
		return s
	}
	runes, tail := []rune(s), (limit-1)/2
	return string(runes[:limit-1-tail]) + "…" + string(runes[len(runes)-tail:])
}

// Brief returns users' text ready for a message: short and escaped.
func Brief(s string) string {
	return Escape(Clip(s, 60))
}

// Quote is Brief in quotes.
func Quote(s string) string {
	return `"` + Brief(s) + `"`
}

// FileError words an error from package os without the name of a system call.
func FileError(verb, path string, err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}

// Width estimates the columns that s takes in a fixed-width font: two for East
// Asian characters and emoji, none for combining marks.
func Width(s string) int {
	width := 0
	for _, r := range s {
		switch {
		case unicode.Is(unicode.Mn, r):
		case r >= 0x1100 && r <= 0x115F, r >= 0x2E80 && r <= 0xD7A3, r >= 0xF900 && r <= 0xFAFF,
			r >= 0xFF00 && r <= 0xFF60, r >= 0x1F300 && r <= 0x3FFFF:
			width += 2
		default:
			width++
		}
	}
	return width
}

// Count returns n with its noun: "1 key", "2 keys", "3 entries".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	stem, ok := strings.CutSuffix(noun, "ry")
	if ok {
		noun = stem + "rie"
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
