package main

import (
	"bufio"
	"encoding/binary"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"strconv"
)

// A traceForm is one way to write requests in a file.
type traceForm struct {
	title, fileName string
	appendRequest   func(file []byte, key int) []byte
}

var (
	asRecords = traceForm{"oracleGeneral, 56-bit keys", "trace.oracleGeneral", appendRecord}
	asWords   = traceForm{"text, `user:123456`", "trace.txt", func(file []byte, key int) []byte {
		return appendNumberLine(append(file, "user:"...), key)
	}}
	asNumbers = traceForm{"text, `123456`", "trace.txt", appendNumberLine}
)

func appendNumberLine(file []byte, key int) []byte {
	return append(strconv.AppendInt(file, int64(key), 10), '\n')
}

// appendRecord scatters the key, as the hashed names in real traces are. Neither
// program reads the time or the next use, so they are left at 0 and "never".
func appendRecord(file []byte, key int) []byte {
	const time, size, nextUse = 0, 1, math.MaxInt64
	scattered := rand.NewPCG(uint64(key), uint64(key)).Uint64() >> 8
	file = binary.LittleEndian.AppendUint32(file, time)
	file = binary.LittleEndian.AppendUint64(file, scattered)
	file = binary.LittleEndian.AppendUint32(file, size)
	return binary.LittleEndian.AppendUint64(file, nextUse)
}

func (form traceForm) writeZipf(path string, requests, keys int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(file, 1<<16)
	popular := shuffledZipf(rand.New(rand.NewPCG(1, 1)), keys)
	for i := range requests {
		out.Write(form.appendRequest(out.AvailableBuffer(), popular(i)))
	}
	return errors.Join(out.Flush(), file.Sync(), file.Close())
}
