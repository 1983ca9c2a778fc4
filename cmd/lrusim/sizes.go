package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrusim/internal/sim"
)

// maxRange is the most sizes in a range, each of which is a simulation.
const maxRange = 10_000

const sizeForms = "give whole numbers from 1 up, ranges, shares of the distinct keys up to 100%, or bytes, as in -size 3,5-8,10% or -size 64MiB,1GB"

// A size is an amount of entries or bytes, or a share of a trace's distinct keys.
type size struct {
	amount  int
	unit    sim.Unit
	percent float64
}

var (
	spaceInSize = regexp.MustCompile(`(\d)\s+(\pL)|\s*(-|–|\.\.)\s*`)
	sizeRange   = regexp.MustCompile(`^(.*[^eE])(?:-|–|\.\.)(.+)$`)
	sizeInBytes = regexp.MustCompile(`^(\d*\.?\d+)(\pL+)$`)
)

// parseSizes reads a list such as "3,5-8,10%" or "64MiB,1GB". All its sizes
// have one unit.
func parseSizes(list string) ([]size, error) {
	var sizes []size
	for _, word := range splitList(spaceInSize.ReplaceAllString(list, "$1$2$3")) {
		more, err := parseRange(word)
		if err != nil {
			return nil, err
		}
		sizes = append(sizes, more...)
	}
	if sizes == nil {
		return nil, fmt.Errorf("-size is empty; %s", sizeForms)
	}
	if slices.ContainsFunc(sizes, func(s size) bool { return s.unit != sizes[0].unit }) {
		return nil, errors.New("-size mixes bytes with entries; give each size its unit, as in -size 64MiB,128MiB, or none")
	}
	return sizes, nil
}

// parseRange reads one size or a range. A range of entries has every size in
// it, and a range of bytes doubles.
func parseRange(word string) ([]size, error) {
	ends := sizeRange.FindStringSubmatch(word)
	if ends == nil {
		one, err := parseSize(word)
		return []size{one}, err
	}
	first, firstErr := parseSize(ends[1])
	last, lastErr := parseSize(ends[2])
	err := cmp.Or(firstErr, lastErr)
	switch {
	case err != nil:
		return nil, err
	case first.amount == 0 || first.amount > last.amount || first.unit != last.unit:
		return nil, fmt.Errorf("%s is no range of sizes; go upward, in entries or in bytes, as in -size 1-7 or -size 1MiB-1GiB", text.Quote(word))
	case first.unit == sim.Entries && last.amount-first.amount >= maxRange:
		return nil, fmt.Errorf("the range %s has more than the limit of %d sizes; curve with no -size covers every size", text.Quote(word), maxRange)
	}
	var sizes []size
	next := first
	for next.amount < last.amount {
		sizes = append(sizes, next)
		if next.unit == sim.Entries {
			next.amount++
		} else {
			next.amount += min(next.amount, last.amount-next.amount)
		}
	}
	return append(sizes, last), nil
}

func parseSize(word string) (size, error) {
	var s size
	var err error
	digits, isShare := strings.CutSuffix(word, "%")
	parts := sizeInBytes.FindStringSubmatch(word)
	switch {
	case isShare:
		s.percent, err = strconv.ParseFloat(digits, 64)
	case parts != nil:
		return parseBytes(parts[1], parts[2])
	default:
		s.amount, err = strconv.Atoi(word)
	}
	isValidShare := s.percent > 0 && s.percent <= 100
	if err != nil || s.amount < 1 && !isValidShare {
		return s, fmt.Errorf("%s is no cache size; %s", text.Quote(word), sizeForms)
	}
	return s, nil
}

// parseBytes multiplies exactly, so that 4.35MB is 4,350,000, and rounds down.
func parseBytes(number, unitName string) (size, error) {
	word := text.Quote(number + unitName)
	i := slices.IndexFunc(sim.ByteUnits, func(unit sim.ByteUnit) bool { return strings.EqualFold(unit.Name, unitName) })
	if i < 0 {
		return size{}, fmt.Errorf("%s is no cache size; write entries in full, and bytes with B, KB, MB, GB or TB (powers of 1000) "+
			"or KiB, MiB, GiB or TiB (powers of 1024)", word)
	}
	exact, _ := new(big.Rat).SetString(number)
	exact.Mul(exact, big.NewRat(sim.ByteUnits[i].Bytes, 1))
	bytes := new(big.Int).Quo(exact.Num(), exact.Denom())
	if !bytes.IsInt64() || bytes.Int64() < 1 || bytes.Int64() > math.MaxInt {
		return size{}, fmt.Errorf("%s is no cache size; it must be from 1 to %d bytes", word, math.MaxInt)
	}
	return size{amount: int(bytes.Int64()), unit: sim.Bytes}, nil
}

// usefulSizes spans the range in which policies differ on so many distinct keys.
func usefulSizes(keys int) []size {
	if keys < 200 {
		return []size{{percent: 25}, {percent: 50}, {percent: 75}}
	}
	return []size{{percent: 1}, {percent: 10}, {percent: 50}}
}

// resolve returns the sizes as amounts, each once. A share is rounded down, but
// not to 0.
func resolve(sizes []size, keys int) []int {
	const slack = 1e-6 // 0.7% of 1000 is 7, whichever way 0.7 was rounded
	var amounts []int
	for _, s := range sizes {
		share := int(s.percent*float64(keys)/100 + slack)
		amounts = appendNew(amounts, max(1, s.amount, share))
	}
	return amounts
}
