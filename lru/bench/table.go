package main

import (
	"fmt"
	"io"
	"strings"
)

// A table prints Markdown a row at a time, so that a long run shows progress.
type table struct{ out io.Writer }

func newTable(out io.Writer, title string, columns ...string) table {
	fmt.Fprintf(out, "\n%s\n\n", title)
	t := table{out}
	t.row(columns...)
	fmt.Fprintf(out, "|---|%s\n", strings.Repeat("--:|", len(columns)-1))
	return t
}

func (t table) row(cells ...string) {
	fmt.Fprintf(t.out, "| %s |\n", strings.Join(cells, " | "))
}

// A speedTable shows our time first, then each peer's with our speed over it.
type speedTable struct {
	table
	ratios [][]float64 // for each peer, for each row
}

func newSpeedTable(out io.Writer, title string, names []string) *speedTable {
	title += ": ns per operation (lrukit's speed over the peer's)"
	columns := append([]string{"case"}, names...)
	peers := len(names) - 1
	return &speedTable{table: newTable(out, title, columns...), ratios: make([][]float64, peers)}
}

func (t *speedTable) add(name string, samples []sample) {
	cells := []string{name, fmt.Sprintf("%.1f", samples[0].nanos)}
	for i, peer := range samples[1:] {
		ratio := peer.nanos / samples[0].nanos
		t.ratios[i] = append(t.ratios[i], ratio)
		cells = append(cells, fmt.Sprintf("%.1f (%.2fx)", peer.nanos, ratio))
	}
	t.row(cells...)
}

func (t *speedTable) finish() {
	cells := []string{"**geometric mean**", ""}
	for _, ratios := range t.ratios {
		cells = append(cells, fmt.Sprintf("**%.2fx**", geometricMean(ratios)))
	}
	t.row(cells...)
}
