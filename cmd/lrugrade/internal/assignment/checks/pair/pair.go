// Package pair checks exercise 1.
package pair

import (
	"fmt"

	"example.com/lrukit/cmd/lrugrade/internal/kit/harness"
	"example.com/lrukit/types"
)

// Checks is the exercise's part of the points table.
var Checks = []harness.Check{
	{Name: "NewElem", Points: 2, Hint: "NewElem puts its two arguments in the fields Key and Val.",
		Run: harness.Scripts(fresh, "NewElem 0 7", "NewElem 1 0", "NewElem 2 -3")},
	{Name: "String", Points: 2, Hint: "The form is (a,0): no spaces and no quotes, for any types of key and value.",
		Run: harness.Scripts(fresh, "String 0 0", "String 1 -3", "String 2 100", "OtherTypes")},
}

type machine struct{}

func fresh() harness.Machine { return machine{} }

func (machine) Do(r *harness.Recorder, op harness.Op) {
	key, val := []types.Key{"a", "", "100%d"}[op.A], types.Val(op.B)
	switch op.Name {
	case "NewElem":
		code := fmt.Sprintf("types.NewElem(%q, %d)", key, val)
		harness.Expect(r, code+".Key", key, func() string { return types.NewElem(key, val).Key })
		harness.Expect(r, code+".Val", val, func() int { return types.NewElem(key, val).Val })
	case "String":
		harness.Expect(r, fmt.Sprintf("(types.Elem{Key: %q, Val: %d}).String()", key, val),
			fmt.Sprintf("(%s,%d)", key, val), types.Elem{Key: key, Val: val}.String)
	case "OtherTypes":
		harness.Expect(r, "(types.Pair[int, bool]{Key: 1, Val: true}).String()", "(1,true)", types.Pair[int, bool]{Key: 1, Val: true}.String)
	}
}
