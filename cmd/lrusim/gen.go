package main

import (
	"strings"

	"example.com/lrukit/cmd/internal/cli"
	"example.com/lrukit/cmd/lrusim/internal/trace"
	"example.com/lrukit/cmd/lrusim/internal/workload"
)

func gen(args []string, streams cli.Streams) error {
	var spec workload.Spec
	flags := cli.Flags()
	flags.IntVar(&spec.Requests, "n", 100_000, "")
	flags.IntVar(&spec.Keys, "keys", 10_000, "")
	flags.Float64Var(&spec.Skew, "skew", 1, "")
	flags.Uint64Var(&spec.Seed, "seed", 1, "")
	kinds, err := cli.Parse(flags, args)
	if err != nil {
		return err
	}
	if len(kinds) != 1 {
		return cli.WrongCall("name one workload: %s", strings.Join(workload.Kinds, ", "))
	}
	switch spec.Kind, err = cli.Choose("workload", kinds[0], workload.Kinds...); {
	case err != nil:
		return err
	case spec.Requests < 1 || spec.Requests > trace.MaxRequests:
		return cli.WrongCall("-n is %d, but must be from 1 to %d", spec.Requests, trace.MaxRequests)
	case spec.Keys < 1 || spec.Keys > trace.MaxKeys:
		return cli.WrongCall("-keys is %d, but must be from 1 to %d", spec.Keys, trace.MaxKeys)
	case !(spec.Skew >= 0 && spec.Skew <= 100):
		return cli.WrongCall("-skew is %v, but must be from 0 to 100", spec.Skew)
	case spec.Kind == "sequential" && cli.IsSet(flags, "keys"):
		return cli.WrongCall("sequential never repeats a key, so it takes no -keys; loop does")
	case spec.Kind != "zipf" && spec.Kind != "mixed" && cli.IsSet(flags, "skew"):
		return cli.WrongCall("-skew is for zipf and mixed, not for %s", spec.Kind)
	}
	return spec.Write(streams.Out)
}
