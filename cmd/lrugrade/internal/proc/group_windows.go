package proc

import (
	"os/exec"
	"strconv"
)

// inOwnGroup makes stopping cmd end its descendants too. Windows finds them
// only through a parent that still runs, so there is nothing to do afterwards.
func inOwnGroup(cmd *exec.Cmd) (cleanUp func()) {
	cmd.Cancel = func() error {
		exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run()
		return cmd.Process.Kill()
	}
	return func() {}
}
