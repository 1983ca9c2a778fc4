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
	err := xml.Unmarshal([]byte(svg), &chart)
	if err != nil || strings.Contains(svg, "NaN") {
		t.Fatalf("%v in:\n%s", err, svg)
	}
	return fmt.Sprint(chart.Texts, chart.Tips)
}

func TestChart(t *testing.T) {
	path := filepath.Join(t.TempDir(), "chart.svg")
	table := clitest.Run(command, "", "curve", "-policy", "fifo", "-svg", path, "-refs", strings.ReplaceAll(belady, "5", "<&>")).Succeeded(t)
	want := lrusim(belady, "curve -policy fifo -").Out
	if table != want {
		t.Errorf("-svg changed the table to:\n%s", table)
	}
	svg, _ := os.ReadFile(path)
	clitest.Contains(t, chartText(t, string(svg)), "size: 1 2 3 4 1 2 <&>", "60% 1 2 3 4 5 cache size, in entries hit ratio",
		"fifo opt (the ceiling) Belady's anomaly] [fifo has 9 misses at size 3 but 10 at size 4]")
}

func TestManyAnomaliesGetFewRings(t *testing.T) {
	svg := lrusim(lrusim("", "gen zipf -n 2000 -keys 300").Out, "curve - -svg -").Succeeded(t)
	rings := strings.Count(svg, " misses at size ")
	if rings < 2 || rings > 8 {
		t.Errorf("%d rings", rings)
	}
	clitest.Contains(t, chartText(t, svg), fmt.Sprintf("Belady's anomaly (%d of ", rings))
}

func TestLuckIsNamedAndRingedLast(t *testing.T) {
	keys := lrusim("", "gen zipf -n 600 -keys 60").Out
	clitest.Contains(t, lrusim(keys, "curve - -policy random").Succeeded(t), ", by chance\n")
	svg := lrusim(keys, "curve - -policy all -svg -").Succeeded(t)
	luck, isRinged := strings.Index(svg, "by chance"), strings.Contains(svg, "arc has")
	if !isRinged || luck >= 0 && luck < strings.Index(svg, "arc has") {
		t.Errorf("the rings are %s", chartText(t, svg))
	}
}
