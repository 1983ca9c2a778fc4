package table

import (
	"fmt"

	"example.com/lrukit/cmd/lrugrade/internal/kit/harness"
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

// keyOf returns the n-th key of type int or string.
func keyOf[K int | string](n int) (key K) {
	switch key := any(&key).(type) {
	case *int:
		*key = n
	case *string:
		*key = fmt.Sprint("k", n)
	}
	return key
}

// A machine is a student's table beside an array indexed by an op's A. NewFunc
// is only for int keys.
type machine[K int | string] struct {
	table   *hashtbl.Table[K, int]
	vals    [100]int
	present [100]bool
	len     int
}

func (m *machine[K]) Do(r *harness.Recorder, op harness.Op) {
	t, key := m.table, keyOf[K](op.A)
	code := fmt.Sprintf("tbl.%s(%#v)", op.Name, key)
	switch op.Name {
	case "New":
		r.Call(fmt.Sprintf("tbl := hashtbl.New[%T, int](%d)", key, op.A), func() { m.table = hashtbl.New[K, int](op.A) })
	case "NewFunc":
		r.Call(fmt.Sprintf("tbl := hashtbl.NewFunc[int, int](%d, func(k int) uint64 { return %s })", op.A, hashes[op.B].code),
			func() { m.table = hashtbl.NewFunc[K, int](op.A, any(hashes[op.B].hash).(func(K) uint64)) })
	case "Add":
		r.Call(fmt.Sprintf("tbl.Add(%#v, %d)", key, 10*op.B), func() { t.Add(key, 10*op.B) })
		if !m.present[op.A] {
			m.len++
		}
		m.vals[op.A], m.present[op.A] = 10*op.B, true
	case "Del":
		harness.Expect(r, code, m.present[op.A], func() bool { return t.Del(key) })
		if m.present[op.A] {
			m.len--
		}
		m.vals[op.A], m.present[op.A] = 0, false
	case "Destroy":
		r.Call("tbl.Destroy()", func() { t.Destroy() })
		*m = machine[K]{table: t}
	case "Has":
		harness.Expect(r, code, m.present[op.A], func() bool { return t.Has(key) })
	case "Get":
		r.ExpectLookup(code, m.vals[op.A], m.present[op.A], func() (int, bool) { return t.Get(key) })
	case "Len":
		harness.Expect(r, "tbl.Len()", m.len, func() int { return t.Len() })
	case "IsEmpty":
		harness.Expect(r, "tbl.IsEmpty()", m.len == 0, func() bool { return t.IsEmpty() })
	default:
		panic("no operation " + op.Name)
	}
}
