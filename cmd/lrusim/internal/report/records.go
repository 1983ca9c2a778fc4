package report

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"io"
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

func writeRecords(w io.Writer, output string, results []sim.Result) error {
	if output == "json" {
		return writeJSON(w, results)
	}
	return writeCSV(w, results)
}

func writeCSV(w io.Writer, results []sim.Result) error {
	out := csv.NewWriter(w)
	var row []string
	recordOf(results[0]).eachField(func(name, _ string) { row = append(row, name) })
	out.Write(row)
	for _, r := range results {
		row = row[:0]
		recordOf(r).eachField(func(_, value string) { row = append(row, value) })
		out.Write(row)
	}
	out.Flush()
	return out.Error()
}

// writeJSON writes an array with one object per line. LRU's curve may have
// millions, so they are encoded one at a time.
func writeJSON(w io.Writer, results []sim.Result) error {
	out := bufio.NewWriter(w)
	before := "[\n"
	for _, r := range results {
		object, err := json.Marshal(recordOf(r))
		if err != nil {
			return err
		}
		out.WriteString(before)
		out.Write(object)
		before = ",\n"
	}
	out.WriteString("\n]\n")
	return out.Flush()
}
