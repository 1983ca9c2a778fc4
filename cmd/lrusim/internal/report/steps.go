package report

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrusim/internal/sim"
	"example.com/lrukit/cmd/lrusim/internal/trace"
)

// StepsOutputs are the values of StepsForm.Output.
var StepsOutputs = []string{"table", "markdown", "csv"}

// A StepsForm says how to print tables of steps.
type StepsForm struct {
	Output string
	Blank  bool     // leave out the answers
	Names  []string // the text of every key in the tables
}

// Write prints each table of frames against requests. Each column is the state
// after its request. The tables are of the same requests.
func (f StepsForm) Write(w io.Writer, tables []sim.Steps) error {
	if f.Output == "csv" {
		return f.writeCSV(w, tables)
	}
	var texts []string
	for _, steps := range tables {
		texts = append(texts, f.textOf(steps))
	}
	_, err := io.WriteString(w, strings.Join(texts, "\n"))
	return err
}

func (f StepsForm) textOf(steps sim.Steps) string {
	rows := f.rowsOf(steps)
	title := fmt.Sprintf("%s, size %s", steps.Policy, steps.Unit.Show(steps.Size))
	totals := totalsOf(steps)
	if f.Blank {
		totals = "hits ____, misses ____"
		if steps.HasWrites {
			totals += ", write-backs ____"
		}
	} else {
		title += " (" + legendOf(steps) + ")"
	}
	if f.Output == "markdown" {
		return escapeMarkdown(title) + "\n\n" + markdownTable(rows) + "\n" + escapeMarkdown(totals) + "\n"
	}
	return title + "\n\n" + paginate(rows) + totals + "\n"
}

// writeCSV writes all the tables as one, under a single header. Each row starts
// with its policy and size.
func (f StepsForm) writeCSV(w io.Writer, tables []sim.Steps) error {
	out := csv.NewWriter(w)
	for i, steps := range tables {
		rows := f.rowsOf(steps)
		if i == 0 {
			out.Write(append([]string{"policy", "size"}, rows[0]...))
		}
		for _, row := range rows[1:] {
			cells := []string{steps.Policy, strconv.Itoa(steps.Size)}
			for _, cell := range row {
				cells = append(cells, asSpreadsheetText(cell))
			}
			out.Write(cells)
		}
	}
	out.Flush()
	return out.Error()
}

func legendOf(steps sim.Steps) string {
	description, _ := sim.Describe(steps.Policy)
	legend := description.Legend
	if steps.Unit == sim.Bytes {
		legend += "; skip is a miss that is larger than the cache"
	}
	if steps.HasWrites {
		legend += "; * marks a dirty frame"
	}
	return legend
}

func totalsOf(steps sim.Steps) string {
	hits, writeBacks := 0, 0
	for _, step := range steps.Steps {
		if step.Hit {
			hits++
		}
		writeBacks += step.WriteBacks
	}
	totals := fmt.Sprintf("hits %d, misses %d", hits, len(steps.Steps)-hits)
	if steps.HasWrites {
		totals += fmt.Sprintf(", write-backs %d", writeBacks)
	}
	return totals
}

// A stepsTable is the cells of one table while they are collected.
type stepsTable struct {
	steps []sim.Step
	rows  [][]string
	name  func(trace.Key) string
	clips bool // long cells are shortened
}

func (f StepsForm) rowsOf(steps sim.Steps) [][]string {
	t := &stepsTable{steps: steps.Steps, clips: f.Output != "csv"}
	label := text.Escape
	if t.clips {
		label = text.Labels(f.namesIn(steps), 24)
	}
	t.name = func(key trace.Key) string { return label(f.Names[key]) }

	t.addRow("step", func(step sim.Step) string { return strconv.Itoa(step.Number) })
	t.addRow("request", func(step sim.Step) string { return t.name(step.Key) })
	if steps.HasWrites {
		t.addRow("access", accessOf)
	}
	if steps.Unit == sim.Bytes {
		t.addRow("bytes", func(step sim.Step) string { return strconv.FormatInt(step.Bytes, 10) })
	}
	if f.Blank {
		t.addBlankRows(steps, f.Output == "table")
	} else {
		t.addAnswers()
	}
	return t.rows
}

