package main

import (
	"fmt"
	"slices"
	"strings"

	"example.com/lrukit/cmd/internal/cli"
	"example.com/lrukit/cmd/lrusim/internal/chart"
	"example.com/lrukit/cmd/lrusim/internal/report"
	"example.com/lrukit/cmd/lrusim/internal/sim"
)

func showProgress(streams cli.Streams, s *sim.Simulator) (stop func()) {
	return streams.ShowProgress(func() string { return fmt.Sprintf("simulating: %d%%", s.Progress()) })
}

func run(args []string, streams cli.Streams) error {
	j, err := parseJob(cli.Flags(), args, "all")
	if err != nil {
		return err
	}
	t, err := j.read(streams)
	if err != nil {
		return err
	}
	s := sim.New(t, j.tick)
	stop := showProgress(streams, s)
	results := s.Run(j.policies, j.sizesFor(t, sim.UsefulSizes(t.Keys)))
	stop()
	return report.Run(streams.Out, j.output, results)
}

func curve(args []string, streams cli.Streams) error {
	flags := cli.Flags()
	svg := flags.String("svg", "", "")
	j, err := parseJob(flags, args, "all")
	if err == nil && cli.IsSet(flags, "svg") {
		err = streams.CheckOutput("svg", *svg, j.path)
	}
	if err != nil {
		return err
	}
	t, err := j.read(streams)
	if err != nil {
		return err
	}
	policies := j.policies
	if *svg != "" && !slices.Contains(policies, "opt") {
		policies = append(slices.Clone(policies), "opt") // a chart always has its ceiling
	}
	s := sim.New(t, j.tick)
	stop := showProgress(streams, s)
	result := s.Curve(policies, sim.Resolve(j.sizes, t.Keys))
	stop()
	if *svg != "" {
		if err := streams.Write(*svg, chart.SVG(j.title(t), result)); err != nil || *svg == "-" {
			return err
		}
	}
	result.Lines = result.Lines[:len(j.policies)]
	return report.Curve(streams.Out, j.output, result)
}

func steps(args []string, streams cli.Streams) error {
	j, err := parseJob(cli.Flags(), args, "lru")
	if err != nil {
		return err
	}
	if j.output != "table" {
		return cli.WrongCall("steps prints only a table; -output %s is for run and curve", j.output)
	}
	t, err := j.read(streams)
	if err != nil {
		return err
	}
	s := sim.New(t, j.tick)
	var tables []string
	for _, name := range j.policies {
		for _, size := range j.sizesFor(t, []sim.Size{{Entries: 3}}) {
			tables = append(tables, report.Steps(name, size, s.Steps(name, size), t.Names))
		}
	}
	if len(t.Requests) > sim.MaxSteps {
		tables = append(tables, fmt.Sprintf("These are only the first %d of %d requests; lrusim run counts them all.\n", sim.MaxSteps, len(t.Requests)))
	}
	_, err = fmt.Fprint(streams.Out, strings.Join(tables, "\n"))
	return err
}
