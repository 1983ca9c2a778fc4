package demo

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrudemo/internal/script"
)

// Tour is the script that runs when none is given. At size 3, two of its first
// three keys share a bucket.
const Tour = `add a 0
add b 1
add c 2
get a
add b 10
add d 3
get c
`

// Play runs a script, handing each step to show, and stops at a bad line.
func (c Cache) Play(name string, source io.Reader, show func(Step) error) error {
	steps := 0
	var showErr error // no fault of the script's, so it gets no line number
	err := text.Lines(name, text.NewReader(source), func(_ int, line []byte) error {
		ops, err := script.ParseLine(string(line))
		for _, op := range ops {
			steps++
			showErr = show(c.Do(op))
			if showErr != nil {
				return showErr
			}
		}
		return err
	})
	if showErr != nil {
		return showErr
	}
	if err == nil && steps == 0 {
		return fmt.Errorf("%s has no operations; write one a line, such as: add a 1", name)
	}
	return err
}

var errQuit = errors.New("quit")

// Converse is Play for a person at a terminal: it prompts, and after a bad line
// it asks again.
func (c Cache) Converse(keyboard io.Reader, screen io.Writer, show func(Step) error) error {
	fmt.Fprintf(screen, "An empty cache of size %d. Try: add a 1. Also: help, quit.\n> ", c.lru.Cap())
	err := text.Lines("stdin", text.NewReader(keyboard), func(_ int, line []byte) error {
		switch strings.ToLower(strings.TrimFunc(string(line), text.IsSpace)) {
		case "quit", "exit":
			return errQuit
		case "help", "?":
			fmt.Fprint(screen, script.Help())
		default:
			ops, err := script.ParseLine(string(line))
			if err != nil {
				fmt.Fprintln(screen, err)
			}
			for _, op := range ops {
				err := show(c.Do(op))
				if err != nil {
					return err
				}
			}
		}
		fmt.Fprint(screen, "> ")
		return nil
	})
	if errors.Is(err, errQuit) {
		return nil
	}
	fmt.Fprintln(screen)
	return err
}
