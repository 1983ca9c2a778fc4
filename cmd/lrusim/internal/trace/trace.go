// Package trace reads a sequence of requests in any of lrusim's formats, and
// numbers its keys so that simulations handle only small integers.
package trace

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"example.com/lrukit/cmd/internal/text"
)

// The limits, past which a trace is refused.
const (
	MaxRequests = 500_000_000 // 4 bytes each
	MaxKeys     = 50_000_000
	maxKeyBytes = 1 << 16
	maxLisCount = 1_000_000
)

const defaultBlock = 4096

// MaxNames is how many keys keep their text: those of at least so many requests.
const MaxNames = 1000

// A Key is a key's number: 0, 1, 2, ... in order of first request.
type Key = int32

// Trace is a sequence of at least one request.
type Trace struct {
	Name     string
	Requests []Key
	Keys     int      // how many distinct ones
	Names    []string // the text of the first MaxNames keys
	Size     int      // the cache size that a counted trace gives, or 0
	notes    []string // the format, then whatever else was decided or left out
}

// Summary says in one line what was read, and as what.
func (t *Trace) Summary() string {
	return text.Escape(fmt.Sprintf("read %s as %s: %s, %s", t.Name, strings.Join(t.notes, "; "),
		text.Count(len(t.Requests), "request"), text.Count(t.Keys, "distinct key")))
}

// Formats are the values of Options.Format.
var Formats = []string{"keys", "csv", "counted", "lis", "addr", "lackey", "cachelab", "oracle"}

// Options are the flags that say how to read. The zero value decides by itself.
type Options struct {
	Format   string
	Column   string        // a table's, by name or number
	Block    uint64        // bytes of address to a key; 0 is 4096
	Progress *atomic.Int64 // if not nil, kept near the number of requests read
}

var addressFormats = []string{"addr", "lackey", "cachelab"}

// Check refuses options that no input could satisfy.
func (o Options) Check() error {
	if number, err := strconv.Atoi(o.Column); err == nil && number < 1 {
		return fmt.Errorf("there is no column %d; they are numbered from 1", number)
	}
	if o.Column != "" && !slices.Contains([]string{"", "csv", "addr"}, o.Format) {
		return fmt.Errorf("-column is for tables, not for -format %s; leave one of them out", o.Format)
	}
	if o.Block != 0 && o.Format != "" && !slices.Contains(addressFormats, o.Format) {
		return fmt.Errorf("-block is for addresses, not for -format %s; leave it out, or use -format addr", o.Format)
	}
	return nil
}

// Read reads a whole trace. name serves for messages and as a hint of the format.
func Read(name string, source io.Reader, opts Options) (*Trace, error) {
	if err := opts.Check(); err != nil {
		return nil, err
	}
	in, err := open(name, source)
	if err != nil {
		return nil, err
	}
	format := opts.Format
	if format == "" && opts.Column != "" {
		format = "csv"
	} else if format == "" && in.looksLikeOracle() {
		format = "oracle"
	}
	if format != "oracle" {
		if err := in.decodeText(); err != nil {
			return nil, err
		}
	}
	if format == "" {
		if format, err = in.detectFormat(opts.Block != 0); err != nil {
			return nil, err
		}
	}
	if in.whole && len(in.head) == 0 {
		return nil, fmt.Errorf("%s has no requests: it is empty", name)
	}
	if opts.Block != 0 && !slices.Contains(addressFormats, format) {
		return nil, fmt.Errorf("-block is for addresses, but %s reads as %s; leave it out, or for hexadecimal addresses add -format addr", name, format)
	}

	b := newBuilder(opts.Progress)
	b.note("%s", format)
	if err := b.read(in, format, opts); err != nil {
		return nil, err
	}
	if b.count == 0 {
		return nil, fmt.Errorf("%s has no requests when read as %s; check the file, or give its -format", name, format)
	}
	if in.decoder != nil && in.decoder.Encoding() != "" && in.decoder.Encoding() != text.UTF8 {
		b.note("%s", in.decoder.Encoding())
	}
	if in.gzipped {
		b.note("gzip")
	}
	return b.finish(name)
}

func (b *builder) read(in *input, format string, opts Options) error {
	block := cmp.Or(opts.Block, defaultBlock)
	switch format {
	case "keys":
		return b.readKeys(in, opts.Format == "")
	case "counted":
		return b.readCounted(in)
	case "csv":
		return b.readTable(in, opts.Column, b.addText)
	case "lis":
		return b.readLis(in)
	case "addr":
		if opts.Column != "" {
			return b.readAddrColumn(in, opts.Column, block)
		}
		return b.readAddr(in, block)
	case "lackey", "cachelab":
		return b.readLackey(in, block, format == "cachelab")
	case "oracle":
		return b.readOracle(in)
	}
	return errors.New("unknown format " + format)
}
