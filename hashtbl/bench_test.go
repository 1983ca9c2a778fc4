package hashtbl_test

import (
	"strconv"
	"testing"

	"example.com/lrukit/hashtbl"
)

const benchEntries = 1 << 10

// benchTable returns a table of benchEntries entries, their keys, and as many
// keys that it does not hold.
func benchTable() (tbl *hashtbl.Table[string, int], present, absent []string) {
	tbl = hashtbl.New[string, int](0)
	for i := range benchEntries {
		present = append(present, "in:"+strconv.Itoa(i))
		absent = append(absent, "out:"+strconv.Itoa(i))
		tbl.Add(present[i], i)
	}
	return tbl, present, absent
}

func BenchmarkGetPresent(b *testing.B) {
	tbl, present, _ := benchTable()
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		if _, found := tbl.Get(present[i%benchEntries]); !found {
			b.Fatal("a present key was not found")
		}
	}
}

func BenchmarkGetAbsent(b *testing.B) {
	tbl, _, absent := benchTable()
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		if _, found := tbl.Get(absent[i%benchEntries]); found {
			b.Fatal("an absent key was found")
		}
	}
}

func BenchmarkAddAndDel(b *testing.B) {
	tbl, _, absent := benchTable()
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		key := absent[i%benchEntries]
		tbl.Add(key, i)
		tbl.Del(key)
	}
}
