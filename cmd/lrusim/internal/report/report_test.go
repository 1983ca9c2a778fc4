package report

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrusim/internal/sim"
	"example.com/lrukit/cmd/lrusim/internal/trace"
)

var (
	plain = sim.Result{Policy: "lru", Size: 3, Requests: 8, Hits: 2, Evictions: 3, FirstUses: 5}
	full  = sim.Result{Policy: "lru", Size: 2048, Unit: sim.Bytes, Requests: 8, Hits: 2, Evictions: 3, FirstUses: 5,
		HasWrites: true, HasBytes: true, Bytes: 800, ByteHits: 100}
)

func printed(t *testing.T, output string, results ...sim.Result) string {
	t.Helper()
	var out strings.Builder
	err := Run(&out, output, results)
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// expect compares text. want starts with a line end, for the look of the test.
func expect(t *testing.T, got, want string) {
	t.Helper()
	diff := cmp.Diff(strings.TrimPrefix(want, "\n"), got)
	if diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestNewColumnsComeLastAndOnlyWhenTheyApply(t *testing.T) {
	expect(t, printed(t, "table", plain)+printed(t, "table", full), `
policy  size  hits  hit ratio  misses  first-use  other  evictions
lru        3     2     25.00%       6          5      1          3
policy  size  hits  hit ratio  misses  first-use  other  evictions  write-backs  bytes  byte hits  byte hit ratio
lru     2KiB     2     25.00%       6          5      1          3            0    800        100          12.50%
`)
	expect(t, printed(t, "csv", plain)+printed(t, "csv", full), `
policy,size,requests,hits,misses,evictions,hit_ratio,first_use_misses,anomaly
lru,3,8,2,6,3,0.250000,5,false
policy,size,requests,hits,misses,evictions,hit_ratio,first_use_misses,anomaly,write_backs,bytes,byte_hits,byte_hit_ratio
lru,2048,8,2,6,3,0.250000,5,false,0,800,100,0.125000
`)
}

func TestJSONHasTheFieldsOfCSVInTheirOrder(t *testing.T) {
	for _, r := range []sim.Result{plain, full} {
		rows, _ := csv.NewReader(strings.NewReader(printed(t, "csv", r))).ReadAll()
		var members []string
		for i, name := range rows[0] {
			members = append(members, name+":"+rows[1][i])
		}
		object := "{" + strings.Join(members, ",") + "}"
		got := printed(t, "json", r, r)
		expect(t, strings.ReplaceAll(got, `"`, ""), "[\n"+object+",\n"+object+"\n]\n")
		if !json.Valid([]byte(got)) {
			t.Errorf("not JSON:\n%s", got)
		}
	}
}

func TestCurveOfBytes(t *testing.T) {
	worse := full
	worse.Size, worse.Hits, worse.ByteHits = 1e6, 1, 400
	worse.BetterSize, worse.BetterHits = full.Size, full.Hits
	var out strings.Builder
	Curve(&out, "table", sim.Curve{Lines: [][]sim.Result{{full, worse}}, Sizes: []int{full.Size, worse.Size}})
	expect(t, out.String(), `
hit ratio
size     lru
2KiB  25.00%
1MB   12.50%

byte hit ratio
size     lru
2KiB  12.50%
1MB   50.00%

Belady's anomaly: lru has 6 misses at size 2KiB but 7 at size 1MB
`)
}

func stepsOf(t *testing.T, form StepsForm, keys string, policies ...string) string {
	t.Helper()
	requests, err := trace.Read("test", strings.NewReader(keys), trace.Options{Names: sim.MaxSteps})
	if err != nil {
		t.Fatal(err)
	}
	var tables []sim.Steps
	for _, name := range policies {
		steps, _ := sim.New(requests, sim.Options{}).Steps(name, 2)
		tables = append(tables, steps)
	}
	var out strings.Builder
	form.Names = requests.Names
	form.Write(&out, tables)
	return out.String()
}

func TestStepsMarkDirtyFrames(t *testing.T) {
	expect(t, stepsOf(t, StepsForm{Output: "table"}, "1W 2R 3R 1R", "fifo"), `
fifo, size 2 (> marks the earliest loaded; * marks a dirty frame)

step           1     2     3     4
request        1     2     3     1
access         W     R     R     R
frame 1      >1*   >1*     3    >3
frame 2        .     2    >2     1
result      miss  miss  miss  miss
victim                     1     2
write-back                 1

hits 0, misses 4, write-backs 1
`)
}

func TestBlankStepsGiveNothingAway(t *testing.T) {
	expect(t, stepsOf(t, StepsForm{Output: "table", Blank: true}, "a a a", "arc"), `
arc, size 2

step        1     2     3
request     a     a     a
frame 1  ____  ____  ____
frame 2  ____  ____  ____
result   ____  ____  ____
victim   ____  ____  ____

hits ____, misses ____
`)
}

func TestKeysStayTextInMarkdown(t *testing.T) {
	expect(t, stepsOf(t, StepsForm{Output: "markdown"}, "a|b <i>*", "lfu"), `
lfu, size 2 (key:count)

| step    |      1 |        2 |
| :--     |    --: |      --: |
| request |   a\|b |   \<i>\* |
| frame 1 | a\|b:1 |   a\|b:1 |
| frame 2 |      . | \<i>\*:1 |
| result  |   miss |     miss |

hits 0, misses 2
`)
}

func TestKeysStayTextInCSV(t *testing.T) {
	expect(t, stepsOf(t, StepsForm{Output: "csv", Blank: true}, `=1+1 -5 a"b`, "lru", "fifo"), `
policy,size,step,1,2,3
lru,2,request,'=1+1,-5,"a""b"
lru,2,frame 1,,,
lru,2,frame 2,,,
lru,2,result,,,
lru,2,victim,,,
fifo,2,request,'=1+1,-5,"a""b"
fifo,2,frame 1,,,
fifo,2,frame 2,,,
fifo,2,result,,,
fifo,2,victim,,,
`)
}

func TestAWideTableContinuesBelow(t *testing.T) {
	var steps []string
	for line := range strings.Lines(stepsOf(t, StepsForm{Output: "table"}, strings.Repeat("日本語 b ", 20), "lru")) {
		if text.Width(strings.TrimSpace(line)) > pageWidth {
			t.Errorf("too wide: %s", line)
		}
		numbers, isSteps := strings.CutPrefix(line, "step")
		if isSteps {
			steps = append(steps, strings.Fields(numbers)...)
		}
	}
	if len(steps) != 40 || fmt.Sprint(steps[0], steps[39]) != "140" {
		t.Errorf("the steps are %v", steps)
	}
}
