package trace

import (
	"regexp"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// A point between the thousands is not accepted, since 1.024 may be a fraction.
var groupedThousands = regexp.MustCompile(`^[1-9]\d{0,2}([,\pZ]\d{3})+$`)

// parseWhole reads a decimal number that is a quantity and not a name, so that
// its spelling does not matter: spreadsheets write 1024 as 1,024 or 1024.0.
func parseWhole(cell string) (uint64, bool) {
	digits := strings.TrimSuffix(trimSpace(cell), ".0")
	if !isDigits(digits) && groupedThousands.MatchString(digits) {
		digits = strings.Join(strings.FieldsFunc(digits, separatesKeys), "")
	}
	n, err := strconv.ParseUint(digits, 10, 64)
	return n, err == nil
}

// parseBytes reads a request's size. Logs write 0 as "-".
func parseBytes(cell string) (int64, error) {
	size, ok := parseWhole(cell)
	if cell != "-" && (!ok || int64(size) < 0) {
		return 0, badRowf("the size %s is not a whole number of bytes; mend the row, or check -bytes", text.Quote(cell))
	}
	return int64(size), nil
}

func isDigits(word string) bool {
	for i := range len(word) {
		if word[i] < '0' || word[i] > '9' {
			return false
		}
	}
	return word != ""
}

func hasHexPrefix(digits string) bool {
	return strings.HasPrefix(digits, "0x") || strings.HasPrefix(digits, "0X")
}

func parseHex(digits string) (uint64, bool) {
	if hasHexPrefix(digits) {
		digits = digits[2:]
	}
	n, err := strconv.ParseUint(digits, 16, 64)
	return n, err == nil
}
