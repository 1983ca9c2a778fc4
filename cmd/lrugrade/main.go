// Lrugrade hands out the LRU cache assignment and grades submissions.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"example.com/lrukit/cmd/internal/cli"
	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrugrade/internal/feedback"
	"example.com/lrukit/cmd/lrugrade/internal/grade"
)

var command = cli.Command{Name: "lrugrade", Run: cli.Dispatch(
	cli.Subcommand{Name: "init", Run: initStarter},
	cli.Subcommand{Name: "check", Run: check},
), Help: `lrugrade hands out the LRU cache assignment and grades it, out of 100.

Examples:
  lrugrade init assignment
  lrugrade check assignment
  lrugrade check -format csv submissions/* > marks.csv

Usage:
  lrugrade init DIR                      write the starter; it overwrites nothing
  lrugrade check [flags] SUBMISSION...   grade folders or zips

Flags of check:
  -exercise N    only this one, from 1 to 8
  -format FORM   text, gradescope or csv (default text)

check runs the submission's code with your rights. It is no sandbox.

Exit codes: 0 done or full marks, 1 less than full marks, 2 a wrong call or no
mark. With -format gradescope it is 0 whenever the results were printed.
`}

func main() { command.Main() }

// Exit code 1 is a mark, so every error here has code 2.
func failed(err error) error { return cli.Exit{Code: 2, Err: err} }

func initStarter(args []string, streams cli.Streams) error {
	dirs, err := cli.Parse(cli.Flags(), args)
	if err != nil {
		return err
	}
	if len(dirs) != 1 || dirs[0] == "" {
		return cli.WrongCall("name one folder to write the starter in")
	}
	if err := grade.WriteStarter(dirs[0]); err != nil {
		return failed(err)
	}
	fmt.Fprintf(streams.Out, "Wrote the starter in %s. Its README.md is the assignment.\n", text.Escape(dirs[0]))
	return nil
}

func check(args []string, streams cli.Streams) error {
	flags := cli.Flags()
	only, format := flags.Int("exercise", 0, ""), flags.String("format", "text", "")
	names, err := cli.Parse(flags, args)
	if err != nil {
		return err
	}
	switch *format, err = cli.Choose("-format", *format, feedback.Formats...); {
	case err != nil:
		return err
	case cli.IsSet(flags, "exercise") && (*only < 1 || *only > grade.Exercises):
		return cli.WrongCall("-exercise is %d, but must be from 1 to %d", *only, grade.Exercises)
	case len(names) == 0:
		return cli.WrongCall("name a submission: a folder or a zip")
	case len(names) > 1 && *format == "gradescope":
		return cli.WrongCall("-format gradescope takes one submission, not %d", len(names))
	}
	var exercises []int
	for number := 1; number <= grade.Exercises; number++ {
		if *only == 0 || *only == number {
			exercises = append(exercises, number)
		}
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	return gradeAll(ctx, names, exercises, *format, streams)
}

// gradeAll goes on past a submission that gets no mark, so that one bad zip
// does not hold up a class.
func gradeAll(ctx context.Context, names []string, exercises []int, format string, streams cli.Streams) error {
	grader, err := grade.NewGrader(ctx)
	if err == nil && format == "csv" {
		err = feedback.CSVHeader(streams.Out, exercises)
	}
	if err != nil {
		return failed(err)
	}
	var problems []error
	allFull := true
	for i, name := range names {
		stop := streams.ShowProgress(func() string { return fmt.Sprintf("grading: %d of %d", i+1, len(names)) })
		marks, problem := grader.Grade(ctx, name, exercises)
		if stop(); ctx.Err() != nil {
			return failed(errors.New("interrupted"))
		}
		score, max := grade.Total(marks...)
		allFull = allFull && score == max
		if problem != nil {
			problems = append(problems, fmt.Errorf("no mark for %s: %w", text.Escape(name), problem))
		}
		switch {
		case format == "csv":
			err = feedback.CSVRow(streams.Out, name, exercises, marks, problem)
		case problem != nil:
		case format == "gradescope":
			err = feedback.Gradescope(streams.Out, marks)
		default:
			if i > 0 {
				fmt.Fprintln(streams.Out)
			}
			err = feedback.Text(streams.Out, name, marks)
		}
		if err != nil {
			return failed(err)
		}
	}
	if problems != nil {
		return failed(errors.Join(problems...))
	}
	if !allFull && format != "gradescope" {
		return cli.Exit{Code: 1}
	}
	return nil
}
