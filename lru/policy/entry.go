package policy

import (
	"example.com/lrukit/list"
)

// An entry is a key and its value, with the state S that a policy keeps for it.
// One that is not held has only its key: it is a ghost, or a spare node.
type entry[K comparable, V, S any] struct {
	val    V
	state  S
	isHeld bool
	key    K
}

// A plainEntry is for policies that need no state but the list that it is on.
type plainEntry[K comparable, V any] = entry[K, V, struct{}]

func isHeld[K comparable, V, S any](at list.Cursor[entry[K, V, S]]) bool {
	return at.Valid() && at.Elem().isHeld
}

func setState[K comparable, V, S any](at list.Cursor[entry[K, V, S]], state S) {
	e := at.Elem()
	e.state = state
	at.Update(e)
}

// isMostlyUnused reports whether a rule that holds so many entries should give
// up room that it kept for more. It leaves slack, so that this is O(1) amortised
// and a full cache never gives up what it will need again.
func isMostlyUnused(room, entries int) bool {
	return room > 16+4*entries
}

// marksOf returns a mark for each entry of a list.
func marksOf[K comparable, V, S any](l *list.List[entry[K, V, S]], text func(S) string) []Mark[K] {
	var marks []Mark[K]
	for e := range l.All() {
		marks = append(marks, Mark[K]{Key: e.key, Text: text(e.state)})
	}
	return marks
}

// marksSaying is marksOf with one text for all.
func marksSaying[K comparable, V, S any](l *list.List[entry[K, V, S]], text string) []Mark[K] {
	return marksOf(l, func(S) string { return text })
}

// withHand puts the hand on the mark of at's entry, if at is on one.
func withHand[K comparable, V, S any](marks []Mark[K], at list.Cursor[entry[K, V, S]]) []Mark[K] {
	for i := range marks {
		marks[i].Hand = at.Valid() && marks[i].Key == at.Elem().key
	}
	return marks
}

func bitText(bit bool) string {
	if bit {
		return "1"
	}
	return "0"
}
