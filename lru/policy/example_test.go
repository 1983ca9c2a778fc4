package policy_test

import (
	"fmt"

	"example.com/lrukit/lru/policy"
)

// The same three entries, and three different victims.
func ExampleNew() {
	for _, name := range []string{"fifo", "lru", "lfu"} {
		c, err := policy.New[string, int](name, 3)
		if err != nil {
			fmt.Println(err)
			return
		}
		for i, key := range []string{"a", "b", "b", "c", "a"} {
			c.Add(key, i)
		}
		victim, _ := c.Add("d", 5)
		fmt.Println(name, "evicts", victim.Key)
	}
	// Output:
	// fifo evicts a
	// lru evicts b
	// lfu evicts c
}

func ExampleExplainer() {
	c := policy.NewClock[string, int](2)
	c.Add("a", 0)
	c.Add("b", 1)
	c.Add("c", 2)
	marks, _ := c.(policy.Explainer[string]).Explain()
	fmt.Printf("%+v\n", marks)
	// Output: [{Key:b Text:0 Hand:true} {Key:c Text:1 Hand:false}]
}
