package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrusim/internal/sim"
	"example.com/lrukit/cmd/lrusim/internal/trace"
	"example.com/lrukit/lru/policy"
)

// pageWidth is where a table of steps continues below.
const pageWidth = 100

func legend(policyName string) string {
	switch policyName {
	case "fifo":
		return "> marks the earliest loaded"
	case "lru":
		return "> marks the least recently used"
	case "lfu":
		return "key:count"
	case "aging":
		return "key:bit/history"
	case "arc":
		return "key:list; B1 and B2 are the ghosts, oldest first; p is T1's target length"
	case "opt":
		return "key:the step of its next request, - for never"
	case "ideal":
		return "key:the step of its next request, - for never; skip is a miss that is not loaded"
	}
	return "key:reference bit; > marks the hand"
}

// Steps returns the table of frames against requests. Each column is the state
// after its request. names holds the keys' text.
func Steps(policyName string, size int, steps []sim.Step, names []string) string {
	label := text.Labels(names, 24)
	name := func(key trace.Key) string { return label(names[key]) }
	var rows [][]string
	addRow := func(label string, cell func(i int, step sim.Step) string) {
		row := []string{label}
		for i, step := range steps {
			row = append(row, cell(i, step))
		}
		if slices.ContainsFunc(row[1:], func(cell string) bool { return cell != "" }) {
			rows = append(rows, row)
		}
	}

	addRow("step", func(i int, _ sim.Step) string { return strconv.Itoa(i + 1) })
	addRow("request", func(_ int, step sim.Step) string { return name(step.Key) })
	for frame := range steps[len(steps)-1].Frames {
		addRow(fmt.Sprint("frame ", frame+1), func(_ int, step sim.Step) string {
			if frame >= len(step.Frames) {
				return "."
			}
			return showFrame(step.Frames[frame], name)
		})
	}
	hits := 0
	addRow("result", func(_ int, step sim.Step) string {
		if step.Hit {
			hits++
			return "hit"
		} else if step.Bypassed {
			return "skip"
		}
		return "miss"
	})
	addRow("victim", func(_ int, step sim.Step) string {
		if step.Victim < 0 {
			return ""
		}
		return name(step.Victim)
	})
	for _, list := range []string{"B1", "B2"} {
		addRow(list, func(_ int, step sim.Step) string {
			var ghosts []string
			for _, ghost := range step.Ghosts {
				if ghost.Text == list {
					ghosts = append(ghosts, name(ghost.Key))
				}
			}
			return text.Clip(strings.Join(ghosts, ","), 40)
		})
	}
	addRow("state", func(_ int, step sim.Step) string { return step.Overall })

	return fmt.Sprintf("%s, size %d (%s)\n\n%shits %d, misses %d\n", policyName, size, legend(policyName), paginate(rows), hits, len(steps)-hits)
}

func showFrame(mark policy.Mark[trace.Key], name func(trace.Key) string) string {
	cell := name(mark.Key)
	if mark.Text != "" {
		cell += ":" + mark.Text
	}
	if mark.Hand {
		cell = ">" + cell
	}
	return cell
}

// paginate cuts a wide table into pieces, each with the first column.
func paginate(rows [][]string) string {
	width := func(column int) (widest int) {
		for _, row := range rows {
			widest = max(widest, text.Width(row[column]))
		}
		return widest
	}
	var out strings.Builder
	for start, end := 1, 1; start < len(rows[0]); start = end {
		for used := width(0); end < len(rows[0]); end++ {
			if used += 2 + width(end); used > pageWidth && end > start {
				break
			}
		}
		var piece [][]string
		for _, row := range rows {
			piece = append(piece, slices.Concat(row[:1], row[start:end]))
		}
		out.WriteString(align(piece) + "\n")
	}
	return out.String()
}
