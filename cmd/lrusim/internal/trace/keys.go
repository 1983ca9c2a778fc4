package trace

import (
	"fmt"

	"example.com/lrukit/cmd/internal/text"
)

// A keysReader reads words as they are. A * alone on its line is a mark, as in
// the LIRS traces. If the format was only guessed, a line that starts with "# "
// is a comment, and lines must not turn from one key each to several.
type keysReader struct {
	*reading
	line  int    // the number of the current line
	place int    // how many words it has had
	held  string // a * or # that starts it, until more of it is known

	keyLines, linesOfSeveral, stars, comments int
}

func readKeys(r *reading) error {
	k := &keysReader{reading: r}
	err := r.scanWords(k.take)
	if err != nil {
		return err
	}
	err = k.endLine()
	if err != nil {
		return k.errorAt(k.line, err)
	}
	r.noteStarsAndComments(k.stars, k.comments)
	if k.keyLines > 1 && k.linesOfSeveral > 0 {
		r.note("several to a line")
	}
	if r.guessed() {
		r.hintAtCounted()
		r.hintAtMarks(r.lines)
		r.hintAtLabel()
		r.hintAtProse(r.lines)
	}
	return nil
}

func (r *reading) noteStarsAndComments(stars, comments int) {
	if stars > 0 {
		r.note("%s of * skipped", text.Count(stars, "line"))
	}
	r.noteSkipped(comments, "# comment")
}

func (k *keysReader) take(word string, line int) error {
	var err error
	switch {
	case line == k.line:
		err = k.continueLine(word)
	case k.held == "" && word != "*" && word != "#": // most words come this way
		k.line, k.place = line, 1
		err = k.addFirst(word)
	default:
		err = k.startLine(word, line)
	}
	if err != nil {
		return k.errorAt(line, err)
	}
	return nil
}

func (k *keysReader) startLine(word string, line int) error {
	err := k.endLine()
	if err != nil {
		return err
	}
	k.line, k.place, k.held = line, 1, ""
	if word == "*" || word == "#" && k.guessed() {
		k.held = word
		return nil
	}
	return k.addFirst(word)
}

func (k *keysReader) continueLine(word string) error {
	k.place++
	switch k.held {
	case "#":
		return nil
	case "*":
		k.held = ""
		err := k.addFirst("*")
		if err != nil {
			return err
		}
	}
	if k.place == 2 {
		k.linesOfSeveral++
		if k.guessed() && k.linesOfSeveral == manyLines && k.keyLines > 2*manyLines {
			return fmt.Errorf("most lines hold one key, but this is the %dth with several fields; "+
				"use -format keys if every field is a request, or -format lines if every whole line is", manyLines)
		}
	}
	return k.addText(word)
}

func (k *keysReader) endLine() error {
	switch {
	case k.held == "*":
		k.stars++
	case k.held == "#" && k.place > 1:
		k.comments++
	case k.held == "#":
		return k.addFirst("#")
	}
	return nil
}

func (k *keysReader) addFirst(word string) error {
	k.keyLines++
	return k.addText(word)
}
