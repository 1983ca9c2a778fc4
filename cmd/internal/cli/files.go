package cli

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// Open opens a file, or standard input for "-", and returns its name for messages.
func (s Streams) Open(path string) (io.ReadCloser, string, error) {
	if path == "-" {
		return io.NopCloser(s.In), "stdin", nil
	}
	info, err := os.Stat(path)
	if err == nil && info.IsDir() {
		return nil, "", fmt.Errorf("%s is a folder; name a file", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, "", text.FileError("read", path, err)
	}
	return file, path, nil
}

// CheckOutput refuses a flag's output file if writing it would destroy
// something: an input, or a file of another kind, named by mistake.
func (s Streams) CheckOutput(kind, path string, inputs ...string) error {
	if path == "" {
		return WrongCall("-%s needs the name of the file to write", kind)
	}
	info, err := os.Stat(path)
	if path == "-" || err != nil || info.Size() == 0 || !info.Mode().IsRegular() {
		return nil // writing will tell
	}
	for _, input := range inputs {
		other, err := os.Stat(input)
		file, ok := s.In.(*os.File)
		if ok && input == "-" {
			other, err = file.Stat()
		}
		if err == nil && os.SameFile(info, other) {
			return WrongCall("-%s would write over the input %s; name another file", kind, input)
		}
	}
	extension := strings.ToLower(filepath.Ext(path))
	isOfKind := extension == "."+kind || kind == "html" && extension == ".htm"
	if !isOfKind {
		return WrongCall("-%s names the file to write, but %s exists and is no .%[1]s file; name another", kind, path)
	}
	return nil
}

// Write writes a file, or standard output for "-".
func (s Streams) Write(path string, content []byte) error {
	if path == "-" {
		_, err := s.Out.Write(content)
		return err
	}
	err := os.WriteFile(path, content, 0o666)
	if err != nil {
		return text.FileError("write", path, err)
	}
	return nil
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
