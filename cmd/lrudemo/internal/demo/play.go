package demo

import (
	"cmp"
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
func (c *Cache) Play(name string, source io.Reader, show func(Step) error) error {
	var parser script.Parser
	var showErr error // no fault of the script's, so it gets no line number
	operations, lastLine := 0, 0
	err := text.Lines(name, text.NewReader(source), func(number int, line []byte) error {
		lastLine = number
		ops, err := parser.Line(string(line))
		for _, op := range ops {
			if op.Verb != script.New {
				operations++
			}
			showErr = show(c.Do(op))
			if showErr != nil {
				return showErr
			}
		}
		return err
	})
	if showErr != nil || err != nil {
		return cmp.Or(showErr, err)
	}
	err = parser.End()
	if err != nil {
		return &text.LineError{File: name, Line: lastLine, Err: err}
	}
	if operations == 0 {
		return fmt.Errorf("%s has no operations; write one per line, such as: add a 1", name)
	}
	return nil
}

var errQuit = errors.New("quit")

// Converse is Play for a person at a terminal: it prompts, and after a bad line
// it asks again.
func (c *Cache) Converse(keyboard io.Reader, screen io.Writer, show func(Step) error) error {
	fmt.Fprintf(screen, "An empty cache of size %d. Try: add a 1. Also: help, quit.\n> ", c.lru.Cap())
	var parser script.Parser
	err := text.Lines("stdin", text.NewReader(keyboard), func(_ int, line []byte) error {
		switch strings.ToLower(strings.TrimFunc(string(line), text.IsSpace)) {
		case "quit", "exit":
			return errQuit
		case "help", "?":
			fmt.Fprint(screen, script.Help())
		default:
			ops, err := parser.Line(string(line))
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
