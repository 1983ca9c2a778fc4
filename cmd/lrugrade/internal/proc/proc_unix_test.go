//go:build unix

package proc

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestNoDescendantSurvives(t *testing.T) {
	for ending, timedOut := range map[string]bool{"exit 0": false, "sleep 600": true} {
		fifo := filepath.Join(t.TempDir(), "fifo")
		if err := syscall.Mkfifo(fifo, 0o600); err != nil {
			t.Fatal(err)
		}
		// The pipe ends only when every process that holds it has.
		ended := make(chan string)
		go func() {
			pipe, _ := os.Open(fifo)
			defer pipe.Close()
			heard, _ := io.ReadAll(pipe)
			ended <- string(heard)
		}()
		script := "exec 3>fifo; (sleep 20; echo survived >&3) >/dev/null 2>&1 & " + ending
		result, err := Command{Path: "sh", Args: []string{"-c", script}, Dir: filepath.Dir(fifo), Time: 2 * time.Second}.Run(t.Context())
		if heard := <-ended; err != nil || result.TimedOut != timedOut || heard != "" {
			t.Errorf("%s: %+v, %v, then %q", ending, result, err, heard)
		}
	}
}

func TestAFloodIsStopped(t *testing.T) {
	result, err := Command{Path: "sh", Args: []string{"-c", "echo first; yes"}, Time: time.Minute}.Run(t.Context())
	if err != nil || !result.Flooded() || result.TimedOut || len(result.Output) > 3*keptOutput || !strings.HasPrefix(result.Output, "first") {
		t.Errorf("%v; printed %d, kept %d, timed out %t", err, result.Printed, len(result.Output), result.TimedOut)
	}
}
