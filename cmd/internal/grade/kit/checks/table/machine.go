package table

import (
	"fmt"

	"example.com/lrukit/cmd/internal/grade/kit/harness"
	"example.com/lrukit/hashtbl"
)

// The hashes for NewFunc, by an op's B.
var hashes = []struct {
	code string
	hash func(int) uint64
}{
	{"uint64(k)", func(k int) uint64 { return uint64(k) }},
	{"0", func(int) uint64 { return 0 }},
	{"uint64(k) | 1<<63", func(k int) uint64 { return uint64(k) | 1<<63 }},
}

// A machine is a student's table beside an array indexed by key.
type machine struct {
	table   *hashtbl.Table[int, int]
	vals    [100]int
	present [100]bool
	len     int
}

func (m *machine) Do(r *harness.Recorder, op harness.Op) {
	t, key := m.table, op.A
	code := fmt.Sprintf("tbl.%s(%d)", op.Name, key)
	switch op.Name {
	case "New":
		r.Call(fmt.Sprintf("tbl := hashtbl.New[int, int](%d)", op.A), func() { m.table = hashtbl.New[int, int](op.A) })
	case "NewFunc":
		r.Call(fmt.Sprintf("tbl := hashtbl.NewFunc[int, int](%d, func(k int) uint64 { return %s })", op.A, hashes[op.B].code),
			func() { m.table = hashtbl.NewFunc[int, int](op.A, hashes[op.B].hash) })
	case "Add":
		r.Call(fmt.Sprintf("tbl.Add(%d, %d)", key, 10*op.B), func() { t.Add(key, 10*op.B) })
		if !m.present[key] {
			m.len++
		}
		m.vals[key], m.present[key] = 10*op.B, true
	case "Del":
		harness.Expect(r, code, m.present[key], func() bool { return t.Del(key) })
		if m.present[key] {
			m.len--
		}
		m.present[key] = false
	case "Destroy":
		r.Call("tbl.Destroy()", func() { t.Destroy() })
		*m = machine{table: t}
	case "Has":
		harness.Expect(r, code, m.present[key], func() bool { return t.Has(key) })
	case "Get":
		r.ExpectLookup(code, m.vals[key], m.present[key], func() (int, bool) { return t.Get(key) })
	case "Len":
		harness.Expect(r, "tbl.Len()", m.len, func() int { return t.Len() })
	case "IsEmpty":
		harness.Expect(r, "tbl.IsEmpty()", m.len == 0, func() bool { return t.IsEmpty() })
	default:
		panic("no operation " + op.Name)
	}
}
