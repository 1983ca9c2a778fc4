package trace

import (
	"hash/maphash"
	"slices"
)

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
		home := m.words.probe(hash, 0)
		if home.stored == 0 {
			continue
		}
		word := m.text.at(home.name)
		if len(word) > 0 {
			sum += uint32(word[0])
		}
	}
	m.words.touched += sum
}

// ofWord needs room in words.
func (m *numbering) ofWord(word string, hash uint32) Key {
	for tried := uint32(0); ; tried++ {
		s := m.words.probe(hash, tried)
		if s.stored == 0 {
			span := m.text.add(word)
			m.words.fill(s, slot{hash, m.next(func() string { return string(m.text.at(span)) }), span})
		}
		if s.hash == hash && string(m.text.at(s.name)) == word {
			return s.stored - 1
		}
	}
}

// allWords returns the keys that are not plain numbers, in no order.
func (m *numbering) allWords() []string {
	var words []string
	for _, s := range m.words.slots {
		if s.stored != 0 {
			words = append(words, string(m.text.at(s.name)))
		}
	}
	return words
}
