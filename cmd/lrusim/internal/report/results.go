// Package report prints the simulator's results.
package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/lrusim/internal/sim"
)

// Outputs are the forms that Run and Curve can print.
var Outputs = []string{"table", "csv", "json"}

// Run prints results, of which there is at least one, with the policies of each
// size side by side.
func Run(w io.Writer, output string, results []sim.Result) error {
	if output != "table" {
		return writeRecords(w, output, results)
	}
	header := []string{"policy", "size", "hits", "hit ratio", "misses", "first-use", "other", "evictions"}
	if results[0].HasWrites {
		header = append(header, "write-backs")
	}
	if results[0].HasBytes {
		header = append(header, "bytes", "byte hits", "byte hit ratio")
	}
	rows := [][]string{header}
	bySize := slices.SortedStableFunc(slices.Values(results), func(a, b sim.Result) int { return cmp.Compare(a.Size, b.Size) })
	for i, r := range bySize {
		startsGroup := i > 0 && r.Size != bySize[i-1].Size && r.Policy != bySize[i-1].Policy
		if startsGroup {
			rows = append(rows, nil)
		}
		rows = append(rows, runRow(r))
	}
	_, err := io.WriteString(w, align(rows)+anomalies(results))
	return err
}

func runRow(r sim.Result) []string {
	row := []string{
		r.Policy,
		r.Unit.Show(r.Size),
		strconv.Itoa(r.Hits),
		percent(r.HitRatio()),
		strconv.Itoa(r.Misses()),
		strconv.Itoa(r.FirstUses),
		strconv.Itoa(r.Misses() - r.FirstUses),
		strconv.Itoa(r.Evictions),
	}
	if r.HasWrites {
		row = append(row, strconv.Itoa(r.WriteBacks))
	}
	if r.HasBytes {
		row = append(row, strconv.FormatInt(r.Bytes, 10), strconv.FormatInt(r.ByteHits, 10), percent(r.ByteHitRatio()))
	}
	return row
}

// Curve prints hit ratios, with a column per policy, and then byte hit ratios if
// there are any. The table keeps to a few sizes; the other outputs have all
// that were tried.
func Curve(w io.Writer, output string, curve sim.Curve) error {
	if output != "table" {
		return writeRecords(w, output, curve.Lines...)
	}
	tables := ratioTable(curve, sim.Result.HitRatio)
	if curve.Lines[0][0].HasBytes {
		tables = "hit ratio\n" + tables + "\nbyte hit ratio\n" + ratioTable(curve, sim.Result.ByteHitRatio)
	}
	_, err := io.WriteString(w, tables+anomalies(curve.Lines...))
	return err
}

func ratioTable(curve sim.Curve, ratio func(sim.Result) float64) string {
	header := []string{"size"}
	for _, line := range curve.Lines {
		header = append(header, line[0].Policy)
	}
	rows := [][]string{header}
	for _, size := range curve.Sizes {
		row := []string{curve.Lines[0][0].Unit.Show(size)}
		for _, line := range curve.Lines {
			at, _ := slices.BinarySearchFunc(line, size, func(r sim.Result, size int) int { return cmp.Compare(r.Size, size) })
			row = append(row, percent(ratio(line[at])))
		}
		rows = append(rows, row)
	}
	return align(rows)
}

func percent(ratio float64) string {
	return fmt.Sprintf("%.2f%%", 100*ratio)
}

// anomalies has a line for each of the first few anomalies of each policy.
func anomalies(lines ...[]sim.Result) string {
	const few = 5
	found := sim.Anomalies(lines...)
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
