package sim

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

func splitList(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == ',' || text.IsSpace(r) })
}

func appendNew[T comparable](values []T, value T) []T {
	if slices.Contains(values, value) {
		return values
	}
	return append(values, value)
}

// ParsePolicies reads a list such as "lru,fifo" or "all".
func ParsePolicies(list string) ([]string, error) {
	var chosen []string
	choices := fmt.Sprintf("choose from %s, or all", strings.Join(Policies(), ", "))
	for _, word := range splitList(list) {
		switch name := strings.ToLower(word); {
		case name == "all":
			for _, name := range Policies() {
				chosen = appendNew(chosen, name)
			}
		case name == "second-chance":
			chosen = appendNew(chosen, "clock")
		case slices.Contains(Policies(), name):
			chosen = appendNew(chosen, name)
		default:
			return nil, fmt.Errorf("unknown policy %s; %s", text.Quote(word), choices)
		}
	}
	if chosen == nil {
		return nil, fmt.Errorf("-policy is empty; %s", choices)
	}
	return chosen, nil
}

// A Size is a number of entries, or a share of a trace's distinct keys.
type Size struct {
	Entries int
	Percent float64
}

// ParseSizes reads a list such as "3,100,10%".
func ParseSizes(list string) ([]Size, error) {
	const form = "give whole numbers from 1 up, or shares of the distinct keys up to 100%, as in -size 3,100,10%"
	var sizes []Size
	for _, word := range splitList(list) {
		var size Size
		var err error
		if digits, isShare := strings.CutSuffix(word, "%"); isShare {
			size.Percent, err = strconv.ParseFloat(digits, 64)
		} else {
			size.Entries, err = strconv.Atoi(word)
		}
		if err != nil || size.Entries < 1 && !(size.Percent > 0 && size.Percent <= 100) {
			return nil, fmt.Errorf("%s is no cache size; %s", text.Quote(word), form)
		}
		sizes = append(sizes, size)
	}
	if sizes == nil {
		return nil, fmt.Errorf("-size is empty; %s", form)
	}
	return sizes, nil
}

// UsefulSizes spans the range in which policies differ on so many distinct keys.
func UsefulSizes(keys int) []Size {
	if keys < 200 {
		return []Size{{Percent: 25}, {Percent: 50}, {Percent: 75}}
	}
	return []Size{{Percent: 1}, {Percent: 10}, {Percent: 50}}
}

// Resolve returns the sizes in entries, each once. A share is rounded down, but
// not to 0.
func Resolve(sizes []Size, keys int) []int {
	const slack = 1e-6 // 0.7% of 1000 is 7, whichever way 0.7 was rounded
	var entries []int
	for _, size := range sizes {
		entries = appendNew(entries, max(1, size.Entries, int(size.Percent*float64(keys)/100+slack)))
	}
	return entries
}
