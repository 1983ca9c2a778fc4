package demo

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/types"
)

func play(t *testing.T, size int, script string) (steps []Step) {
	t.Helper()
	cache := NewCache(size)
	err := cache.Play("test", strings.NewReader(script), func(step Step) error {
		want := "recency  " + cache.lru.String() + "\n"
		if !strings.Contains(step.String(), want) {
			t.Errorf("%q is missing from:\n%v", want, step)
		}
		if step.Effect != None && !slices.ContainsFunc(step.Chains[step.Bucket], func(e types.Elem) bool { return e.Key == step.Op.Key }) {
			t.Errorf("the key is not in bucket %d:\n%v", step.Bucket, step)
		}
		steps = append(steps, step)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return steps
}

func TestTourShowsACollision(t *testing.T) {
	third := play(t, 3, Tour)[2]
	if !slices.ContainsFunc(third.Chains, func(chain []types.Elem) bool { return len(chain) == 2 }) {
		t.Errorf("no two keys share a bucket:\n%v", third)
	}
}

func TestSentences(t *testing.T) {
	var got []string
	for _, step := range play(t, 2, "add a 1; add b 2; has a; peek a; add c 3; get b; add c 0; get c; get a; resize 1; resize 2; remove c; destroy") {
		got = append(got, step.Sentence)
	}
	want := []string{
		"added (a,1) at the front",
		"added (b,2) at the front",
		"hit: a is in the cache, but has is not a use, so nothing moves",
		"hit: a has the value 1, but peek is not a use, so nothing moves",
		"added (c,3) at the front and evicted (a,1), the least recently used",
		"hit: b has the value 2 and moves to the front",
		"updated: c goes from 3 to 0 and moves to the front",
		"hit: c has the value 0 and stays at the front",
		"miss: a is not in the cache, and nothing changes",
		"set the size to 1 and evicted (b,2)",
		"set the size to 2 and evicted nothing",
		"removed (c,0) from the list and from its chain",
		"removed 0 entries, which leaves the cache empty",
	}
	diff := cmp.Diff(want, got)
	if diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestPromptAsksAgainAfterABadLine(t *testing.T) {
	var screen strings.Builder
	var done []string
	err := NewCache(2).Converse(strings.NewReader("add a\nHELP\nadd a 1\nquit\nget a\n"), &screen, func(step Step) error {
		done = append(done, step.Op.String())
		return nil
	})
	if err != nil || !slices.Equal(done, []string{"add a 1"}) {
		t.Errorf("did %q, then %v", done, err)
	}
	for _, want := range []string{"> VALUE is missing; expected: add KEY VALUE\n> ", "resize SIZE"} {
		if !strings.Contains(screen.String(), want) {
			t.Errorf("%q is missing from:\n%s", want, &screen)
		}
	}
}
