package trace

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"example.com/lrukit/cmd/internal/text"
)

const (
	batchSize  = 1 << 15 // requests in a block, and words looked up at a time
	batchBytes = 1 << 22
)

// A builder collects requests, which come either all as text or all as numbers.
// They are kept in blocks and joined once, where one growing slice would be
// copied again and again.
type builder struct {
	keys      *numbering
	blocks    [][]Key
	block     []Key    // numbers since the last flush
	words     []string // text since the last flush
	wordBytes int
	count     int
	size      int
	notes     []string

	progress             *atomic.Int64
	maxRequests, maxKeys int
}

func newBuilder(progress *atomic.Int64) *builder {
	return &builder{keys: newNumbering(), progress: progress, maxRequests: MaxRequests, maxKeys: MaxKeys}
}

func (b *builder) note(format string, args ...any) {
	b.notes = append(b.notes, fmt.Sprintf(format, args...))
}

func errLongKey(word string) error {
	return fmt.Errorf("the key %s is longer than the limit of %d bytes; check the -format", text.Quote(word), maxKeyBytes)
}

func (b *builder) addText(word string) error {
	if len(word) > maxKeyBytes {
		return errLongKey(word)
	}
	b.words, b.wordBytes = append(b.words, word), b.wordBytes+len(word)
	return b.added()
}

func (b *builder) addNumber(n uint64) error {
	b.block = append(b.block, b.keys.ofNumber(n))
	return b.added()
}

func (b *builder) added() error {
	if b.count++; b.count%batchSize == 0 || b.count > b.maxRequests || b.wordBytes > batchBytes {
		return b.flush()
	}
	return nil
}

// flush closes a block, and checks the limits.
func (b *builder) flush() error {
	if len(b.words) > 0 {
		b.block = slices.Grow(b.block, len(b.words))[:len(b.words)]
		b.keys.lookUp(b.words, b.block)
		for i, key := range b.block {
			if key < 0 {
				b.block[i] = b.keys.ofWord(b.words[i])
			}
		}
	}
	b.blocks = append(b.blocks, slices.Clone(b.block))
	b.block, b.words, b.wordBytes = b.block[:0], b.words[:0], 0
	if b.progress != nil {
		b.progress.Store(int64(b.count))
	}
	const wayOut = "use the first part of the trace, with head"
	if b.count > b.maxRequests {
		return fmt.Errorf("more than the limit of %d requests; %s", b.maxRequests, wayOut)
	}
	if b.keys.count > b.maxKeys {
		return fmt.Errorf("more than the limit of %d distinct keys; %s", b.maxKeys, wayOut)
	}
	return nil
}

func (b *builder) finish(name string) (*Trace, error) {
	if err := b.flush(); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	b.noteOddKeys()
	t := &Trace{Name: name, Keys: b.keys.count, Names: b.keys.names, Size: b.size, notes: b.notes}
	b.keys = nil // it may be large, and joining the blocks is the peak
	t.Requests = slices.Concat(b.blocks...)
	return t, nil
}

// noteOddKeys points out one or two words among numbers: a header or a full
// stop, most likely, though they may be keys.
func (b *builder) noteOddKeys() {
	if odd := b.keys.words.Len(); odd == 0 || odd > 2 || b.keys.count < 3*odd {
		return
	}
	var odd []string
	for word := range b.keys.words.All() {
		odd = append(odd, text.Quote(word))
	}
	slices.Sort(odd)
	b.note("all keys are plain numbers but %s", strings.Join(odd, " and "))
}
