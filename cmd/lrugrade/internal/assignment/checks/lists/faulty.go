package lists

import (
	"slices"
	"strings"
)

// Faulty names the methods of exercise 2 that go wrong with no cursor about. One
// that reads or drops is to blame if it fails however the list was built. If it
// fails only on a list built by Cons, or only by Snoc, that one is.
func Faulty() (faulty []string) {
	adders := []string{"Cons", "Snoc"}
	// try runs scripts with each adder in the place of Add.
	try := func(method string, trials ...string) (works bool) {
		var failing []string
		for _, add := range adders {
			if slices.ContainsFunc(trials, func(trial string) bool { return scripts(strings.ReplaceAll(trial, "Add", add))() != "" }) {
				failing = append(failing, add)
			}
		}
		if len(failing) == len(adders) {
			faulty = append(faulty, method)
			return false
		}
		faulty = append(faulty, failing...)
		adders = slices.DeleteFunc(adders, func(add string) bool { return slices.Contains(failing, add) })
		return true
	}
	look := ""
	for _, read := range []string{"Len", "Head", "Last"} {
		if try(read, "New;"+strings.Repeat(read+"; Add;", 4)+read) {
			look += read + ";"
		}
	}
	for _, drop := range []string{"Tail", "Init", "Destroy"} {
		var trials []string
		for _, refill := range adders {
			trials = append(trials, "New; Add; Add; Add;"+strings.Repeat(drop+";"+look, 3)+strings.Repeat(refill+";"+look, 2))
		}
		try(drop, trials...)
	}
	return faulty
}
