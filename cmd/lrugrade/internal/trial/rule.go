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

// Breach returns what to say of the first rule that is broken, or "".
func Breach(suite Suite, runner Runner) (string, error) {
	j := &judge{Suite: suite, runner: runner}
	for _, rule := range suite.Rules {
		if j.breaks(rule) {
			return rule.Breach, j.err
		}
	}
	return "", j.err
}

func (j *judge) breaks(rule Rule) bool {
	calls := makePlan(j.NewMachine(), rule.Script, nil, forced).calls
	for i := range calls {
		calls[i].Want = ""
		calls[i].Trace = i > 0 // making a list is not using one
	}
	reply := j.run(calls)
	for _, record := range reply.Records {
		for _, visit := range record.Visits {
			if visit.Folders[0] == rule.Calls && !slices.Contains(visit.Folders, rule.NotThrough) {
				return false
			}
		}
	}
	return reply.At == len(calls)
}
