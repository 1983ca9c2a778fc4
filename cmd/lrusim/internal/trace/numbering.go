package trace

import (
	"runtime"
	"strconv"
	"strings"
	"sync"

	"example.com/lrukit/hashtbl"
)

// Most traces name their keys by small numbers. Those index an array, which is
// much cheaper than hashing; it comes in pages, made when first needed.
const (
	smallLimit = 1 << 24
	pageSize   = 1 << 10
)

// A numbering gives keys their numbers. It stores each plus 1, so that 0 can
// mean "not met yet".
type numbering struct {
	small      [smallLimit / pageSize]*[pageSize]Key
	large      *hashtbl.Table[uint64, Key]
	words      *hashtbl.Table[string, Key]
	count      int
	names      []string // of the first maxNames keys
	maxNames   int
	showNumber func(uint64) string
}

func newNumbering(maxNames int) *numbering {
	return &numbering{
		maxNames:   maxNames,
		large:      hashtbl.New[uint64, Key](0),
		words:      hashtbl.New[string, Key](0),
		showNumber: func(n uint64) string { return strconv.FormatUint(n, 10) },
	}
}

// plainNumber parses digits with no sign and no leading zero. Each number has
// just one such spelling, so keys that differ as text stay different.
func plainNumber(word string) (n uint64, ok bool) {
	const largest = "18446744073709551615"
	if word == "" || word[0] == '0' && len(word) > 1 {
		return 0, false
	}
	if len(word) > len(largest) || len(word) == len(largest) && word > largest {
		return 0, false
	}
	for i := range len(word) {
		digit := word[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = 10*n + uint64(digit)
	}
	return n, true
}

// lookUp sets keys[i] to the key of words[i], or to -1 if it has none yet.
// Lookups mostly wait for memory and change nothing, so every core takes a share.
func (m *numbering) lookUp(words []string, keys []Key) {
	var workers sync.WaitGroup
	share := max(1024, len(words)/runtime.GOMAXPROCS(0)+1)
	for start := 0; start < len(words); start += share {
		workers.Go(func() {
			end := min(start+share, len(words))
			for i := start; i < end; i++ {
				keys[i] = m.stored(words[i]) - 1
			}
		})
	}
	workers.Wait()
}

func (m *numbering) stored(word string) (stored Key) {
	n, isNumber := plainNumber(word)
	switch {
	case !isNumber:
		stored, _ = m.words.Get(word)
	case n >= smallLimit:
		stored, _ = m.large.Get(n)
	case m.small[n/pageSize] != nil:
		stored = m.small[n/pageSize][n%pageSize]
	}
	return stored
}

// ofWord returns the key of any text, numbering it if it is new.
func (m *numbering) ofWord(word string) Key {
	n, isNumber := plainNumber(word)
	if isNumber {
		return m.ofNumber(n)
	}
	word = strings.Clone(word) // or it would keep its whole buffer in memory
	return claim(m.words, word, func() Key { return m.next(func() string { return word }) })
}

func (m *numbering) ofNumber(n uint64) Key {
	next := func() Key { return m.next(func() string { return m.showNumber(n) }) }
	if n >= smallLimit {
		return claim(m.large, n, next)
	}
	if m.small[n/pageSize] == nil {
		m.small[n/pageSize] = new([pageSize]Key)
	}
	stored := &m.small[n/pageSize][n%pageSize]
	if *stored == 0 {
		*stored = next()
	}
	return *stored - 1
}

func claim[K comparable](table *hashtbl.Table[K, Key], name K, next func() Key) Key {
	stored, added := table.Claim(name)
	if added {
		stored.Update(next())
	}
	return stored.Val() - 1
}

// next returns what to store for a new key.
func (m *numbering) next(name func() string) Key {
	if m.count < m.maxNames {
		m.names = append(m.names, name())
	}
	m.count++
	return Key(m.count)
}
