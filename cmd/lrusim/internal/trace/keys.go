package trace

import (
	"errors"
	"fmt"
	"io"
	"strconv"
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

// words calls visit with each word of the input and the number of its line.
// Lines may be of any length, so it reads in chunks.
func (in *input) words(visit func(word string, line int) error) error {
	buffer := make([]byte, 4*maxKeyBytes)
	kept, line := 0, 1 // kept: the bytes of a word that the last chunk cut through
	for {
		n, readErr := in.Read(buffer[kept:])
		chunk := string(buffer[:kept+n]) // one allocation for all its words
		start := 0
		for i := 0; i < len(chunk); {
			if insideKey[chunk[i]] {
				i++
				continue
			}
			r, size := rune(chunk[i]), 1
			if r >= utf8.RuneSelf {
				if r, size = utf8.DecodeRuneInString(chunk[i:]); !separatesKeys(r) {
					i += size
					continue
				}
			}
			if start < i {
				if err := visit(chunk[start:i], line); err != nil {
					return in.errorAt(line, err)
				}
			}
			if r == '\n' {
				line++
			}
			i += size
			start = i
		}
		kept = copy(buffer, chunk[start:])
		var err error
		switch {
		case kept > maxKeyBytes+utf8.UTFMax:
			err = errLongKey(chunk[start:])
		case readErr != io.EOF:
			err = readErr
		case kept > 0:
			err = visit(chunk[start:], line)
		}
		if err != nil {
			return in.errorAt(line, err)
		}
		if readErr == io.EOF {
			return nil
		}
	}
}

// readKeys reads words. A * alone on its line is a mark, as in the LIRS traces.
// If the format was only guessed, a line that starts with "# " is a comment, and
// lines must not turn from one key each to several.
func (b *builder) readKeys(in *input, guessed bool) error {
	var lastLine, place int // place counts the words of the line so far
	var lines, several, marks, comments int
	var held string // a * or # that starts the line, until more of the line is known
	addFirst := func(word string) error {
		lines++
		return b.addText(word)
	}
	endLine := func() error {
		switch {
		case held == "*":
			marks++
		case held == "#" && place > 1:
			comments++
		case held == "#":
			return addFirst(held)
		}
		return nil
	}
	err := in.words(func(word string, line int) error {
		if line != lastLine {
			if held != "" { // the test spares most lines a call
				if err := endLine(); err != nil {
					return err
				}
			}
			lastLine, place, held = line, 1, ""
			if word == "*" || word == "#" && guessed {
				held = word
				return nil
			}
			return addFirst(word)
		}
		place++
		switch held {
		case "#":
			return nil
		case "*":
			held = ""
			if err := addFirst("*"); err != nil {
				return err
			}
		}
		if place == 2 {
			if several++; guessed && several == manyLines && lines > 2*manyLines {
				return fmt.Errorf("most lines hold one key, but this is the %dth with several fields; "+
					"use -format keys if every field is a request, or -column 1 if every whole line is", manyLines)
			}
		}
		return b.addText(word)
	})
	if err == nil {
		err = endLine()
	}
	if marks > 0 {
		b.note("%s of * skipped", text.Count(marks, "line"))
	}
	if comments > 0 {
		b.note("%s skipped", text.Count(comments, "# comment"))
	}
	if lines > 1 && several > 0 {
		b.note("several to a line")
	}
	return err
}

// readCounted reads a cache size, a count, and exactly that many keys.
func (b *builder) readCounted(in *input) error {
	const form = "the counted format is a cache size, a count, then that many keys"
	count, lastLine := -1, 1
	err := in.words(func(word string, line int) error {
		lastLine = line
		if count >= 0 {
			if b.count == count {
				return fmt.Errorf("%s is one key more than the count of %d; correct the count", text.Quote(word), count)
			}
			return b.addText(word)
		}
		switch n, err := strconv.Atoi(word); {
		case b.size == 0 && (err != nil || n < 1):
			return fmt.Errorf("the size %s is not a whole number from 1 up; %s", text.Quote(word), form)
		case b.size == 0:
			b.size = n
		case err != nil || n < 0 || n > b.maxRequests:
			return fmt.Errorf("the count %s is not a whole number up to the limit of %d; %s", text.Quote(word), b.maxRequests, form)
		default:
			count = n
		}
		return nil
	})
	switch {
	case err != nil:
		return err
	case count < 0:
		return in.errorAt(lastLine, errors.New("the file ends before the count; "+form))
	case b.count < count:
		return in.errorAt(lastLine, fmt.Errorf("the count is %d, but the file ends after %s; correct the count", count, text.Count(b.count, "key")))
	}
	b.note("size %d", b.size)
	return nil
}
