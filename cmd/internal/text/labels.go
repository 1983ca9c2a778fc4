package text

import (
	"fmt"

	"example.com/lrukit/hashtbl"
)

// A group is the keys that Clip makes look alike.
type group struct {
	size        int
	sharedStart []rune
}

func (g group) with(key []rune) group {
	if g.size == 0 {
		return group{1, key}
	}
	n := 0
	for n < min(len(g.sharedStart), len(key)) && key[n] == g.sharedStart[n] {
		n++
	}
	return group{g.size + 1, g.sharedStart[:n]}
}

// Labels returns a function that gives each of these keys, escaped, in about
// limit characters. Unlike Clip, it never makes two of them look the same.
func Labels(keys []string, limit int) func(key string) string {
	groups := hashtbl.New[string, group](len(keys)) // by their clipped form
	labels := hashtbl.New[string, string](len(keys))
	var distinct []string
	for _, key := range keys {
		if !labels.Has(key) {
			escaped := Escape(key)
			label := Clip(escaped, limit)
			g, _ := groups.Get(label)
			groups.Add(label, g.with([]rune(escaped)))
			labels.Add(key, label)
			distinct = append(distinct, key)
		}
	}
	uses := hashtbl.New[string, int](len(keys))
	for _, key := range distinct {
		label, _ := labels.Get(key)
		g, _ := groups.Get(label)
		if g.size > 1 {
			label = window([]rune(Escape(key)), len(g.sharedStart), limit)
		}
		n, _ := uses.Get(label)
		uses.Add(label, n+1)
		if n > 0 {
			label += fmt.Sprint("~", n+1)
		}
		labels.Add(key, label)
	}
	return func(key string) string {
		label, _ := labels.Get(key)
		return label
	}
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
