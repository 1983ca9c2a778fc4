package main

import (
	"fmt"
	"os"
	"syscall"
)

func peakMemory(process *os.ProcessState) string {
	return fmt.Sprintf("%d MB", int64(process.SysUsage().(*syscall.Rusage).Maxrss)*1024/1e6)
}
