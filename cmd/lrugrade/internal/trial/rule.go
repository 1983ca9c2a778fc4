package trial

import "slices"

// A Rule is broken if a script works without the package under test calling a
// package below it, other than through one in between.
type Rule struct {
	Script     Script
	Calls      string
	NotThrough string
	Breach     string // what to tell the student
}

// Breach returns what to say of the first rule that is broken, or "". packageOf
// names the course package for which the code in a folder works.
func Breach(suite Suite, runner Runner, packageOf func(folder string) string) (string, error) {
	j := &judge{Suite: suite, runner: runner}
	for _, rule := range suite.Rules {
		if j.breaks(rule, packageOf) {
			return rule.Breach, j.err
		}
	}
	return "", j.err
}

func (j *judge) breaks(rule Rule, packageOf func(string) string) bool {
	isInBetween := func(folder string) bool { return packageOf(folder) == rule.NotThrough }
	calls := makePlan(j.NewMachine(), rule.Script, nil, forced).calls
	for i := range calls {
		calls[i].Want = ""
		calls[i].Trace = i > 0 // making a list is not using one
	}
	reply := j.run(calls)
	for _, record := range reply.Records {
		for _, visit := range record.Visits {
			if packageOf(visit.Folders[0]) == rule.Calls && !slices.ContainsFunc(visit.Folders, isInBetween) {
				return false
			}
		}
	}
	return reply.At == len(calls)
}
