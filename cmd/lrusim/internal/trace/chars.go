package trace

import (
	"bufio"
	"io"
)

// readChars reads each character as a key, except for the keys format's
// separators and a label.
func readChars(r *reading) error {
	r.skipLabel()
	chars := bufio.NewReader(r.source)
	line := 1
	for {
		char, _, err := chars.ReadRune()
		if err == io.EOF {
			return nil
		}
		char = narrow(char)
		if err == nil && !separatesKeys(char) {
			err = r.addText(string(char))
		}
		if err != nil {
			return r.errorAt(line, err)
		}
		if char == '\n' {
			line++
		}
	}
}
