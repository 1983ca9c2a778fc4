package grade

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"time"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrugrade/internal/assignment/fault"
	"example.com/lrukit/cmd/lrugrade/internal/kit/guard"
	"example.com/lrukit/cmd/lrugrade/internal/proc"
)

// runTime is the limit for one process of a student's code, which normally
// takes a few milliseconds.
const runTime = 4 * time.Second

// run runs a built program in a new folder, with few environment variables. If
// time runs out on a process that had little of a CPU, the machine may be busy,
// so it gets a second, longer run.
func (g *grading) run(program string, limit time.Duration, mode string, args ...string) (proc.Result, error) {
	defer g.takeSlot()()
	dir, err := os.MkdirTemp(g.scratch, "run")
	if err != nil {
		return proc.Result{}, err
	}
	defer os.RemoveAll(dir)
	command := proc.Command{Path: program, Args: args, Dir: dir, Time: limit, Env: []string{
		guard.Variable + "=on", fault.Variable + "=" + mode, "PATH=" + os.Getenv("PATH"),
		"HOME=" + dir, "TMPDIR=" + dir, "TMP=" + dir, "GODEBUG=randautoseed=0",
	}}
	result, err := command.Run(g.ctx)
	if result.TimedOut && result.CPU < limit/2 {
		command.Time *= 4
		return command.Run(g.ctx)
	}
	return result, err
}

var crashLine = regexp.MustCompile(`(?m)(panic|fatal error): .*`)

// cause says why a process ended without finishing its work.
func cause(result proc.Result) string {
	crash := ""
	if crashes := crashLine.FindAllString(result.Output, -1); crashes != nil && result.Code == 2 {
		crash = crashes[len(crashes)-1]
	}
	switch {
	case result.Flooded():
		return fmt.Sprintf("a flood of output, past the limit of %d MiB", proc.MaxOutput>>20)
	case result.TimedOut:
		return "no end within the time limit (an endless loop, or a wait)"
	case result.Code == guard.ExitCode || strings.Contains(crash, "out of memory"):
		return fmt.Sprintf("runaway memory, past the limit of %d MiB", guard.MaxHeap>>20)
	case strings.Contains(crash, "stack overflow"):
		return "a stack overflow (endless recursion)"
	case crash != "":
		return text.Clip(crash, 200)
	case result.Code < 0:
		return "the process was killed by a signal"
	}
	return fmt.Sprintf("the program ended early with exit code %d (os.Exit or log.Fatal)", result.Code)
}

// firstLines shortens a program's output for a report.
func firstLines(output string, count int) string {
	lines := strings.Split(strings.TrimSpace(output), "\n")
	if len(lines) > count {
		lines = append(lines[:count], "…")
	}
	for i, line := range lines {
		lines[i] = text.Clip(strings.TrimSpace(line), 240)
	}
	return strings.Join(lines, "\n")
}
