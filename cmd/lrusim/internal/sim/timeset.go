package sim

import "math/bits"

// A timeSet holds times below a limit, in O(log limit) to base 64 per operation.
//
// Invariant: level 0 has a bit for each time. Each later level has a bit for
// each word of the one before, set if that word is not 0. The last is one word.
type timeSet [][]uint64

func newTimeSet(limit int) timeSet {
	words := limit/64 + 1
	set := timeSet{make([]uint64, words)}
	for words > 1 {
		words = (words + 63) / 64
		set = append(set, make([]uint64, words))
	}
	return set
}

func (s timeSet) has(time int) bool {
	return s[0][time>>6]>>(time&63)&1 == 1
}

func (s timeSet) add(time int) {
	i := time
	for _, level := range s {
		level[i>>6] |= 1 << (i & 63)
		i >>= 6
	}
}

// takeLatest removes the latest time and returns it. There must be one.
func (s timeSet) takeLatest() int {
	latest := 0
	for depth := len(s) - 1; depth >= 0; depth-- {
		latest = latest<<6 + bits.Len64(s[depth][latest]) - 1
	}
	i := latest
	for _, level := range s {
		level[i>>6] &^= 1 << (i & 63)
		if level[i>>6] != 0 {
			break
		}
		i >>= 6
	}
	return latest
}
