package trace

import (
	"fmt"
	"strconv"
	"sync/atomic"
)

// Options say how to read. The zero value decides by itself.
type Options struct {
	Format      string // one of Formats
	Column      string // the key's column or JSON field, by name or number
	BytesColumn string // the same for the request's size
	Block       uint64 // bytes of address per key; 0 if not given
	SkipBad     bool   // skip and count bad rows

	NeedBytes bool          // fill Trace.Bytes or fail; BytesColumn implies it
	Names     int           // keep the text of at least so many keys
	Progress  *atomic.Int64 // if not nil, kept near the number of requests read
}

// Check refuses options that no input could satisfy.
func (o Options) Check() error {
	for _, column := range []string{o.Column, o.BytesColumn} {
		number, err := strconv.Atoi(column)
		if err == nil && number < 1 {
			return fmt.Errorf("there is no column %d; they are numbered from 1", number)
		}
	}
	if o.Format == "" {
		return nil
	}
	f, err := formatNamed(o.Format)
	if err != nil {
		return err
	}
	return o.checkFor(f)
}

// checkFor refuses options that mean nothing in a format.
func (o Options) checkFor(f format) error {
	switch {
	case o.Column != "" && !f.takesColumns:
		return fmt.Errorf("-column is for tables and JSON lines, not for -format %s; leave one of them out", f.name)
	case o.BytesColumn != "" && !f.takesColumns:
		return fmt.Errorf("-bytes names a column of a table or a field of JSON lines, but the format is %s; leave it out, or add -column", f.name)
	case o.Block != 0 && !f.takesBlock:
		return fmt.Errorf("-block is for addresses, not for -format %s; leave it out, or use -format decimal or -format addr", f.name)
	}
	return nil
}

func (o Options) keepsBytes() bool {
	return o.NeedBytes || o.BytesColumn != ""
}
