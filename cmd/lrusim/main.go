// Lrusim compares cache replacement policies on traces of requests.
package main

import (
	_ "embed"

	"example.com/lrukit/cmd/internal/cli"
)

//go:embed help.txt
var help string

var command = cli.Command{Name: "lrusim", Help: help, Run: cli.Dispatch(
	cli.Subcommand{Name: "run", Run: run},
	cli.Subcommand{Name: "steps", Run: steps},
	cli.Subcommand{Name: "curve", Run: curve},
	cli.Subcommand{Name: "gen", Run: gen},
)}

func main() { command.Main() }
