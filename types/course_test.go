package types_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/types"
)

func TestNewElem(t *testing.T) {
	want := types.Pair[string, int]{Key: "a", Val: 7}
	if diff := cmp.Diff(want, types.NewElem("a", 7)); diff != "" {
		t.Errorf("NewElem (-want +got):\n%s", diff)
	}
}

func TestString(t *testing.T) {
	for want, pair := range map[string]fmt.Stringer{
		"(a,0)":       types.NewElem("a", 0),
		"(,-3)":       types.NewElem("", -3),
		"(100%d,1)":   types.NewElem("100%d", 1),
		"(1.5,true)":  types.Pair[float64, bool]{Key: 1.5, Val: true},
		"(1,(b,200))": types.Pair[int, types.Elem]{Key: 1, Val: types.NewElem("b", 200)},
	} {
		if got := pair.String(); got != want {
			t.Errorf("String() = %q, want %q", got, want)
		}
	}
}

func FuzzString(f *testing.F) {
	f.Add("a", 0)
	f.Add("%v,)", -1)
	f.Fuzz(func(t *testing.T, key string, val int) {
		want := "(" + key + "," + fmt.Sprint(val) + ")"
		if got := types.NewElem(key, val).String(); got != want {
			t.Errorf("String() = %q, want %q", got, want)
		}
	})
}
