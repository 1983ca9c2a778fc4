package trace

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// useBlocks prepares for keys that are addresses divided by block.
func (b *builder) useBlocks(block uint64) {
	b.keys.showNumber = func(n uint64) string { return fmt.Sprintf("%#x", n) }
	b.note("%d-byte blocks", block)
}

func parseHex(digits string) (uint64, bool) {
	if len(digits) > 2 && strings.EqualFold(digits[:2], "0x") {
		digits = digits[2:]
	}
	n, err := strconv.ParseUint(digits, 16, 64)
	return n, err == nil
}

// cutWord splits a line into its first word and the rest, without spaces around.
func cutWord(line string) (word, rest string) {
	line = strings.TrimFunc(line, text.IsSpace)
	if end := strings.IndexFunc(line, text.IsSpace); end >= 0 {
		return line[:end], strings.TrimLeftFunc(line[end:], text.IsSpace)
	}
	return line, ""
}

// parseAddr parses the two words of "0041f7a0 R". access may be empty.
func parseAddr(digits, access string) (address uint64, ok bool) {
	address, ok = parseHex(digits)
	return address, ok && len(access) <= 1 && strings.Contains("RWrw", access)
}

func (b *builder) readAddr(in *input, block uint64) error {
	b.useBlocks(block)
	hadAccess := false // after lines with R or W, one without is cut off
	return text.Lines(in.name, in, func(_ int, raw []byte) error {
		line := string(raw)
		digits, access := cutWord(line)
		if digits == "" {
			return nil
		}
		address, ok := parseAddr(digits, access)
		if !ok || hadAccess && access == "" {
			return fmt.Errorf("%s is not a hexadecimal address with R or W; mend the line, or give another -format", text.Quote(line))
		}
		hadAccess = access != ""
		return b.addNumber(address / block)
	})
}

// readAddrColumn reads a table's column of hexadecimal addresses.
func (b *builder) readAddrColumn(in *input, column string, block uint64) error {
	b.useBlocks(block)
	return b.readTable(in, column, func(cell string) error {
		address, ok := parseHex(cell)
		if !ok {
			return fmt.Errorf("%s is not a hexadecimal address; mend the row, or choose another -column", text.Quote(cell))
		}
		return b.addNumber(address / block)
	})
}

// parseLackey parses one of Valgrind's records, such as " L 04222cac,8".
func parseLackey(line string) (kind byte, address uint64, ok bool) {
	letter, rest := cutWord(line)
	digits, size, _ := strings.Cut(rest, ",")
	if _, sized := plainNumber(strings.TrimSpace(size)); len(letter) != 1 || !strings.Contains("ILSM", letter) || !sized {
		return 0, 0, false
	}
	address, ok = parseHex(digits)
	return letter[0], address, ok
}

var (
	// The traced program's output need not end its line before a record.
	trailingRecord = regexp.MustCompile(`(I  | [LSM] )[0-9a-f]{8,16},\d+$`)
	brokenRecord   = regexp.MustCompile(`^(I  | [LSM] )([0-9a-fA-F]*|[0-9]\w*,\w*|[0-9a-fA-F]+,\w*)$`)
)

// readLackey reads Valgrind's records from among its messages and the traced
// program's output. As CS:APP's cache lab counts, an instruction fetch is no
// request and a modification is two.
func (b *builder) readLackey(in *input, block uint64, asCacheLab bool) error {
	b.useBlocks(block)
	skipped := 0
	err := text.Lines(in.name, in, func(_ int, raw []byte) error {
		line := string(raw)
		kind, address, ok := parseLackey(line)
		if !ok {
			if brokenRecord.MatchString(line) {
				return fmt.Errorf("the record %s is cut off or damaged; expected a kind, then address,size", text.Quote(line))
			}
			if kind, address, ok = parseLackey(trailingRecord.FindString(line)); !ok {
				if strings.TrimFunc(line, text.IsSpace) != "" {
					skipped++
				}
				return nil
			}
		}
		if asCacheLab && kind == 'I' {
			return nil
		}
		if asCacheLab && kind == 'M' {
			if err := b.addNumber(address / block); err != nil {
				return err
			}
		}
		return b.addNumber(address / block)
	})
	if skipped > 0 {
		b.note("%s skipped", text.Count(skipped, "other line"))
	}
	return err
}
