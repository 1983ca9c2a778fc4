package types_test

import (
	"fmt"

	"example.com/lrukit/types"
)

func ExampleNewElem() {
	e := types.NewElem("a", 0)
	fmt.Println(e, e.Key, e.Val)
	// Output: (a,0) a 0
}
