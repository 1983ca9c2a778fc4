// Lrudemo runs operations on an LRU cache and prints the recency list and the
// table's buckets after each one.
package main

import (
	"fmt"
	"path/filepath"

	"example.com/lrukit/cmd/internal/cli"
	"example.com/lrukit/cmd/lrudemo/internal/figure"
	"example.com/lrukit/cmd/lrudemo/internal/script"
)

var command = cli.Command{Name: "lrudemo", Run: run, Help: `lrudemo shows an LRU cache's list and table after each operation.

Usage:
  lrudemo                  a short tour
  lrudemo [flags] SCRIPT   run a file of operations
  lrudemo [flags] -        read them from standard input, or at a prompt

Flags:
  -size N        entries that the cache holds (default 3)
  -html FILE     write a page that steps through the run, in place of the text
  -svg FILE      write the last state as a picture, in place of the text

Operations, one per line; put(a, 1); works too, and # starts a comment:
` + script.Help() + `
new LRUCache(2) gives the size. LeetCode's two arrays are a script too:
  ["LRUCache","put","get"]
  [[2],[1,10],[1]]

Exit codes: 0 done, 1 bad input, 2 a wrong call.
`}

func main() { command.Main() }

func run(args []string, streams cli.Streams) error {
	flags := cli.Flags()
	size := flags.Int("size", 3, "")
	html, svg := flags.String("html", "", ""), flags.String("svg", "", "")
	scripts, err := cli.Parse(flags, args)
	switch {
	case err != nil:
		return err
	case *size < 1:
		return cli.WrongCall("-size is %d, but must be at least 1", *size)
	case len(scripts) > 1:
		return cli.WrongCall("name one script, not %d", len(scripts))
	case *html != "" && filepath.Clean(*html) == filepath.Clean(*svg):
		return cli.WrongCall("-html and -svg name the same file")
	}
	for _, kind := range []string{"html", "svg"} {
		if cli.IsSet(flags, kind) {
			err := streams.CheckOutput(kind, flags.Lookup(kind).Value.String(), scripts...)
			if err != nil {
				return err
			}
		}
	}

	p := newPlayer(streams, *size)
	p.sizeWasGiven = cli.IsSet(flags, "size")
	p.asText = *html == "" && *svg == ""
	name, err := p.play(scripts)
	if err == nil && *html != "" {
		err = streams.Write(*html, p.recording.Page(name))
	}
	if err == nil && *svg != "" {
		last := p.recording.Last
		if last.Len > figure.MaxEntries {
			fmt.Fprintf(streams.Err, "lrudemo: the picture only says that %d entries are too many; the limit is %d\n", last.Len, figure.MaxEntries)
		}
		err = streams.Write(*svg, figure.SVG(p.recording.Last))
	}
	return err
}
