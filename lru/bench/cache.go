package main

import (
	"fmt"
	"io"
)

// compareCaches is the main comparison: three workloads at three sizes.
func compareCaches(out io.Writer, s settings) error {
	if err := compareSpeed(out, s, "16-byte string keys", stringKeys); err != nil {
		return err
	}
	if err := compareSpeed(out, s, "int keys", intKeys); err != nil {
		return err
	}
	libs := libraries[string]()
	columns := append([]string{"measure"}, names(libs)...)
	t := newTable(out, "Memory, with int values; the bytes of string keys are not counted", columns...)
	for _, bits := range s.sizeBits {
		t.row(bytesRow(fmt.Sprintf("bytes per entry, 2^%d strings", bits), 1<<bits, stringKeys)...)
	}
	largest := s.sizeBits[len(s.sizeBits)-1]
	t.row(bytesRow(fmt.Sprintf("bytes per entry, 2^%d ints", largest), 1<<largest, intKeys)...)
	for _, w := range workloads(1<<s.sizeBits[0], s.ops, stringKeys) {
		cells := []string{"allocations per operation, " + w.name}
		for _, lib := range libs {
			takeSample := w.contender(lib)
			cells = append(cells, fmt.Sprintf("%.2f", takeSample().allocs))
		}
		t.row(cells...)
	}
	return nil
}

func compareSpeed[K comparable](out io.Writer, s settings, title string, pool keyPool[K]) error {
	libs := libraries[K]()
	t := newSpeedTable(out, title, names(libs))
	for _, bits := range s.sizeBits {
		for _, w := range workloads(1<<bits, s.ops, pool) {
			samples, err := raceLibraries(s.rounds, w, libs)
			if err != nil {
				return err
			}
			t.add(w.title(), samples)
		}
	}
	t.finish()
	return nil
}

// raceLibraries fails unless all got the same hits: only then did they do the
// same work.
func raceLibraries[K comparable](rounds int, w workload[K], libs []library[K]) ([]sample, error) {
	samples := race(rounds, w.contenders(libs))
	for i, s := range samples {
		if s.hits != samples[0].hits {
			return nil, fmt.Errorf("%s at size %d: %s had %d hits but %s had %d",
				w.name, w.size, libs[0].name, samples[0].hits, libs[i].name, s.hits)
		}
	}
	return samples, nil
}

func bytesRow[K comparable](name string, size int, pool keyPool[K]) []string {
	full := workloads(size, 0, pool)[0]
	cells := []string{name}
	for _, lib := range libraries[K]() {
		cells = append(cells, fmt.Sprintf("%.0f", full.bytesPerEntry(lib)))
	}
	return cells
}

func (w workload[K]) bytesPerEntry(lib library[K]) float64 {
	return heapBytes(func() driver[K] { return w.prepare(lib) }) / float64(w.size)
}

// compareGrowth shows how time and memory grow with the size.
func compareGrowth(out io.Writer, s settings) error {
	libs := libraries[string]()[:2]
	t := newTable(out, "Growth, 16-byte string keys, 3 rounds at most: lrukit / simplelru",
		"entries", "hit, ns", "evict, ns", "zipf, ns", "bytes per entry")
	for _, bits := range s.growthBits {
		cells := []string{fmt.Sprintf("2^%d", bits)}
		all := workloads(1<<bits, s.ops, stringKeys)
		for _, w := range all {
			samples, err := raceLibraries(min(s.rounds, 3), w, libs)
			if err != nil {
				return err
			}
			cells = append(cells, fmt.Sprintf("%.0f / %.0f", samples[0].nanos, samples[1].nanos))
		}
		ourBytes := all[0].bytesPerEntry(libs[0])
		theirBytes := all[0].bytesPerEntry(libs[1])
		cells = append(cells, fmt.Sprintf("%.0f / %.0f", ourBytes, theirBytes))
		t.row(cells...)
	}
	return nil
}

func names[K comparable](libs []library[K]) []string {
	var names []string
	for _, lib := range libs {
		names = append(names, lib.name)
	}
	return names
}
