package text

import (
	"fmt"

	"example.com/lrukit/hashtbl"
)

// Labels returns a function that gives each of these keys, escaped, in about
// limit characters. Unlike Clip, it never makes two of them look the same.
func Labels(keys []string, limit int) func(key string) string {
	alike := hashtbl.New[string, [][]rune](len(keys)) // the keys that Clip turns into each label
	labels := hashtbl.New[string, string](len(keys))
	var distinct []string
	for _, key := range keys {
		if !labels.Has(key) {
			label := Clip(Escape(key), limit)
			group, _ := alike.Get(label)
			alike.Add(label, append(group, []rune(Escape(key))))
			labels.Add(key, label)
			distinct = append(distinct, key)
		}
	}
	uses := hashtbl.New[string, int](len(keys))
	for _, key := range distinct {
		label, _ := labels.Get(key)
		if group, _ := alike.Get(label); len(group) > 1 {
			label = window([]rune(Escape(key)), sharedStart(group), limit)
		}
		n, _ := uses.Get(label)
		if uses.Add(label, n+1); n > 0 {
			label += fmt.Sprint("~", n+1)
		}
		labels.Add(key, label)
	}
	return func(key string) string {
		label, _ := labels.Get(key)
		return label
	}
}

// sharedStart counts the characters with which all the keys begin.
func sharedStart(keys [][]rune) int {
	shared := len(keys[0])
	for _, key := range keys[1:] {
		n := 0
		for n < min(shared, len(key)) && key[n] == keys[0][n] {
			n++
		}
		shared = n
	}
	return shared
}

// window shows the part of a key around a place, in limit characters.
func window(key []rune, place, limit int) string {
	start := max(0, min(place-limit/3, len(key)-limit+1))
	if start > 0 {
		key = append([]rune("…"), key[start:]...)
	}
	if len(key) > limit {
		return string(key[:limit-1]) + "…"
	}
	return string(key)
}
