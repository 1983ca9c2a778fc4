package lru_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"example.com/lrukit/lru"
	"example.com/lrukit/types"
)

// courseAPI is what Cache and the coursework example both have.
type courseAPI interface {
	IsEmpty() bool
	Len() int
	Add(types.Key, types.Val) (types.Elem, bool)
	Has(types.Key) bool
	Get(types.Key) (types.Val, bool)
	Destroy()
	String() string
}

// randomCall picks an operation on one of so many keys. It returns the call as
// text, and a function that makes the call and returns its results as text.
func randomCall(random *rand.Rand, keys int) (string, func(courseAPI) string) {
	key := strconv.Itoa(random.IntN(keys))
	val := random.IntN(1000)
	percent := random.IntN(100)
	switch {
	case percent < 50:
		return fmt.Sprintf("Add(%s, %d)", key, val), func(c courseAPI) string { return fmt.Sprint(c.Add(key, val)) }
	case percent < 85:
		return "Get(" + key + ")", func(c courseAPI) string { return fmt.Sprint(c.Get(key)) }
	case percent < 99:
		return "Has(" + key + ")", func(c courseAPI) string { return fmt.Sprint(c.Has(key)) }
	default:
		return "Destroy()", func(c courseAPI) string {
			c.Destroy()
			return "nothing"
		}
	}
}

func describe(c courseAPI) string {
	return fmt.Sprintf("%v with Len %d and IsEmpty %t", c, c.Len(), c.IsEmpty())
}

func TestCacheEqualsTheCourseworkExample(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range []int{1, 2, 3, 8, 20} {
		cache := lru.New[types.Key, types.Val](size)
		example := newCourseCache(size)
		for step := range 2000 {
			name, call := randomCall(random, 2*size+1)
			got, want := call(cache), call(example)
			if got != want {
				t.Fatalf("size %d, step %d: %s gave %s, but in the example %s", size, step, name, got, want)
			}
			got, want = describe(cache), describe(example)
			if got != want {
				t.Fatalf("size %d, step %d: %s left %s, but in the example %s", size, step, name, got, want)
			}
		}
	}
}
