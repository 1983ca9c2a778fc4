// Lrudemo runs operations on an LRU cache and prints the recency list and the
// table's buckets after each one.
package main

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"

	"example.com/lrukit/cmd/internal/cli"
	"example.com/lrukit/cmd/lrudemo/internal/demo"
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

Operations, one a line; put(a, 1); works too, and # starts a comment:
` + script.Help() + `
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

	cache := demo.NewCache(*size)
	recording := figure.NewRecording(cache.State())
	name, err := play(cache, scripts, streams, *html == "" && *svg == "", recording)
	if err == nil && *html != "" {
		err = streams.Write(*html, recording.Page(name))
	}
	if err == nil && *svg != "" {
		last := recording.Last
		if last.Len > figure.MaxEntries {
			fmt.Fprintf(streams.Err, "lrudemo: the picture only says that %d entries are too many; the limit is %d\n", last.Len, figure.MaxEntries)
		}
		err = streams.Write(*svg, figure.SVG(recording.Last))
	}
	return err
}

// play runs the script, the tour or the prompt, and returns its name.
func play(cache demo.Cache, scripts []string, streams cli.Streams, asText bool, recording *figure.Recording) (string, error) {
	atPrompt := len(scripts) == 1 && scripts[0] == "-" && cli.IsTerminal(streams.In)
	show := func(step demo.Step) (err error) {
		recording.Add(step)
		if asText {
			_, err = fmt.Fprintln(streams.Out, step)
		} else if atPrompt {
			fmt.Fprintln(streams.Err, step)
		}
		return err
	}
	if atPrompt {
		return "stdin", cache.Converse(streams.In, streams.Err, show)
	}
	if len(scripts) == 0 {
		return "the tour", cache.Play("the tour", strings.NewReader(demo.Tour), show)
	}
	source, name, err := streams.Open(scripts[0])
	if err != nil && scripts[0] == "help" { // as the other commands take it
		return "", flag.ErrHelp
	} else if err != nil {
		return "", err
	}
	defer source.Close()
	return filepath.Base(name), cache.Play(name, source, show)
}
