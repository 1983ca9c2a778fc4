package main

import (
	"fmt"
	"io"

	"github.com/hashicorp/golang-lru/arc/v2"
	hashicorp "github.com/hashicorp/golang-lru/v2"

	"example.com/lrukit/lru/policy"
)

// comparePolicies times every policy on the same workloads, then our ARC and 2Q
// against hashicorp's.
func comparePolicies(out io.Writer, s settings) error {
	var cases []workload[string]
	for _, bits := range s.sizeBits[:min(2, len(s.sizeBits))] {
		cases = append(cases, workloads(1<<bits, s.ops, stringKeys)...)
	}
	var all []library[string]
	for _, name := range policy.Names() {
		all = append(all, ourPolicy(name))
	}
	timePolicies(out, s, cases, all)

	compareWithPeer(out, s, cases, "arc", func(size int) driver[string] {
		c := must(arc.NewARC[string, int](size))
		return methods{c.Get, c.Add}
	})
	compareWithPeer(out, s, cases, "2q", func(size int) driver[string] {
		c := must(hashicorp.New2Q[string, int](size))
		return methods{c.Get, c.Add}
	})
	return nil
}

func timePolicies(out io.Writer, s settings, cases []workload[string], libs []library[string]) {
	columns := []string{"policy"}
	rows := make([][]string, len(libs))
	for _, w := range cases {
		columns = append(columns, w.title())
		for i, sample := range race(s.rounds, w.contenders(libs)) {
			rows[i] = append(rows[i], fmt.Sprintf("%.0f", sample.nanos))
		}
	}
	t := newTable(out, "Every policy, 16-byte string keys: ns per operation", columns...)
	for i, lib := range libs {
		t.row(append([]string{lib.name}, rows[i]...)...)
	}
}

// compareWithPeer gives our cache a lock, as hashicorp's has one. It does not ask
// for equal hits, since their rules differ from the papers'. It shows the hits, as
// a miss is more work.
func compareWithPeer(out io.Writer, s settings, cases []workload[string], name string, makePeer func(int) driver[string]) {
	makeLocked := func(size int) driver[string] {
		return methodsOf(policy.Locked(must(policy.New[string, int](name, size))))
	}
	libs := []library[string]{{"lrukit, Locked", makeLocked}, {"hashicorp", makePeer}}
	t := newSpeedTable(out, name+", 16-byte string keys", names(libs))
	for _, w := range cases {
		samples := race(s.rounds, w.contenders(libs))
		title := w.title()
		if !w.addsOnly {
			percent := func(s sample) float64 { return 100 * float64(s.hits) / float64(len(w.timed)) }
			title += fmt.Sprintf(", %.1f%% / %.1f%% hits", percent(samples[0]), percent(samples[1]))
		}
		t.add(title, samples)
	}
	t.finish()
}

func ourPolicy(name string) library[string] {
	return library[string]{name, func(size int) driver[string] {
		return methodsOf(must(policy.New[string, int](name, size)))
	}}
}

func methodsOf(c policy.Cache[string, int]) methods {
	return methods{c.Get, func(key string, val int) { c.Add(key, val) }}
}
