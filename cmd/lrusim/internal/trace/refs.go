package trace

import (
	"fmt"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

func isRefs(in *input) bool {
	return in.notation().isBookish()
}

func readRefs(r *reading) error {
	return r.readNotation(r.addText)
}

// A refsReader turns the words of a reference string into requests.
type refsReader struct {
	*reading
	notation notation
	add      func(key string) error

	line      int
	inComment bool
	pieces    []string // reused from word to word
	taken     int      // keys and marks so far, with "and"
	total     int      // how many there are, if the ending is special

	half     string // a key that waits for its mark, or a mark for its key
	halfLine int
}

// readNotation hands each key of a reference string to add.
func (r *reading) readNotation(add func(key string) error) error {
	refs := &refsReader{reading: r, notation: r.notation(), add: add}
	refs.total = len(wordsOf(refs.notation.lines))
	if refs.notation.and {
		refs.total++
	}
	r.skipLabel()
	if refs.notation.marks != noMarks {
		r.note("R and W mark reads and writes")
	}
	err := r.scanWords(refs.takeWord)
	if err != nil {
		return err
	}
	if r.guessed() && refs.notation.marks == noMarks {
		r.hintAtMarks(refs.notation.lines)
		r.hintAtProse(refs.notation.lines)
	}
	return refs.refuseHalf()
}

func (r *refsReader) takeWord(word string, line int) error {
	if line != r.line {
		r.line = line
		r.inComment = word == "#"
	}
	if r.inComment {
		return nil
	}
	r.pieces = r.notation.cut(r.pieces[:0], word)
	for _, piece := range r.pieces {
		if piece == "" {
			continue
		}
		r.taken++
		if r.notation.and && r.taken == r.total-1 {
			continue
		}
		if r.taken == r.total {
			piece = strings.TrimSuffix(piece, r.notation.stop)
		}
		err := r.takePiece(piece)
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *refsReader) takePiece(piece string) error {
	if isEllipsis(piece) {
		return r.errorAt(r.line, errEllipsis(piece))
	}
	switch r.notation.marks {
	case noMarks:
		return r.request(piece, unmarked)
	case marksJoined:
		return r.request(cutJoinedMark(piece))
	case marksLoose:
		return r.request(cutLooseMark(piece))
	}

	isMark := wordAccess(piece) != unmarked
	opensPair := isMark == (r.notation.marks == marksBefore)
	if opensPair {
		err := r.refuseHalf()
		r.half, r.halfLine = piece, r.line
		return err
	}
	if r.half == "" {
		r.half, r.halfLine = piece, r.line
		return r.refuseHalf()
	}
	half := r.half
	r.half = ""
	if isMark {
		return r.request(half, wordAccess(piece))
	}
	return r.request(piece, wordAccess(half))
}

// refuseHalf deals with a key that has no mark, or a mark that has no key.
func (r *refsReader) refuseHalf() error {
	half := r.half
	if half == "" {
		return nil
	}
	r.half = ""
	missing := "R or W"
	if wordAccess(half) != unmarked {
		missing = "key"
	}
	return r.rowError(r.halfLine, badRow{fmt.Errorf("%s has no %s, as the other requests do; mend it, or use -format keys", text.Quote(half), missing)})
}

func (r *refsReader) request(key string, mark access) error {
	err := r.add(key)
	if err == nil && mark == write {
		r.markWrite()
	}
	return r.rowError(r.line, err)
}
