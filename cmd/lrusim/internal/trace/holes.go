package trace

import (
	"bytes"
	"errors"
	"io"
)

// A hole is a run of NUL bytes in a log, left by a crash or by logrotate's
// copytruncate. The decoder would stop at it, so it is handed holeMark instead.
const holeMark = '\x1a'

var errHole = badRow{errors.New("the log has NUL bytes here, as after a crash or a rotation")}

// markHoles is for an input that is not decoded yet. A log in UTF-16 does not
// look like one at that point, so it keeps its zeros.
func (in *input) markHoles() {
	in.lines = in.splitSample()
	isAllHole := in.opts.Format == "log" && len(bytes.Trim(in.head, "\x00")) == 0
	if isAllHole || isLogOfURLs(in) {
		in.source = &holeReader{source: in.source}
	}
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
