package trace

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"example.com/lrukit/cmd/internal/text"
)

func separatesKeys(r rune) bool {
	switch r {
	case ',', ';', '，', '；', '、':
		return true
	}
	return text.IsSpace(r)
}

// insideKey says which bytes are plainly part of a key, with nothing to decode.
var insideKey = func() (table [256]bool) {
	for r := range rune(utf8.RuneSelf) {
		table[r] = !separatesKeys(r)
	}
	return table
}()

func trimSpace(s string) string {
	if s != "" && insideKey[s[0]] && insideKey[s[len(s)-1]] {
		return s
	}
	return strings.TrimFunc(s, text.IsSpace)
}

// cutWord splits a trimmed line into its first word and the rest.
func cutWord(line string) (word, rest string) {
	for i, r := range line {
		isPrintableASCII := r > ' ' && r < utf8.RuneSelf
		if !isPrintableASCII && text.IsSpace(r) {
			return line[:i], trimSpace(line[i+utf8.RuneLen(r):])
		}
	}
	return line, ""
}

// isComment recognises a trimmed line such as "# text".
func isComment(line string) bool {
	if !strings.HasPrefix(line, "#") {
		return false
	}
	marker, rest := cutWord(line)
	return marker == "#" && rest != ""
}

// scanWords calls visit with each word of the input and the number of its line,
// and returns visit's error as it is. Lines may be of any length, so it reads
// in chunks.
func (in *input) scanWords(visit func(word string, line int) error) error {
	buffer := make([]byte, 4*maxKeyBytes)
	kept := 0 // the bytes of a word that the last chunk cut through
	line := 1
	for {
		n, readErr := in.source.Read(buffer[kept:])
		chunk := string(buffer[:kept+n]) // one allocation for all its words
		start := 0
		for i := 0; i < len(chunk); {
			if insideKey[chunk[i]] {
				i++
				continue
			}
			r, size := rune(chunk[i]), 1
			if r >= utf8.RuneSelf {
				r, size = utf8.DecodeRuneInString(chunk[i:])
				if !separatesKeys(r) {
					i += size
					continue
				}
			}
			if start < i {
				err := visit(chunk[start:i], line)
				if err != nil {
					return err
				}
			}
			if r == '\n' {
				line++
			}
			i += size
			start = i
		}
		kept = copy(buffer, chunk[start:])
		switch {
		case kept > maxKeyBytes+utf8.UTFMax:
			return in.errorAt(line, errLongKey(chunk[start:]))
		case readErr == io.EOF && kept > 0:
			return visit(chunk[start:], line)
		case readErr == io.EOF:
			return nil
		case readErr != nil:
			return in.errorAt(line, readErr)
		}
	}
}

// scanLines is scanWords for lines, which are at most text.MaxLine long.
func (in *input) scanLines(visit func(line string, number int) error) error {
	buffer := make([]byte, text.MaxLine+1)
	kept := 0
	number := 1
	for {
		n, readErr := in.source.Read(buffer[kept:])
		rest := string(buffer[:kept+n]) // one allocation for all its lines
		for {
			end := strings.IndexByte(rest, '\n')
			if end < 0 {
				break
			}
			err := visit(rest[:end], number)
			if err != nil {
				return err
			}
			rest = rest[end+1:]
			number++
		}
		kept = copy(buffer, rest)
		switch {
		case kept > text.MaxLine:
			return in.errorAt(number, fmt.Errorf("the line is longer than the limit of %d bytes", text.MaxLine))
		case readErr == io.EOF && kept > 0:
			return visit(rest, number)
		case readErr == io.EOF:
			return nil
		case readErr != nil:
			return in.errorAt(number, readErr)
		}
	}
}
