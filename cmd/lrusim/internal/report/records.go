package report

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"io"
	"iter"
	"strconv"

	"example.com/lrukit/cmd/lrusim/internal/sim"
)

// A record is a result as CSV and JSON have it. Scripts depend on the order, so
// new fields go at the end, and only when they apply.
type record struct {
	Policy         string      `json:"policy"`
	Size           int         `json:"size"`
	Requests       int         `json:"requests"`
	Hits           int         `json:"hits"`
	Misses         int         `json:"misses"`
	Evictions      int         `json:"evictions"`
	HitRatio       json.Number `json:"hit_ratio"`
	FirstUseMisses int         `json:"first_use_misses"`
	Anomaly        bool        `json:"anomaly"`
	*writeFields
	*byteFields
}

type writeFields struct {
	WriteBacks int `json:"write_backs"`
}

type byteFields struct {
	Bytes        int64       `json:"bytes"`
	ByteHits     int64       `json:"byte_hits"`
	ByteHitRatio json.Number `json:"byte_hit_ratio"`
}

func recordOf(r sim.Result) record {
	rec := record{
		Policy:         r.Policy,
		Size:           r.Size,
		Requests:       r.Requests,
		Hits:           r.Hits,
		Misses:         r.Misses(),
		Evictions:      r.Evictions,
		HitRatio:       sixPlaces(r.HitRatio()),
		FirstUseMisses: r.FirstUses,
		Anomaly:        r.IsAnomaly(),
	}
	if r.HasWrites {
		rec.writeFields = &writeFields{r.WriteBacks}
	}
	if r.HasBytes {
		rec.byteFields = &byteFields{r.Bytes, r.ByteHits, sixPlaces(r.ByteHitRatio())}
	}
	return rec
}

func sixPlaces(ratio float64) json.Number {
	return json.Number(strconv.FormatFloat(ratio, 'f', 6, 64))
}

// eachField calls visit with the name and the text of each field, for CSV.
func (rec record) eachField(visit func(name, value string)) {
	visit("policy", rec.Policy)
	visit("size", strconv.Itoa(rec.Size))
	visit("requests", strconv.Itoa(rec.Requests))
	visit("hits", strconv.Itoa(rec.Hits))
	visit("misses", strconv.Itoa(rec.Misses))
	visit("evictions", strconv.Itoa(rec.Evictions))
	visit("hit_ratio", rec.HitRatio.String())
	visit("first_use_misses", strconv.Itoa(rec.FirstUseMisses))
	visit("anomaly", strconv.FormatBool(rec.Anomaly))
	if rec.writeFields != nil {
		visit("write_backs", strconv.Itoa(rec.WriteBacks))
	}
	if rec.byteFields != nil {
		visit("bytes", strconv.FormatInt(rec.Bytes, 10))
		visit("byte_hits", strconv.FormatInt(rec.ByteHits, 10))
		visit("byte_hit_ratio", rec.ByteHitRatio.String())
	}
}

// writeRecords writes one record at a time, since LRU's curve may have millions.
func writeRecords(w io.Writer, output string, lines ...[]sim.Result) error {
	records := func(yield func(record) bool) {
		for _, line := range lines {
			for _, r := range line {
				if !yield(recordOf(r)) {
					return
				}
			}
		}
	}
	out := bufio.NewWriterSize(w, 64<<10)
	write := writeCSV
	if output == "json" {
		write = writeJSON
	}
	err := write(out, records)
	if err != nil {
		return err
	}
	return out.Flush()
}

func writeCSV(w *bufio.Writer, records iter.Seq[record]) error {
	out := csv.NewWriter(w)
	var row []string
	for rec := range records {
		if row == nil {
			rec.eachField(func(name, _ string) { row = append(row, name) })
			out.Write(row)
		}
		row = row[:0]
		rec.eachField(func(_, value string) { row = append(row, value) })
		out.Write(row)
	}
	out.Flush()
	return out.Error()
}

// writeJSON writes an array with one object per line.
func writeJSON(out *bufio.Writer, records iter.Seq[record]) error {
	before := "[\n"
	for rec := range records {
		object, err := json.Marshal(rec)
		if err != nil {
			return err
		}
		out.WriteString(before)
		out.Write(object)
		before = ",\n"
	}
	_, err := out.WriteString("\n]\n")
	return err
}
