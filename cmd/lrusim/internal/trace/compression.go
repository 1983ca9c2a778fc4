package trace

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
)

// isGzip reports whether the sample is gzip data. A binary record may begin
// with gzip's two magic bytes by chance, but then it does not inflate.
func (in *input) isGzip() bool {
	if !in.startsWith("\x1f\x8b") {
		return false
	}
	_, err := newGzipReader(bytes.NewReader(in.head)).Read(make([]byte, 1))
	if err == nil || err == io.EOF {
		return true
	}
	const deflate = "\x1f\x8b\x08" // the only method that gzip has
	mayBeRawKeys := !in.guessed() && !in.startsWith(deflate)
	return !isOracle(in) && !mayBeRawKeys
}

// A gzipReader reads one gzip member after another. Like gunzip, it lets zeros
// follow a member, as they do on tapes and block devices.
type gzipReader struct {
	packed   *bufio.Reader
	member   gzip.Reader
	inMember bool
}

func newGzipReader(packed io.Reader) *gzipReader {
	return &gzipReader{packed: bufio.NewReaderSize(packed, sampleSize)}
}

func (g *gzipReader) Read(p []byte) (int, error) {
	for {
		if !g.inMember {
			err := g.startMember()
			if err != nil {
				return 0, explainGzip(err)
			}
		}
		n, err := g.member.Read(p)
		if err != io.EOF {
			return n, explainGzip(err)
		}
		g.inMember = false
		if n > 0 {
			return n, nil
		}
	}
}

// startMember returns io.EOF if only zeros are left.
func (g *gzipReader) startMember() error {
	for {
		b, err := g.packed.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 {
			break
		}
	}
	g.packed.UnreadByte()
	err := g.member.Reset(g.packed)
	g.member.Multistream(false)
	g.inMember = err == nil
	return err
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

var otherCompressions = []struct{ magic, name, command string }{
	{"\x28\xb5\x2f\xfd", "zstd", "zstd -dc"},
	{"\xfd7zXZ\x00", "xz", "xz -dc"},
	{"BZh91AY&SY", "bzip2", "bzip2 -dc"},
	{"PK\x03\x04", "zip (save a spreadsheet as CSV)", "unzip -p"},
}

func (in *input) refuseOtherCompression() error {
	for _, c := range otherCompressions {
		if !in.startsWith(c.magic) {
			continue
		}
		byName, _ := formatOfFileName(in) // the pipe will hide the name
		flags := ""
		name := cmp.Or(in.opts.Format, byName.name)
		if name != "" {
			flags = "-format " + name + " "
		}
		return fmt.Errorf("%s is compressed with %s; unpack it through a pipe: %s %s | lrusim run %s-",
			in.name, c.name, c.command, shellWord(in.name), flags)
	}
	return nil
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
