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
		result, err := Command{Path: "sh", Args: []string{"-c", script}, Dir: filepath.Dir(fifo), Time: time.Second}.Run(t.Context())
		if heard := <-ended; err != nil || result.TimedOut != timedOut || heard != "" {
			t.Errorf("%s: %+v, %v, then %q", ending, result, err, heard)
		}
	}
}

func TestBothEndsOfAFloodAreKept(t *testing.T) {
	script := "echo first; yes | head -c 9000000; echo last"
	result, err := Command{Path: "sh", Args: []string{"-c", script}, Time: time.Minute}.Run(t.Context())
	output := result.Output
	if err != nil || len(output) > 3*keptOutput || !strings.HasPrefix(output, "first") || !strings.HasSuffix(output, "last\n") {
		t.Errorf("%v; kept %d bytes", err, len(output))
	}
}
