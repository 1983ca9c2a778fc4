// Package grade marks a submission.
//
// An implementation exercise is compiled with the kit's checks, and each check
// runs in a process of its own. A test exercise is compiled with the reference
// solution, and run once for each of its faults.
package grade

import (
	"fmt"

	"example.com/lrukit/cmd/lrugrade/internal/assignment/checks/cache"
	"example.com/lrukit/cmd/lrugrade/internal/assignment/checks/cursors"
	"example.com/lrukit/cmd/lrugrade/internal/assignment/checks/lists"
	"example.com/lrukit/cmd/lrugrade/internal/assignment/checks/pair"
	"example.com/lrukit/cmd/lrugrade/internal/assignment/checks/table"
	"example.com/lrukit/cmd/lrugrade/internal/assignment/fault"
	"example.com/lrukit/cmd/lrugrade/internal/kit/harness"
	"example.com/lrukit/cmd/lrugrade/internal/kit/meter"
)

// The layers are indexes into submission.Packages, and what metered code counts
// its steps under.
const (
	typesLayer = int(meter.Types)
	listLayer  = int(meter.List)
	tableLayer = int(meter.Table)
	cacheLayer = int(meter.Cache)
)

// An exercise has checks, or else faults. Every mark comes from this table.
type exercise struct {
	title    string
	layer    int
	checksIn string // their package's name
	checks   []harness.Check
	faults   []fault.Fault
}

// Exercises is how many there are; they are numbered from 1.
const Exercises = 8

var exercises = [Exercises + 1]exercise{
	1: {"the pair", typesLayer, "pair", pair.Checks, nil},
	2: {"the list", listLayer, "lists", lists.Checks, nil},
	3: {"cursors", listLayer, "cursors", cursors.Checks, nil},
	4: {"tests of lists and cursors", listLayer, "", nil, fault.List},
	5: {"the table", tableLayer, "table", table.Checks, nil},
	6: {"tests of the table", tableLayer, "", nil, fault.Table},
	7: {"the cache", cacheLayer, "cache", cache.Checks, nil},
	8: {"tests of the cache", cacheLayer, "", nil, fault.Cache},
}

// A Mark is the result of one exercise.
type Mark struct {
	Exercise int
	Title    string
	Notes    []string
	Items    []Item
}

// An Item is one check or one fault: all of its points or none.
type Item struct {
	Number string // such as 5.2
	Name   string
	Points int
	Passed bool
	Detail string // what went wrong; empty if the exercise's Notes say why it was not tried
	Hint   string
}

// blankMark returns an exercise's mark with nothing passed.
func blankMark(number int) Mark {
	m := Mark{Exercise: number, Title: exercises[number].title}
	add := func(name string, points int, hint string) {
		m.Items = append(m.Items, Item{Number: fmt.Sprintf("%d.%d", number, len(m.Items)+1), Name: name, Points: points, Hint: hint})
	}
	for _, check := range exercises[number].checks {
		if check.Points > 0 { // one with none enforces a rule, and comes last
			add(check.Name, check.Points, check.Hint)
		}
	}
	for _, f := range exercises[number].faults {
		add("catches: "+f.Mistake, 1, f.Hint)
	}
	return m
}

// Total returns the points earned, and those that there were to earn.
func Total(marks ...Mark) (score, max int) {
	for _, m := range marks {
		for _, item := range m.Items {
			if max += item.Points; item.Passed {
				score += item.Points
			}
		}
	}
	return score, max
}

func (m *Mark) note(format string, args ...any) {
	m.Notes = append(m.Notes, fmt.Sprintf(format, args...))
}
