package trace

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// An input is a trace's bytes, uncompressed, with a sample to decide things by.
type input struct {
	io.Reader // everything, the sample included
	name      string
	head      []byte // the sample
	whole     bool   // the sample is all there is
	gzipped   bool
	decoder   *text.Reader // set once Reader and head are decoded text
}

const sampleSize = 64 << 10

var compressions = []struct{ magic, name, command string }{
	{"\x28\xb5\x2f\xfd", "zstd", "zstd -dc"},
	{"\xfd7zXZ\x00", "xz", "xz -dc"},
	{"BZh91AY&SY", "bzip2", "bzip2 -dc"},
	{"PK\x03\x04", "zip (save a spreadsheet as CSV)", "unzip -p"},
}

func open(name string, source io.Reader) (*input, error) {
	in := &input{name: name}
	err := in.sample(source)
	if err == nil && bytes.HasPrefix(in.head, []byte("\x1f\x8b")) && !in.looksLikeOracleRecords() {
		unzipped, zipErr := gzip.NewReader(in.Reader)
		if in.gzipped, err = true, explainGzip(zipErr); err == nil {
			err = in.sample(gzipReader{unzipped})
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for _, c := range compressions {
		if bytes.HasPrefix(in.head, []byte(c.magic)) {
			flags := ""
			if format := in.formatByName(); format != "" {
				flags = "-format " + format + " "
			}
			return nil, fmt.Errorf("%s is compressed with %s; unpack it through a pipe: %s %s | lrusim run %s-",
				name, c.name, c.command, shellWord(name), flags)
		}
	}
	return in, nil
}

// shellWord returns a file's name as it must be typed in a shell.
func shellWord(name string) string {
	if name == "stdin" {
		return "FILE"
	}
	if !strings.ContainsAny(name, " \t\n'\"\\$`&|;<>()*?[]{}#~!") {
		return name
	}
	return "'" + strings.ReplaceAll(name, "'", `'\''`) + "'"
}

// sample makes source the input and reads its first bytes ahead.
func (in *input) sample(source io.Reader) (err error) {
	in.head, err = io.ReadAll(io.LimitReader(source, sampleSize))
	in.Reader = bytes.NewReader(in.head)
	if in.whole = len(in.head) < sampleSize; !in.whole {
		in.Reader = io.MultiReader(in.Reader, source)
	}
	return err
}

func (in *input) decodeText() error {
	in.decoder = text.NewReader(in.Reader)
	err := in.sample(in.decoder)
	if errors.Is(err, text.ErrBinary) {
		err = fmt.Errorf("%w; for libCacheSim's 24-byte records use -format oracle", err)
	}
	if err != nil {
		return in.errorAt(1+bytes.Count(in.head, []byte("\n")), err)
	}
	return nil
}

// sampleText returns the sample without the line that its end cuts through.
func (in *input) sampleText() string {
	if end := bytes.LastIndexByte(in.head, '\n'); !in.whole && end >= 0 {
		return string(in.head[:end])
	}
	return string(in.head)
}

func (in *input) errorAt(line int, err error) error {
	return &text.LineError{File: in.name, Line: line, Err: err}
}

// hasExtension looks at the name's end, under that of any compression.
func (in *input) hasExtension(extension string) bool {
	name := strings.ToLower(in.name)
	for _, packed := range []string{".gz", ".zst", ".xz", ".bz2", ".zip"} {
		name = strings.TrimSuffix(name, packed)
	}
	return strings.HasSuffix(name, extension)
}

func (in *input) namedAsTable() bool {
	return in.hasExtension(".csv") || in.hasExtension(".tsv")
}

// formatByName returns the format that the file's name settles, if any.
func (in *input) formatByName() string {
	switch {
	case in.hasExtension(".lis"):
		return "lis"
	case strings.Contains(strings.ToLower(filepath.Base(in.name)), ".oraclegeneral") && !in.namedAsTable() && !in.hasExtension(".txt"):
		return "oracle"
	}
	return ""
}

// A gzipReader says in plain words what is wrong with its data.
type gzipReader struct{ io.Reader }

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.Reader.Read(p)
	return n, explainGzip(err)
}

func explainGzip(err error) error {
	switch err {
	case nil, io.EOF:
		return err
	case io.ErrUnexpectedEOF:
		return errors.New("the gzip data is cut off; copy or download the file again")
	}
	return fmt.Errorf("the gzip data is damaged (%v); copy or download the file again", err)
}
