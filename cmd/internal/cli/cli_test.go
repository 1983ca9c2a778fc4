package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"
)

func TestFlagsMayFollowOperands(t *testing.T) {
	for line, want := range map[string][]string{
		"-n 1":            nil,
		"a -n 1 - b":      {"a", "-", "b"},
		"--n=1 a -- -n b": {"a", "-n", "b"},
	} {
		flags := Flags()
		n := flags.Int("n", 0, "")
		got, err := Parse(flags, strings.Fields(line))
		diff := cmp.Diff(want, got)
		if diff != "" || err != nil || *n != 1 || !IsSet(flags, "n") {
			t.Errorf("%s: n = %d, error %v, operands (-want +got):\n%s", line, *n, err, diff)
		}
	}
}

func TestLeadingZerosAreNotOctal(t *testing.T) {
	for value, want := range map[string]int{"010": 10, "08": 8, "-010": -10, "00": 0, "0x10": 16} {
		flags := Flags()
		n := flags.Int("n", 1, "")
		_, err := Parse(flags, []string{"-n", value})
		if err != nil || *n != want {
			t.Errorf("-n %s is %d, %v; want %d", value, *n, err, want)
		}
	}
}

func TestARedirectedInputIsNotWrittenOver(t *testing.T) {
	path := filepath.Join(t.TempDir(), "script.svg")
	os.WriteFile(path, []byte("get a"), 0o666)
	in, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer in.Close()
	err = (Streams{In: in}).CheckOutput("svg", path, "-")
	if err == nil || !strings.Contains(err.Error(), "over the input") {
		t.Errorf("got %v", err)
	}
}

func TestTheNullDeviceIsNoTerminal(t *testing.T) {
	null, err := os.Open(os.DevNull)
	if err != nil {
		t.Fatal(err)
	}
	defer null.Close()
	if IsTerminal(null) {
		t.Error("IsTerminal = true")
	}
}

func TestProgressShowsOnlyForLongWork(t *testing.T) {
	for work, want := range map[time.Duration]string{900 * time.Millisecond: "", 1300 * time.Millisecond: "\rbusy\rbusy\r    \r"} {
		synctest.Test(t, func(t *testing.T) {
			var terminal strings.Builder
			stop := showProgress(&terminal, func() string { return "busy" })
			time.Sleep(work)
			stop()
			if terminal.String() != want {
				t.Errorf("after %v: %q, want %q", work, terminal.String(), want)
			}
		})
	}
}
