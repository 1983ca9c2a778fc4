package demo

import (
	"fmt"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/list"
)

const (
	printedBuckets = 64
	lineWidth      = 80
	indent         = "           "
)

// String shows the step for a terminal. The recency order and each chain are
// printed by the one list type that holds them.
func (s Step) String() string {
	var recency list.List[string]
	for _, pair := range s.Order {
		recency.Snoc(ShowPair(pair))
	}
	hidden := s.Len - len(s.Order)
	if hidden > 0 {
		recency.Snoc(fmt.Sprintf("… %d more", hidden))
	}

	var buckets []string
	for i, pairs := range s.Chains {
		if i == printedBuckets {
			buckets = append(buckets, "… and more")
			break
		}
		var chain list.List[string]
		for _, pair := range pairs {
			chain.Snoc(text.Brief(pair.Key))
		}
		buckets = append(buckets, fmt.Sprintf("%d:%v", i, &chain))
	}
	return fmt.Sprintf("%v\n  %s\n  recency  %v\n  buckets  %s\n", s.Op, s.Sentence, &recency, wrap(buckets))
}

func wrap(words []string) string {
	var out strings.Builder
	column := len(indent)
	for i, word := range words {
		if i > 0 && column+text.Width(word) > lineWidth {
			out.WriteString("\n" + indent)
			column = len(indent)
		} else if i > 0 {
			out.WriteString("  ")
		}
		out.WriteString(word)
		column += text.Width(word) + 2
	}
	return out.String()
}
