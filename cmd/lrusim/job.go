package main

import (
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"sync/atomic"

	"example.com/lrukit/cmd/internal/cli"
	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrusim/internal/report"
	"example.com/lrukit/cmd/lrusim/internal/sim"
	"example.com/lrukit/cmd/lrusim/internal/trace"
)

// A job is what run, steps and curve have in common: flags, and a trace to read.
type job struct {
	path     string // of the trace; empty with -refs
	refs     string
	reading  trace.Options
	policies []string
	sizes    []sim.Size // nil if none were given
	tick     int
	output   string
}

// parseJob adds the common flags to a subcommand's own, and checks them all
// before anything is read.
func parseJob(flags *flag.FlagSet, args []string, defaultPolicy string) (*job, error) {
	j := &job{}
	policies, sizes := listFlag(flags, "policy", defaultPolicy), listFlag(flags, "size", "")
	flags.StringVar(&j.refs, "refs", "", "")
	flags.StringVar(&j.output, "output", "table", "")
	flags.StringVar(&j.reading.Format, "format", "", "")
	flags.StringVar(&j.reading.Column, "column", "", "")
	flags.Uint64Var(&j.reading.Block, "block", 0, "")
	flags.IntVar(&j.tick, "tick", 0, "")
	paths, err := cli.Parse(flags, args)
	switch hasRefs := cli.IsSet(flags, "refs"); {
	case err != nil:
		return nil, err
	case hasRefs && len(paths) > 0:
		return nil, cli.WrongCall(`give -refs or a file, not both; keys with spaces between need quotes: -refs "7 0 1"`)
	case !hasRefs && (len(paths) != 1 || paths[0] == ""):
		return nil, cli.WrongCall(`give one trace: a file, - for standard input, or -refs "7 0 1"`)
	case cli.IsSet(flags, "block") && j.reading.Block == 0:
		return nil, cli.WrongCall("-block is 0, but must be at least 1")
	case cli.IsSet(flags, "tick") && j.tick < 1:
		return nil, cli.WrongCall("-tick is %d, but must be at least 1", j.tick)
	case !hasRefs:
		j.path = paths[0]
	}
	if j.output, err = cli.Choose("-output", j.output, report.Outputs...); err != nil {
		return nil, err
	}
	if j.reading.Format != "" {
		if j.reading.Format, err = cli.Choose("-format", j.reading.Format, trace.Formats...); err != nil {
			return nil, err
		}
	}
	if err := j.reading.Check(); err != nil {
		return nil, cli.WrongCall("%w", err)
	}
	if j.policies, err = sim.ParsePolicies(*policies); err == nil && cli.IsSet(flags, "size") {
		j.sizes, err = sim.ParseSizes(*sizes)
	}
	if err != nil {
		return nil, cli.WrongCall("%w", err)
	}
	return j, nil
}

// listFlag defines a flag whose value is a list, to which each repeat adds.
func listFlag(flags *flag.FlagSet, name, byDefault string) *string {
	list, given := byDefault, ""
	flags.Func(name, "", func(value string) error {
		given += value + ","
		list = given
		return nil
	})
	return &list
}

// read reads the trace and says on standard error what it was.
func (j *job) read(streams cli.Streams) (*trace.Trace, error) {
	source, name := io.NopCloser(strings.NewReader(j.refs)), "-refs"
	if j.path != "" {
		var err error
		if source, name, err = streams.Open(j.path); err != nil {
			return nil, err
		}
	}
	defer source.Close()
	var requests atomic.Int64
	j.reading.Progress = &requests
	stop := func() {}
	if j.path != "-" || !cli.IsTerminal(streams.In) { // or it would write over the typing
		stop = streams.ShowProgress(func() string { return fmt.Sprintf("reading: %d requests", requests.Load()) })
	}
	t, err := trace.Read(name, source, j.reading)
	if stop(); err == nil {
		fmt.Fprintln(streams.Err, "lrusim:", t.Summary())
	}
	return t, err
}

// sizesFor returns the sizes given, or else the trace's own, or else the defaults.
func (j *job) sizesFor(t *trace.Trace, defaults []sim.Size) []int {
	switch {
	case j.sizes != nil:
		return sim.Resolve(j.sizes, t.Keys)
	case t.Size > 0:
		return []int{t.Size}
	}
	return sim.Resolve(defaults, t.Keys)
}

// title names the trace in a chart.
func (j *job) title(t *trace.Trace) string {
	switch j.path {
	case "":
		return j.refs
	case "-":
		return text.Count(len(t.Requests), "request")
	}
	return filepath.Base(j.path)
}
