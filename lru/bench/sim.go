package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// Where the hits are in each program's last line of output, counting from 0.
const (
	lrusimHitsField  = 3
	scannerHitsField = 0
)

// compareSimulators times whole processes: lrusim, and bufio.Scanner feeding
// simplelru. Run it alone, as Linux counts a parent's memory in a child's peak.
func compareSimulators(out io.Writer, s settings) error {
	folder, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	build := exec.Command("go", "build", "-o", folder, "example.com/lrukit/cmd/lrusim", "./scanner")
	output, err := build.CombinedOutput()
	if err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	b := simBench{folder: folder, size: strconv.Itoa(s.requests / 100), keys: s.requests / 10}
	b.table = newTable(out, fmt.Sprintf("Size %s, Zipf requests for %d keys", b.size, b.keys),
		"input", "requests", "policy", "lrusim", "peak memory", "Scanner + simplelru", "lrusim's speed")
	for _, c := range []simCase{
		{asRecords, s.requests, s.rounds, []string{"lru", "fifo", "sieve", "lfu", "arc", "opt"}},
		{asRecords, 10 * s.requests, min(3, s.rounds), []string{"lru", "sieve"}},
		{asWords, s.requests, s.rounds, []string{"lru"}},
		{asNumbers, s.requests, s.rounds, []string{"lru"}},
	} {
		err = b.compare(c)
		if err != nil {
			return err
		}
	}
	return nil
}

type simBench struct {
	table
	folder string // holds the programs and the trace
	size   string
	keys   int
}

type simCase struct {
	form             traceForm
	requests, rounds int
	policies         []string // the first is lru, whose hits must be the scanner's
}

func (b simBench) compare(c simCase) error {
	trace := filepath.Join(b.folder, c.form.fileName)
	err := c.form.writeZipf(trace, c.requests, b.keys)
	if err != nil {
		return err
	}
	var failures []error
	process := func(hitsField int, name string, args ...string) contender {
		return func() sample {
			result, err := timeProcess(hitsField, exec.Command(filepath.Join(b.folder, name), args...))
			failures = append(failures, err)
			return result
		}
	}
	contenders := []contender{process(scannerHitsField, "scanner", b.size, trace)}
	for _, name := range c.policies {
		contenders = append(contenders, process(lrusimHitsField, "lrusim", "run", "-policy", name, "-size", b.size, "-output", "csv", trace))
	}
	samples := race(c.rounds, contenders)
	err = errors.Join(failures...)
	if err != nil {
		return err
	}
	theirs, ours := samples[0], samples[1:]
	if ours[0].hits != theirs.hits {
		return fmt.Errorf("lrusim had %d hits but the scanner had %d", ours[0].hits, theirs.hits)
	}
	seconds := func(s sample) string { return fmt.Sprintf("%.2f s", s.nanos/1e9) }
	for i, name := range c.policies {
		speed := fmt.Sprintf("%.2fx", theirs.nanos/ours[i].nanos)
		b.row(c.form.title, strconv.Itoa(c.requests), name, seconds(ours[i]), ours[i].peakMemory, seconds(theirs), speed)
	}
	return nil
}

// timeProcess runs a command whose last line of CSV has the hits in a field.
func timeProcess(hitsField int, command *exec.Cmd) (sample, error) {
	start := time.Now()
	output, err := command.Output()
	elapsed := time.Since(start)
	if err != nil {
		return sample{}, fmt.Errorf("%s: %w", command, err)
	}
	lines := strings.Fields(string(output))
	fields := strings.Split(lines[len(lines)-1], ",")
	hits, err := strconv.Atoi(fields[hitsField])
	return sample{nanos: float64(elapsed), hits: hits, peakMemory: peakMemory(command.ProcessState)}, err
}
