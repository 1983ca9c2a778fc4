// Package harness runs a check on a student's package: it does operations to
// the package and to a model, and shrinks any difference to a short Go test.
package harness

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
)

// A Check is one line of the points table.
type Check struct {
	Name   string
	Points int
	Hint   string
	Run    func() (failure string) // "" for a pass
}

// Passed is the verdict on a check that passed. Any other is a failure's text.
const Passed = "passed"

// Main runs the check whose index is the first argument, and writes its verdict
// to the file named by the second, apart from whatever the student's code prints.
func Main(checks []Check) {
	index, err := strconv.Atoi(os.Args[1])
	if err == nil {
		verdict := checks[index].Run()
		if verdict == "" {
			verdict = Passed
		}
		err = os.WriteFile(os.Args[2], []byte(verdict), 0o666)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, Fault, err)
		os.Exit(FaultExitCode)
	}
}

// When the harness itself fails, it prints Fault and exits with FaultExitCode.
const (
	Fault         = "lrugrade's harness failed:"
	FaultExitCode = 87
)

// An Op is an operation's name and up to two numbers, as in "Add 1 10".
type Op struct {
	Name string
	A, B int
}

// A Machine holds a student's structure and a model of it. Do applies op to
// both, through r. It passes over an op that the model's state does not allow,
// so any part of a script is a script. The first op makes the structure.
type Machine interface {
	Do(r *Recorder, op Op)
}

func parse(script string) []Op {
	var ops []Op
	for statement := range strings.SplitSeq(script, ";") {
		var op Op
		if n, _ := fmt.Sscan(statement, &op.Name, &op.A, &op.B); n > 0 {
			ops = append(ops, op)
		}
	}
	return ops
}

// Scripts returns a check's Run for scripts such as "New; Snoc 1; Head".
func Scripts(fresh func() Machine, scripts ...string) func() string {
	return func() string {
		for _, script := range scripts {
			if ops := parse(script); replay(fresh(), ops) != nil {
				return shortest(fresh, ops)
			}
		}
		return ""
	}
}

// Random returns a check's Run for seeded random scripts. Each is one of starts,
// then picks from menu, in which every ? stands for a new digit.
func Random(fresh func() Machine, starts, menu []string) func() string {
	const scripts, picks, failuresToCompare = 150, 60, 4
	return func() string {
		var failing [][]Op
		for seed := 0; seed < scripts && len(failing) < failuresToCompare; seed++ {
			random := rand.New(rand.NewPCG(uint64(seed), 0))
			script := starts[seed%len(starts)]
			for range picks {
				script += ";" + menu[random.IntN(len(menu))]
			}
			script = strings.Map(func(r rune) rune {
				if r == '?' {
					return '0' + random.Int32N(int32(3+seed%8))
				}
				return r
			}, script)
			if ops := parse(script); replay(fresh(), ops) != nil {
				failing = append(failing, ops)
			}
		}
		if failing == nil {
			return ""
		}
		return shortest(fresh, failing...)
	}
}
