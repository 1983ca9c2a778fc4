// Package proc runs a program under limits of time and output, and leaves none
// of its processes behind.
package proc

import (
	"context"
	"errors"
	"os/exec"
	"time"
)

const (
	// MaxOutput is how much a program may print before it is stopped.
	MaxOutput  = 8 << 20
	keptOutput = 32 << 10 // at each end
)

// Command is a program and its limit of time.
type Command struct {
	Path string
	Args []string
	Dir  string
	Env  []string
	Time time.Duration
}

// Result is how a program ended.
type Result struct {
	Code     int    // -1 if it was killed
	Output   string // both streams; the middle of a long one is left out
	Printed  int    // bytes
	TimedOut bool
	CPU      time.Duration
}

// Flooded reports whether the program was stopped for printing too much.
func (r Result) Flooded() bool { return r.Printed > MaxOutput }

// Succeeded reports whether the program ended by itself, with exit code 0.
func (r Result) Succeeded() bool { return r.Code == 0 && !r.Flooded() }

// Run runs the command. An error means that it could not start, or that ctx ended.
func (c Command) Run(ctx context.Context) (Result, error) {
	limited, stop := context.WithTimeout(ctx, c.Time)
	defer stop()
	output := &capture{stop: stop}
	cmd := exec.CommandContext(limited, c.Path, c.Args...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = c.Dir, c.Env, output, output
	cmd.WaitDelay = time.Second // for a descendant that holds the output open
	cleanUp := inOwnGroup(cmd)

	if err := cmd.Start(); err != nil {
		return Result{}, err
	}
	cmd.Wait() // ProcessState has all that its error would say
	cleanUp()
	state := cmd.ProcessState
	if ctx.Err() != nil {
		return Result{}, context.Cause(ctx)
	}
	return Result{
		Code: state.ExitCode(), Output: string(output.head) + string(output.tail), Printed: output.total,
		TimedOut: !state.Success() && errors.Is(limited.Err(), context.DeadlineExceeded),
		CPU:      state.UserTime() + state.SystemTime(),
	}, nil
}

// A capture keeps both ends of a program's output, and stops it past MaxOutput.
type capture struct {
	head, tail []byte
	total      int
	stop       func()
}

func (c *capture) Write(p []byte) (int, error) {
	toHead := min(len(p), keptOutput-len(c.head))
	c.head = append(c.head, p[:toHead]...)
	if c.tail = append(c.tail, p[toHead:]...); len(c.tail) > 2*keptOutput {
		c.tail = append(c.tail[:0], c.tail[len(c.tail)-keptOutput:]...)
	}
	if c.total += len(p); c.total > MaxOutput {
		c.stop()
	}
	return len(p), nil
}
