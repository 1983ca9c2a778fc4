package trace

import (
	"regexp"
	"slices"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// The kinds of Valgrind's records.
const (
	fetch  = "I"
	load   = "L"
	store  = "S"
	modify = "M"
)

var (
	valgrindMessage = regexp.MustCompile(`^(==\d+==|--\d+--)`)
	// The traced program's output need not end its line before a record.
	trailingRecord = regexp.MustCompile(`(I  | [LSM] )[0-9a-f]{8,16},\d+$`)
	brokenRecord   = regexp.MustCompile(`^(I  | [LSM] )([0-9a-fA-F]*|[0-9]\w*,\w*|[0-9a-fA-F]+,\w*)$`)
)

// parseLackey parses one of Valgrind's records, such as " L 04222cac,8".
func parseLackey(line string) (kind string, address uint64, ok bool) {
	kind, rest := cutWord(trimSpace(line))
	digits, size, _ := strings.Cut(rest, ",")
	_, hasSize := plainNumber(trimSpace(size))
	if !hasSize || kind != fetch && kind != load && kind != store && kind != modify {
		return "", 0, false
	}
	address, ok = parseHex(digits)
	return kind, address, ok
}

func isLackey(in *input) bool {
	isMessage := func(line sampleLine) bool { return valgrindMessage.MatchString(line.text) }
	return slices.ContainsFunc(in.lines, isMessage) || in.mostLines(func(line string) bool {
		_, _, ok := parseLackey(line)
		return ok
	})
}

// readLackey counts each record once.
func readLackey(r *reading) error {
	return r.eachLackeyRecord(func(kind string, key uint64) error {
		return r.addAccess(key, kind)
	})
}

// readCacheLab counts as CS:APP's cache lab does: an instruction fetch is no
// request, and a modification is a load and then a store.
func readCacheLab(r *reading) error {
	return r.eachLackeyRecord(func(kind string, key uint64) error {
		if kind == fetch {
			return nil
		}
		if kind == modify {
			err := r.addAccess(key, load)
			if err != nil {
				return err
			}
		}
		return r.addAccess(key, kind)
	})
}

func (r *reading) addAccess(key uint64, kind string) error {
	err := r.addNumber(key)
	if kind == store || kind == modify {
		r.markWrite()
	}
	return err
}

// eachLackeyRecord picks Valgrind's records from among its messages and the
// traced program's output.
func (r *reading) eachLackeyRecord(visit func(kind string, key uint64) error) error {
	block := r.useHexBlocks()
	others := 0
	take := func(line string) error {
		kind, address, ok := parseLackey(line)
		if !ok && brokenRecord.MatchString(line) {
			return badRowf("the record %s is cut off or damaged; expected a kind, then address,size", text.Quote(line))
		}
		if !ok {
			kind, address, ok = parseLackey(trailingRecord.FindString(line))
		}
		if ok {
			return visit(kind, address/block)
		}
		if trimSpace(line) != "" {
			others++
		}
		return nil
	}
	err := r.scanLines(func(line string, number int) error { return r.rowError(number, take(line)) })
	r.noteSkipped(others, "other line")
	return err
}
