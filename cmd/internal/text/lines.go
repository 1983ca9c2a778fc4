package text

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"unicode"
)

// MaxLine is the longest line, in bytes, that Lines accepts.
const MaxLine = 1 << 20

// IsSpace reports whether r is white space, counting what people cannot tell
// from it or cannot see: no-break and zero-width spaces, the byte-order mark
// that joining two files leaves inside, and DOS's end-of-file mark.
func IsSpace(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' || r == '\x1a'
}

// A LineError is a fault at a place in a file.
type LineError struct {
	File string
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err) }
func (e *LineError) Unwrap() error { return e.Err }

// Lines calls visit with each line of r, which is decoded text, and its number.
// It stops at the first error, and returns it as a [LineError] of file.
func Lines(file string, r io.Reader, visit func(number int, line []byte) error) error {
	lines := bufio.NewReaderSize(r, MaxLine+1)
	for number := 1; ; number++ {
		line, err := lines.ReadSlice('\n')
		last := err == io.EOF
		switch {
		case err == nil:
			err = visit(number, line[:len(line)-1])
		case last && len(line) == 0:
			err = nil
		case last:
			err = visit(number, line)
		case errors.Is(err, bufio.ErrBufferFull):
			err = fmt.Errorf("the line is longer than the limit of %d bytes", MaxLine)
		}
		if err != nil {
			return &LineError{file, number, err}
		}
		if last {
			return nil
		}
	}
}
