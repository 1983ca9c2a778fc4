package grade

import (
	"bytes"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/proc"
)

// A testRun follows what a test program prints with -test.v=test2json. It goes
// by that and not by the exit code alone, which a TestMain can drop.
type testRun struct {
	proc.Result
	partial []byte // of a line

	started  bool
	running  []string // the innermost last
	output   []string // since the last event
	passed   int
	failed   string // the first test or subtest to fail
	message  string // what it printed
	finished bool   // the program said PASS or FAIL
}

const (
	eventMark     = '\x16' // which package testing puts before each line of its own
	maxLineBytes  = 4096
	maxOutputKept = 10 // lines
)

func (r *testRun) Write(p []byte) (int, error) {
	for _, piece := range bytes.SplitAfter(p, []byte("\n")) {
		// A print without a newline may stand before an event.
		if at := bytes.LastIndexByte(piece, eventMark); at >= 0 {
			r.partial = r.partial[:0]
			piece = piece[at:]
		}
		if len(r.partial) < maxLineBytes {
			r.partial = append(r.partial, piece...)
		}
		if bytes.HasSuffix(piece, []byte("\n")) {
			r.readLine(strings.TrimRight(string(r.partial), "\r\n"))
			r.partial = r.partial[:0]
		}
	}
	return len(p), nil
}

func (r *testRun) readLine(line string) {
	event, isEvent := strings.CutPrefix(line, string(eventMark))
	if !isEvent {
		r.output = append(r.output, strings.Map(dropControl, line))
		r.output = r.output[max(0, len(r.output)-maxOutputKept):]
		return
	}
	words := strings.Fields(event)
	if len(words) < 3 {
		r.finished = r.finished || event == "PASS" || event == "FAIL"
		return
	}
	verb, name := words[1], words[2]
	switch verb {
	case "NAME":
		return
	case "RUN", "CONT":
		r.started = true
		r.running = append(r.running, name)
	default:
		r.running = slices.DeleteFunc(r.running, func(other string) bool { return other == name })
	}
	if verb == "PASS:" {
		r.passed++
	}
	if verb == "FAIL:" && r.failed == "" {
		r.failed, r.message = name, strings.Join(r.output, "\n")
	}
	r.output = nil
}

// dropControl drops the marks that package testing may put around an error's text.
func dropControl(r rune) rune {
	if r == '\x0e' || r == '\x0f' {
		return -1
	}
	return r
}

func (r *testRun) succeeded() bool { return r.finished && r.failed == "" && r.Code == 0 }

// failedCleanly tells a failed test from one that took the program down.
func (r *testRun) failedCleanly() bool { return r.finished && r.failed != "" }

// culprit returns the test that failed, or that was running at a crash, or "".
func (r *testRun) culprit() string {
	if r.failed == "" && !r.finished && len(r.running) > 0 {
		return r.running[len(r.running)-1]
	}
	return r.failed
}
