package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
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
	trace := filepath.Join(folder, "trace")
	size := strconv.Itoa(s.requests / 100)
	t := newTable(out, fmt.Sprintf("LRU of size %s on Zipf requests for %d keys, as text", size, s.requests/10),
		"keys", "requests", "lrusim", "peak memory", "Scanner + simplelru", "lrusim's speed")
	cases := []struct {
		prefix           string
		requests, rounds int
	}{
		{"", s.requests, s.rounds},
		{"", 10 * s.requests, min(3, s.rounds)},
		{"user:", s.requests, s.rounds},
	}
	for _, c := range cases {
		if err := writeZipf(trace, c.prefix, c.requests, s.requests/10); err != nil {
			return err
		}
		var failures []error
		process := func(hitsField int, name string, args ...string) contender {
			return func() sample {
				result, err := timeProcess(hitsField, exec.Command(filepath.Join(folder, name), args...))
				failures = append(failures, err)
				return result
			}
		}
		samples := race(c.rounds, []contender{
			process(lrusimHitsField, "lrusim", "run", "-policy", "lru", "-size", size, "-output", "csv", trace),
			process(scannerHitsField, "scanner", size, trace),
		})
		ours, theirs := samples[0], samples[1]
		if err := errors.Join(failures...); err != nil {
			return err
		}
		if ours.hits != theirs.hits {
			return fmt.Errorf("lrusim had %d hits but the scanner had %d", ours.hits, theirs.hits)
		}
		t.row("`"+c.prefix+"123456`", strconv.Itoa(c.requests), fmt.Sprintf("%.2f s", ours.nanos/1e9), ours.peakMemory,
			fmt.Sprintf("%.2f s", theirs.nanos/1e9), fmt.Sprintf("%.2fx", theirs.nanos/ours.nanos))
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

func writeZipf(path, prefix string, requests, keys int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	lines := bufio.NewWriter(file)
	popular := shuffledZipf(rand.New(rand.NewPCG(1, 1)), keys)
	for i := range requests {
		lines.WriteString(prefix + strconv.Itoa(popular(i)) + "\n")
	}
	return errors.Join(lines.Flush(), file.Close())
}
