// Lrudemo runs operations on an LRU cache and prints the recency list and the
// table's buckets after each one.
package main

import (
	"fmt"
	"strings"

	"example.com/lrukit/cmd/internal/cli"
	"example.com/lrukit/cmd/internal/demo"
	"example.com/lrukit/cmd/internal/script"
)

var command = cli.Command{Name: "lrudemo", Run: run, Help: `lrudemo shows an LRU cache's list and table after each operation.

Usage:
  lrudemo                  a short tour
  lrudemo [flags] SCRIPT   run a file of operations
  lrudemo [flags] -        read them from standard input, or at a prompt

Flags:
  -size N        entries that the cache holds (default 3)

Operations, one a line; put(a, 1); works too, and # starts a comment:
` + script.Help() + `
Exit codes: 0 done, 1 bad input, 2 a wrong call.
`}

func main() { command.Main() }

func run(args []string, streams cli.Streams) error {
	flags := cli.Flags()
	size := flags.Int("size", 3, "")
	scripts, err := cli.Parse(flags, args)
	switch {
	case err != nil:
		return err
	case *size < 1:
		return cli.WrongCall("-size is %d, but must be at least 1", *size)
	case len(scripts) > 1:
		return cli.WrongCall("name one script, not %d", len(scripts))
	}
	return play(demo.NewCache(*size), scripts, streams, func(step demo.Step) error {
		_, err := fmt.Fprintln(streams.Out, step)
		return err
	})
}

func play(cache demo.Cache, scripts []string, streams cli.Streams, show func(demo.Step) error) error {
	if len(scripts) == 0 {
		return cache.Play("tour", strings.NewReader(demo.Tour), show)
	}
	if scripts[0] == "-" && cli.IsTerminal(streams.In) {
		return cache.Converse(streams.In, streams.Err, show)
	}
	source, name, err := streams.Open(scripts[0])
	if err != nil {
		return err
	}
	defer source.Close()
	return cache.Play(name, source, show)
}
