package trace

import (
	"hash/maphash"
	"slices"
)

// A span says where a word is in numbering.text: its start, then its length in
// the low bits.
const spanLengthBits = 17 // enough for maxKeyBytes

func (m *numbering) wordAt(span uint64) []byte {
	start, length := span>>spanLengthBits, span&(1<<spanLengthBits-1)
	return m.text[start : start+length]
}

// appendWords is appendNumbers for text. A word that is a plain number has that
// number's key.
func (m *numbering) appendWords(keys []Key, words []string) []Key {
	var isNumber [lookAhead]bool
	numberBuffer, hashBuffer := make([]uint64, 0, lookAhead), make([]uint32, 0, lookAhead)
	for group := range slices.Chunk(words, lookAhead) {
		numbers, hashes := numberBuffer, hashBuffer
		for i, word := range group {
			var n uint64
			n, isNumber[i] = plainNumber(word)
			if isNumber[i] {
				numbers = append(numbers, n)
			} else {
				hashes = append(hashes, uint32(maphash.String(m.wordSeed, word)))
			}
		}
		m.prepareNumbers(numbers)
		m.prepareWords(hashes)
		for i, word := range group {
			if isNumber[i] {
				keys = append(keys, m.ofNumber(numbers[0]))
				numbers = numbers[1:]
			} else {
				keys = append(keys, m.ofWord(word, hashes[0]))
				hashes = hashes[1:]
			}
		}
	}
	return keys
}

// prepareWords also reads ahead in the text that each home leads to.
func (m *numbering) prepareWords(hashes []uint32) {
	m.words.prepare(hashes)
	var sum uint32
	for _, hash := range hashes {
		start := m.words.probe(hash, 0).name >> spanLengthBits
		if start < uint64(len(m.text)) {
			sum += uint32(m.text[start])
		}
	}
	m.words.touched += sum
}

// ofWord needs room in words.
func (m *numbering) ofWord(word string, hash uint32) Key {
	for tried := uint32(0); ; tried++ {
		s := m.words.probe(hash, tried)
		if s.stored == 0 {
			span := uint64(len(m.text))<<spanLengthBits | uint64(len(word))
			m.text = append(m.text, word...)
			m.words.fill(s, slot{hash, m.next(func() string { return string(m.wordAt(span)) }), span})
		}
		if s.hash == hash && string(m.wordAt(s.name)) == word {
			return s.stored - 1
		}
	}
}

// allWords returns the keys that are not plain numbers, in no order.
func (m *numbering) allWords() []string {
	var words []string
	for _, s := range m.words.slots {
		if s.stored != 0 {
			words = append(words, string(m.wordAt(s.name)))
		}
	}
	return words
}
