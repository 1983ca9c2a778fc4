// What the models share: how they write calls and results as Go.

package checks

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/assignment/driver"
	"example.com/lrukit/cmd/lrugrade/internal/trial"
)

// variable names one of two structures: l and l2, say.
func variable(name string, on int) string {
	if on == 0 {
		return name
	}
	return name + strconv.Itoa(on+1)
}

// fixed is the Go of a call that has no number in it.
func fixed(code string) func(func(int) string) string {
	return func(func(int) string) string { return code }
}

// keyed is the Go of a method that takes a key, or for Add a key and a value.
func keyed(receiver, keyType string, op trial.Op) func(func(int) string) string {
	return func(number func(int) string) string {
		args := number(op.Key)
		if keyType != driver.Int {
			args = driver.Literal(driver.Key(keyType, op.Key))
		}
		if op.Method == "Add" {
			args += ", " + number(op.Val)
		}
		return fmt.Sprintf("%s.%s(%s)", receiver, op.Method, args)
	}
}

// expectLookup makes a step expect the results of a Get.
func expectLookup(step *trial.Step, val int, present bool) {
	step.Want = driver.Lookup(val, present)
	step.Test = func() (string, string) {
		if present {
			return "got, ok", fmt.Sprintf("got != %d || !ok", val)
		}
		return "got, ok", "got != 0 || ok"
	}
}

// sameType is Go that is true if two types are one.
func sameType(alias, meaning string) func(func(int) string) string {
	return fixed(fmt.Sprintf("any((*%s)(nil)) == any((*%s)(nil))", alias, meaning))
}

// listed is the results of a String that prints these elements.
func listed(elements []string) string {
	return strconv.Quote("[" + strings.Join(elements, ", ") + "]")
}

// prelude declares a key type, if it needs that.
func prelude(keyType string) string {
	if keyType == driver.Struct {
		return driver.PointType
	}
	return ""
}

// maxPrinted is the most elements on which a look calls String.
const maxPrinted = 100
