package trace

import (
	"bytes"
	"errors"
	"io"
	"strings"
)

// A hole is a run of NUL bytes in a log or in JSON lines, left by a crash or by
// logrotate's copytruncate. The decoder would stop at it, so it is handed holeMark
// instead.
const holeMark = '\x1a'

var errHole = badRow{errors.New("the log has NUL bytes here, as after a crash or a rotation")}

// markHoles is for an input that is not decoded yet. A log in UTF-16 does not
// look like one at that point, so it keeps its zeros.
func (in *input) markHoles() {
	in.lines = in.splitSample()
	isAllHole := !in.guessed() && len(bytes.Trim(in.head, "\x00")) == 0
	if isAllHole || isLogOfURLs(in) || isJSON(in) {
		in.source = &holeReader{source: in.source}
	}
}

// eachLogLine is eachLine where a hole is a bad row. What follows a hole was
// written later, and is whole.
func (r *reading) eachLogLine(visit func(line string) error) error {
	return r.scanLines(func(line string, number int) error {
		hole := strings.LastIndexByte(line, holeMark)
		if hole >= 0 {
			err := r.rowError(number, errHole)
			if err != nil {
				return err
			}
		}
		line = trimSpace(line[hole+1:])
		if line == "" {
			return nil
		}
		return r.rowError(number, visit(line))
	})
}

// A holeReader turns each hole into one holeMark.
type holeReader struct {
	source io.Reader
	inHole bool
}

func (h *holeReader) Read(p []byte) (int, error) {
	for {
		n, err := h.source.Read(p)
		kept := h.mark(p[:n])
		if kept > 0 || n == 0 || err != nil {
			return kept, err
		}
	}
}

// mark works in place, and returns the chunk's new length.
func (h *holeReader) mark(chunk []byte) int {
	if !h.inHole && bytes.IndexByte(chunk, 0) < 0 {
		return len(chunk)
	}
	kept := chunk[:0]
	for _, b := range chunk {
		if b != 0 {
			kept = append(kept, b)
		} else if !h.inHole {
			kept = append(kept, holeMark)
		}
		h.inHole = b == 0
	}
	return len(kept)
}
