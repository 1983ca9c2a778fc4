// Package report prints the simulator's results.
package report

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrusim/internal/sim"
)

// Outputs are the forms that results can take.
var Outputs = []string{"table", "csv", "json"}

// Run prints results with the policies of each size side by side.
func Run(w io.Writer, output string, results []sim.Result) error {
	if output != "table" {
		return data(w, output, results)
	}
	rows := [][]string{{"policy", "size", "hits", "hit ratio", "misses", "first-use", "other", "evictions"}}
	bySize := slices.SortedStableFunc(slices.Values(results), func(a, b sim.Result) int { return cmp.Compare(a.Size, b.Size) })
	for i, r := range bySize {
		if i > 0 && r.Size != bySize[i-1].Size && r.Policy != bySize[i-1].Policy {
			rows = append(rows, nil)
		}
		rows = append(rows, []string{r.Policy, strconv.Itoa(r.Size), strconv.Itoa(r.Hits), percent(r), strconv.Itoa(r.Misses()),
			strconv.Itoa(r.FirstUses), strconv.Itoa(r.Misses() - r.FirstUses), strconv.Itoa(r.Evictions)})
	}
	_, err := io.WriteString(w, align(rows)+anomalies(results))
	return err
}

// Curve prints hit ratios, a column a policy. The table keeps to a few sizes;
// the other outputs have all that were tried.
func Curve(w io.Writer, output string, curve sim.Curve) error {
	all := slices.Concat(curve.Lines...)
	if output != "table" {
		return data(w, output, all)
	}
	rows := [][]string{{"size"}}
	for _, size := range curve.Sizes {
		rows = append(rows, []string{strconv.Itoa(size)})
	}
	for _, line := range curve.Lines {
		rows[0] = append(rows[0], line[0].Policy)
		for i, size := range curve.Sizes {
			at, _ := slices.BinarySearchFunc(line, size, func(r sim.Result, size int) int { return cmp.Compare(r.Size, size) })
			rows[i+1] = append(rows[i+1], percent(line[at]))
		}
	}
	_, err := io.WriteString(w, align(rows)+anomalies(all))
	return err
}

func percent(r sim.Result) string {
	return fmt.Sprintf("%.2f%%", 100*r.HitRatio())
}

// anomalies has a line for each of the first few anomalies of each policy.
func anomalies(results []sim.Result) string {
	const few = 5
	found := slices.DeleteFunc(slices.Clone(results), func(r sim.Result) bool { return !r.IsAnomaly() })
	var out strings.Builder
	hidden := 0
	for i, r := range found {
		if i >= few && found[i-few].Policy == r.Policy {
			hidden++
			continue
		}
		out.WriteString("\nBelady's anomaly: " + r.Anomaly())
	}
	if hidden > 0 {
		fmt.Fprintf(&out, "\n… and %d more; -output csv marks them all", hidden)
	}
	if len(found) > 0 {
		out.WriteString("\n")
	}
	return out.String()
}

// data prints CSV or JSON, with the same fields. No user's text is among them,
// so nothing needs quoting.
func data(w io.Writer, output string, results []sim.Result) error {
	opening, row, between, closing := "policy,size,requests,hits,misses,evictions,hit_ratio,first_use_misses,anomaly\n",
		"%s,%d,%d,%d,%d,%d,%.6f,%d,%t", "\n", "\n"
	if output == "json" {
		opening, between, closing = "[\n", ",\n", "\n]\n"
		row = `{"policy":%q,"size":%d,"requests":%d,"hits":%d,"misses":%d,"evictions":%d,"hit_ratio":%.6f,"first_use_misses":%d,"anomaly":%t}`
	}
	out := bufio.NewWriter(w)
	out.WriteString(opening)
	for i, r := range results {
		if i > 0 {
			out.WriteString(between)
		}
		fmt.Fprintf(out, row, r.Policy, r.Size, r.Requests, r.Hits, r.Misses(), r.Evictions, r.HitRatio(), r.FirstUses, r.IsAnomaly())
	}
	out.WriteString(closing)
	return out.Flush()
}

// align lays out rows with the first column to the left, the rest to the right.
func align(rows [][]string) string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], text.Width(cell))
		}
	}
	var out strings.Builder
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			if padding := strings.Repeat(" ", widths[i]-text.Width(cell)); i == 0 {
				line = cell + padding
			} else {
				line += "  " + padding + cell
			}
		}
		out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return out.String()
}
