package main

import (
	stdlist "container/list"
	"fmt"
	"io"
	"math/rand/v2"

	"example.com/lrukit/list"
)

// compareLists sets list beside container/list, on a list of ints. In place of
// hits, each case returns a figure that depends on the order it left.
func compareLists(out io.Writer, s settings) error {
	const length = 1 << 10
	random := rand.New(rand.NewPCG(1, 1))
	picks := make([]int, s.ops)
	for i := range picks {
		picks[i] = random.IntN(length)
	}
	cases := []struct {
		name     string
		ours     func(*list.List[int], []list.Cursor[int]) int
		standard func(*stdlist.List, []*stdlist.Element) int
	}{
		{"add at the back, drop the first", func(l *list.List[int], _ []list.Cursor[int]) int {
			for _, x := range picks {
				l.Snoc(x)
				l.Tail()
			}
			return l.Head()
		}, func(l *stdlist.List, _ []*stdlist.Element) int {
			for _, x := range picks {
				l.PushBack(x)
				l.Remove(l.Front())
			}
			return l.Front().Value.(int)
		}},
		{"move to the front", func(l *list.List[int], at []list.Cursor[int]) int {
			for _, i := range picks {
				l.MoveToFront(at[i])
			}
			return l.Last()
		}, func(l *stdlist.List, at []*stdlist.Element) int {
			for _, i := range picks {
				l.MoveToFront(at[i])
			}
			return l.Back().Value.(int)
		}},
		{"step and read", func(l *list.List[int], _ []list.Cursor[int]) (sum int) {
			for range s.ops / length {
				for c := l.CursorHead(); c.HasNext(); c.Next() {
					sum += c.Elem()
				}
			}
			return sum
		}, func(l *stdlist.List, _ []*stdlist.Element) (sum int) {
			for range s.ops / length {
				for e := l.Front(); e != nil; e = e.Next() {
					sum += e.Value.(int)
				}
			}
			return sum
		}},
	}
	t := newSpeedTable(out, "A list of 2^10 ints", []string{"lrukit", "container/list"})
	for _, c := range cases {
		samples := race(s.rounds, []contender{
			func() sample {
				l, at := list.New[int](), make([]list.Cursor[int], length)
				for i := range at {
					l.Snoc(i)
					at[i] = l.CursorLast()
				}
				return measure(s.ops, func() int { return c.ours(l, at) })
			},
			func() sample {
				l, at := stdlist.New(), make([]*stdlist.Element, length)
				for i := range at {
					at[i] = l.PushBack(i)
				}
				return measure(s.ops, func() int { return c.standard(l, at) })
			},
		})
		if samples[0].hits != samples[1].hits {
			return fmt.Errorf("%s: the lists disagree: %d and %d", c.name, samples[0].hits, samples[1].hits)
		}
		t.add(c.name, samples)
	}
	t.finish()
	return nil
}
