package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// Open opens a file, or standard input for "-", and returns its name for messages.
func (s Streams) Open(path string) (io.ReadCloser, string, error) {
	if path == "-" {
		return io.NopCloser(s.In), "stdin", nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, "", fmt.Errorf("%s is a folder; name a file", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, "", FileError("read", path, err)
	}
	return file, path, nil
}

// FileError words an error from package os without the name of a system call.
func FileError(verb, path string, err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}

// IsTerminal reports whether a stream is a terminal.
func IsTerminal[Stream any](stream Stream) bool {
	file, ok := any(stream).(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	if err != nil || info.Mode()&fs.ModeCharDevice == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return err != nil || !os.SameFile(info, null)
}
