package trace

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
)

// libCacheSim's oracleGeneral format has no header, only little-endian records:
// time (4 bytes), key (8), size (4), and the index of the key's next request (8).
const (
	oracleRecord  = 24
	oracleKey     = 4
	oracleNextUse = 16
)

func (in *input) looksLikeOracle() bool {
	return in.formatByName() == "oracle" || in.looksLikeOracleRecords()
}

// looksLikeOracleRecords reports whether every next use in the sample is
// "never" or lies a believable way ahead.
func (in *input) looksLikeOracleRecords() bool {
	records := len(in.head) / oracleRecord
	for i := range records {
		next := int64(binary.LittleEndian.Uint64(in.head[i*oracleRecord+oracleNextUse:]))
		if next != -1 && next != math.MaxInt64 && (next <= int64(i) || next > 1<<40) {
			return false
		}
	}
	return records > 1 && bytes.Contains(in.head, []byte{0})
}

func (b *builder) readOracle(in *input) error {
	if len(in.head) >= oracleRecord && !bytes.ContainsAny(in.head, "\x00\x01\x02") {
		return fmt.Errorf("%s is text, not binary oracle records; give another -format", in.name)
	}
	records := bufio.NewReaderSize(in, sampleSize)
	for record := make([]byte, oracleRecord); ; {
		n, err := io.ReadFull(records, record)
		switch {
		case err == io.EOF:
			return nil
		case errors.Is(err, io.ErrUnexpectedEOF):
			err = fmt.Errorf("it has only %d of its %d bytes: the file is cut off, or needs another -format", n, oracleRecord)
		case err == nil:
			err = b.addNumber(binary.LittleEndian.Uint64(record[oracleKey:]))
		}
		if err != nil {
			return fmt.Errorf("%s: record %d: %w", in.name, b.count+1, err)
		}
	}
}
