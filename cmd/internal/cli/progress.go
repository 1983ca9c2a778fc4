package cli

import (
	"fmt"
	"io"
	"sync"
	"time"
)

// ShowProgress keeps a line of status on standard error until stop is called,
// if that is a terminal and the work lasts long enough to wonder about.
func (s Streams) ShowProgress(status func() string) (stop func()) {
	if !IsTerminal(s.Err) {
		return func() {}
	}
	return showProgress(s.Err, status)
}

func showProgress(terminal io.Writer, status func() string) (stop func()) {
	stopped := make(chan struct{})
	var painter sync.WaitGroup
	painter.Go(func() {
		width := 0
		wait := time.Second
		for {
			select {
			case <-time.After(wait):
				line := status()
				width = max(width, len(line))
				fmt.Fprintf(terminal, "\r%-*s", width, line)
				wait = time.Second / 4
			case <-stopped:
				if width > 0 {
					fmt.Fprintf(terminal, "\r%*s\r", width, "")
				}
				return
			}
		}
	})
	return func() {
		close(stopped)
		painter.Wait()
	}
}