// namesIn returns the text of the keys that a table shows, in order of first use.
func (f StepsForm) namesIn(steps sim.Steps) []string {
	shown := make([]bool, len(f.Names))
	for _, step := range steps.Steps {
		shown[step.Key] = true
		for _, victim := range step.Victims {
			shown[victim] = true
		}
		for _, frame := range step.Frames {
			shown[frame.Key] = shown[frame.Key] || frame.Held
		}
		for _, ghost := range step.Ghosts {
			shown[ghost.Key] = true
		}
	}
	var names []string
	for key, name := range f.Names {
		if shown[key] {
			names = append(names, name)
		}
	}
	return names
}

func (t *stepsTable) addRow(label string, cell func(sim.Step) string) {
	row := []string{label}
	for _, step := range t.steps {
		row = append(row, cell(step))
	}
	t.rows = append(t.rows, row)
}

// addRowIfFilled is addRow, unless every cell would be empty.
func (t *stepsTable) addRowIfFilled(label string, cell func(sim.Step) string) {
	if slices.ContainsFunc(t.steps, func(step sim.Step) bool { return cell(step) != "" }) {
		t.addRow(label, cell)
	}
}

// addBlankRows adds the rows that a student fills in. They are the same for
// every policy, so that they give nothing away.
func (t *stepsTable) addBlankRows(steps sim.Steps, ruled bool) {
	blank := func(sim.Step) string { return "" }
	if ruled {
		blank = func(sim.Step) string { return "____" }
	}
	requests := t.steps[len(t.steps)-1].Number
	for frame := range min(steps.Size, requests, sim.MaxSteps) {
		t.addRow(frameLabel(frame), blank)
	}
	t.addRow("result", blank)
	t.addRow("victim", blank)
	if steps.HasWrites {
		t.addRow("write-back", blank)
	}
}

func (t *stepsTable) addAnswers() {
	for frame := range t.steps[len(t.steps)-1].Frames {
		t.addRow(frameLabel(frame), func(step sim.Step) string { return t.showFrame(step, frame) })
	}
	t.addRow("result", resultOf)
	t.addRowIfFilled("victim", func(step sim.Step) string { return t.showKeys(step.Victims) })
	t.addRowIfFilled("write-back", writeBacksOf)
	for _, list := range t.ghostLists() {
		t.addRow(list, func(step sim.Step) string { return t.showKeys(ghostsOn(list, step)) })
	}
	t.addRowIfFilled("state", func(step sim.Step) string { return step.Overall })
}

func frameLabel(frame int) string {
	return fmt.Sprint("frame ", frame+1)
}

func (t *stepsTable) showFrame(step sim.Step, i int) string {
	if i >= len(step.Frames) || !step.Frames[i].Held {
		return "."
	}
	frame := step.Frames[i]
	cell := t.name(frame.Key)
	if frame.Dirty {
		cell += "*"
	}
	if frame.Text != "" {
		cell += ":" + frame.Text
	}
	if frame.Hand {
		cell = ">" + cell
	}
	return cell
}

func (t *stepsTable) showKeys(keys []trace.Key) string {
	var names []string
	for _, key := range keys {
		names = append(names, t.name(key))
	}
	cell := strings.Join(names, ",")
	if t.clips {
		return text.Clip(cell, 40)
	}
	return cell
}

// ghostLists returns the names of the lists on which the policy keeps ghosts.
func (t *stepsTable) ghostLists() []string {
	var lists []string
	for _, step := range t.steps {
		for _, ghost := range step.Ghosts {
			if !slices.Contains(lists, ghost.Text) {
				lists = append(lists, ghost.Text)
			}
		}
	}
	slices.Sort(lists)
	return lists
}

func ghostsOn(list string, step sim.Step) []trace.Key {
	var keys []trace.Key
	for _, ghost := range step.Ghosts {
		if ghost.Text == list {
			keys = append(keys, ghost.Key)
		}
	}
	return keys
}

func accessOf(step sim.Step) string {
	if step.Write {
		return "W"
	}
	return "R"
}

func resultOf(step sim.Step) string {
	switch {
	case step.Hit:
		return "hit"
	case step.Bypassed:
		return "skip"
	}
	return "miss"
}

func writeBacksOf(step sim.Step) string {
	if step.WriteBacks == 0 {
		return ""
	}
	return strconv.Itoa(step.WriteBacks)
}
