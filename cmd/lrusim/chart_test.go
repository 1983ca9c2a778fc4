package main

import (
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/lrukit/cmd/internal/cli/clitest"
)

// chartText returns a chart's texts, then its tooltips.
func chartText(t *testing.T, svg string) string {
	var chart struct {
		Texts []string `xml:"text"`
		Tips  []string `xml:"path>title"`
	}
	if err := xml.Unmarshal([]byte(svg), &chart); err != nil || strings.Contains(svg, "NaN") {
		t.Fatalf("%v in:\n%s", err, svg)
	}
	return fmt.Sprint(chart.Texts, chart.Tips)
}

func TestChart(t *testing.T) {
	path := filepath.Join(t.TempDir(), "chart.svg")
	table := clitest.Run(command, "", "curve", "-policy", "fifo", "-svg", path, "-refs", strings.ReplaceAll(belady, "5", "<&>")).Succeeded(t)
	if want := lrusim(belady, "curve -policy fifo -").Out; table != want {
		t.Errorf("-svg changed the table to:\n%s", table)
	}
	svg, _ := os.ReadFile(path)
	clitest.Contains(t, chartText(t, string(svg)), "size: 1 2 3 4 1 2 <&>", "60% 1 2 3 4 5 cache size, in entries hit ratio",
		"fifo opt (the ceiling) Belady's anomaly] [fifo has 9 misses at size 3 but 10 at size 4]")
}

func TestChartAxes(t *testing.T) {
	for sizes, want := range map[string]string{
		"3":                     "100% 3 cache size, in entries hit",
		"1,100":                 "1 2 5 10 20 50 100 cache size, in entries (logarithmic)",
		"100,900":               "100 200 300 400 500 600 700 800 900 cache",
		"1,9223372036854775807": "1 1000 1000000 1e+09 1e+12 1e+15 1e+18 cache",
	} {
		clitest.Contains(t, chartText(t, lrusim("a b", "curve - -svg - -size "+sizes).Succeeded(t)), want)
	}
}

func TestManyAnomaliesGetFewRings(t *testing.T) {
	svg := lrusim(lrusim("", "gen zipf -n 2000 -keys 300").Out, "curve - -svg -").Succeeded(t)
	rings := strings.Count(svg, " misses at size ")
	if rings < 2 || rings > 8 {
		t.Errorf("%d rings", rings)
	}
	clitest.Contains(t, chartText(t, svg), fmt.Sprintf("Belady's anomaly (%d of ", rings))
}
