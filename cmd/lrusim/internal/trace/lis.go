package trace

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// readLis reads the ARC paper's format: a line "start count x y" is count
// requests, for start, start+1 and so on.
func (b *builder) readLis(in *input) error {
	return text.Lines(in.name, in, func(_ int, raw []byte) error {
		line := string(raw)
		fields := strings.FieldsFunc(line, text.IsSpace)
		if len(fields) == 0 {
			return nil
		}
		malformed := func() error {
			return fmt.Errorf("%s is not four whole numbers (start count x y); mend the line, or give another -format", text.Quote(line))
		}
		if len(fields) != 4 || slices.ContainsFunc(fields, isWord) {
			return malformed()
		}
		start, startErr := strconv.ParseUint(fields[0], 10, 64)
		count, countErr := strconv.ParseUint(fields[1], 10, 64) // the largest there is, if out of range
		switch {
		case count > maxLisCount:
			return fmt.Errorf("the count %s is past the limit of %d for a line; split it, or give another -format", text.Quote(fields[1]), maxLisCount)
		case startErr != nil || countErr != nil || start > math.MaxUint64-count:
			return malformed()
		}
		for n := range count {
			if err := b.addNumber(start + n); err != nil {
				return err
			}
		}
		return nil
	})
}
