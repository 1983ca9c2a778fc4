// Lrusim compares cache replacement policies on traces of requests.
package main

import (
	_ "embed"
	"strings"

	"example.com/lrukit/cmd/internal/cli"
	"example.com/lrukit/cmd/lrusim/internal/sim"
	"example.com/lrukit/cmd/lrusim/internal/trace"
)

//go:embed help.txt
var helpText string

// help lists the policies and the formats from their tables.
var help = strings.NewReplacer(
	"{policies}", strings.Join(sim.Policies(), ", "),
	"{formats}\n", trace.FormatHelp(),
).Replace(helpText)

var command = cli.Command{Name: "lrusim", Help: help, Run: cli.Dispatch(
	cli.Subcommand{Name: "run", Run: run},
	cli.Subcommand{Name: "steps", Run: steps},
	cli.Subcommand{Name: "curve", Run: curve},
	cli.Subcommand{Name: "gen", Run: gen},
)}

func main() { command.Main() }
