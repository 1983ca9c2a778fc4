// Package proc runs a program under a limit of time, and leaves none of its
// processes behind.
package proc

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"time"
)

// keptOutput is how much of each end of a program's output is kept.
const keptOutput = 128 << 10

// Command is a program and its limit of time.
type Command struct {
	Path  string
	Args  []string
	Dir   string
	Env   []string
	Time  time.Duration
	Watch io.Writer // if set, it is given all of the output
	Quiet bool      // for Start: its standard error is thrown away
}

// Result is how a program ended.
type Result struct {
	Code     int    // -1 if it was killed
	Output   string // the middle of a long one is left out
	TimedOut bool
	CPU      time.Duration
}

// Run runs the command, with both of its streams as its output. An error means
// that it could not start, or that ctx ended.
func (c Command) Run(ctx context.Context) (Result, error) {
	p, err := c.start(ctx, nil, nil)
	if err != nil {
		return Result{}, err
	}
	p.ResetTime()
	return p.Wait()
}

// A Process is a command that has started.
type Process struct {
	In  io.WriteCloser // its standard input
	Out io.ReadCloser  // its standard output

	ctx, limited context.Context
	stop         context.CancelCauseFunc
	limit        time.Duration
	timer        *time.Timer
	cmd          *exec.Cmd
	output       *capture
	cleanUp      func()
}

// Start starts a command to talk to. Its output is its standard error, and its
// time does not run until ResetTime.
func (c Command) Start(ctx context.Context) (*Process, error) {
	itsIn, in, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer itsIn.Close()
	out, itsOut, err := os.Pipe()
	if err != nil {
		in.Close()
		return nil, err
	}
	defer itsOut.Close()
	p, err := c.start(ctx, itsIn, itsOut)
	if err != nil {
		in.Close()
		out.Close()
		return nil, err
	}
	p.In, p.Out = in, out
	return p, nil
}

func (c Command) start(ctx context.Context, in, out *os.File) (*Process, error) {
	p := &Process{ctx: ctx, limit: c.Time, output: &capture{watch: c.Watch}}
	p.limited, p.stop = context.WithCancelCause(ctx)
	p.cmd = exec.CommandContext(p.limited, c.Path, c.Args...)
	p.cmd.Dir, p.cmd.Env = c.Dir, c.Env
	p.cmd.Stdout, p.cmd.Stderr = p.output, p.output
	if in != nil {
		p.cmd.Stdin, p.cmd.Stdout = in, out
	}
	if c.Quiet {
		p.cmd.Stderr = nil
	}
	p.cmd.WaitDelay = time.Second // for a descendant that holds the output open
	p.cleanUp = inOwnGroup(p.cmd)
	if err := p.cmd.Start(); err != nil {
		p.stop(nil)
		return nil, err
	}
	return p, nil
}

// ResetTime gives the process its whole limit of time, from now.
func (p *Process) ResetTime() {
	p.PauseTime()
	p.timer = time.AfterFunc(p.limit, func() { p.stop(context.DeadlineExceeded) })
}

// PauseTime stops the clock while the process waits for its next input.
func (p *Process) PauseTime() {
	if p.timer != nil {
		p.timer.Stop()
	}
}

// Kill ends the process and waits for that.
func (p *Process) Kill() {
	p.stop(nil)
	p.Wait()
}

// Wait waits for the process to end. An error means that the context ended.
func (p *Process) Wait() (Result, error) {
	p.cmd.Wait() // ProcessState has all that its error would say
	p.PauseTime()
	p.cleanUp()
	p.stop(nil)
	if p.In != nil {
		p.In.Close()
		p.Out.Close()
	}
	if p.ctx.Err() != nil {
		return Result{}, context.Cause(p.ctx)
	}
	state := p.cmd.ProcessState
	return Result{
		Code:     state.ExitCode(),
		Output:   string(p.output.head) + string(p.output.tail),
		TimedOut: !state.Success() && errors.Is(context.Cause(p.limited), context.DeadlineExceeded),
		CPU:      state.UserTime() + state.SystemTime(),
	}, nil
}

// A capture keeps both ends of a program's output.
type capture struct {
	head, tail []byte
	watch      io.Writer
}

func (c *capture) Write(p []byte) (int, error) {
	toHead := min(len(p), keptOutput-len(c.head))
	c.head = append(c.head, p[:toHead]...)
	c.tail = append(c.tail, p[toHead:]...)
	if len(c.tail) > 2*keptOutput {
		c.tail = append(c.tail[:0], c.tail[len(c.tail)-keptOutput:]...)
	}
	if c.watch != nil {
		return c.watch.Write(p)
	}
	return len(p), nil
}
