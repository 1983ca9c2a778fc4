// Package cli is what the commands have in common: flags, help, error messages
// and exit codes.
package cli

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// Streams are a command's standard input, output and error.
type Streams struct {
	In       io.Reader
	Out, Err io.Writer
}

// A Command is one of the programs.
type Command struct {
	Name string
	Help string
	Run  func(args []string, streams Streams) error
}

// Main runs the command as this process.
func (c Command) Main() {
	os.Exit(c.Call(os.Args[1:], Streams{os.Stdin, os.Stdout, os.Stderr}))
}

// Call runs the command, reports its error and returns its exit code: 0 for
// success, 1 for bad input, 2 for a wrong call, or that of an [Exit].
func (c Command) Call(args []string, streams Streams) int {
	err := c.Run(args, streams)
	if errors.Is(err, flag.ErrHelp) {
		_, err = io.WriteString(streams.Out, c.Help)
	}
	if err == nil {
		return 0
	}
	exit := Exit{Code: 1, Err: err}
	errors.As(err, &exit)
	if exit.Err != nil {
		fmt.Fprintf(streams.Err, "%s: %s\n", c.Name, text.EscapeLines(err.Error()))
	}
	if exit.wrongCall {
		fmt.Fprintf(streams.Err, "Run '%s -h' for help.\n", c.Name)
	}
	return exit.Code
}

// Exit is an error with an exit code. With a nil Err nothing is printed.
type Exit struct {
	Code      int
	Err       error
	wrongCall bool
}

func (e Exit) Error() string { return fmt.Sprint(e.Err) }

// WrongCall returns the error for a mistake on the command line.
func WrongCall(format string, args ...any) error {
	return Exit{Code: 2, Err: fmt.Errorf(format, args...), wrongCall: true}
}

// Flags returns an empty flag set for Parse.
func Flags() *flag.FlagSet {
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return flags
}

// Parse sets the flags, which may stand before or after the operands, and
// returns the operands. All that follows "--" is an operand.
func Parse(flags *flag.FlagSet, args []string) ([]string, error) {
	flags.VisitAll(func(f *flag.Flag) {
		value, ok := f.Value.(flag.Getter)
		if ok {
			switch value.Get().(type) {
			case int, uint64:
				f.Value = decimal{value}
			}
		}
	})
	var operands []string
	for len(args) > 0 {
		err := flags.Parse(args)
		if errors.Is(err, flag.ErrHelp) {
			return nil, err
		}
		if err != nil {
			return nil, explainFlagError(err)
		}
		rest := flags.Args()
		taken := len(args) - len(rest)
		flagsHaveEnded := taken > 0 && args[taken-1] == "--"
		if len(rest) == 0 || flagsHaveEnded {
			return append(operands, rest...), nil
		}
		operands, args = append(operands, rest[0]), rest[1:]
	}
	return operands, nil
}

// explainFlagError rewords "parse error". Only numbers and switches can give it.
func explainFlagError(err error) error {
	expected := "expected a number, such as 1000"
	if strings.HasPrefix(err.Error(), "invalid boolean") {
		expected = "this flag needs no value"
	}
	return WrongCall("%s", strings.Replace(err.Error(), "parse error", expected, 1))
}

// A decimal is a whole-number flag for which 010 is ten. Package flag says eight.
type decimal struct{ flag.Value }

var leadingZeros = regexp.MustCompile(`^([+-]?)0+(\d)`)

func (d decimal) Set(s string) error {
	return d.Value.Set(leadingZeros.ReplaceAllString(s, "$1$2"))
}

// IsSet reports whether the command line gave the named flag.
func IsSet(flags *flag.FlagSet, name string) (set bool) {
	flags.Visit(func(f *flag.Flag) { set = set || f.Name == name })
	return set
}

// Choose returns the one of choices that value names, in any case.
func Choose(what, value string, choices ...string) (string, error) {
	for _, choice := range choices {
		if strings.EqualFold(choice, value) {
			return choice, nil
		}
	}
	return "", WrongCall("unknown %s %s; choose from %s", what, text.Quote(value), strings.Join(choices, ", "))
}

// A Subcommand is one verb of a command.
type Subcommand struct {
	Name string
	Run  func(args []string, streams Streams) error
}

// Dispatch returns a Run function that picks a subcommand by the first
// argument. With none, it asks for the help.
func Dispatch(subcommands ...Subcommand) func([]string, Streams) error {
	return func(args []string, streams Streams) error {
		if len(args) == 0 {
			return flag.ErrHelp
		}
		word := strings.TrimLeft(args[0], "-")
		if word == "h" || word == "help" {
			return flag.ErrHelp
		}
		var names []string
		for _, sub := range subcommands {
			if sub.Name == args[0] {
				return sub.Run(args[1:], streams)
			}
			names = append(names, sub.Name)
		}
		return WrongCall("unknown command %s; start with one of %s", text.Quote(args[0]), strings.Join(names, ", "))
	}
}
