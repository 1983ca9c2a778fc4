package grade

import "example.com/lrukit/cmd/lrugrade/internal/trial"

// record fills in a mark. other is the exercise in which an excused check is paid for.
// A later one that is left out pays for nothing.
func (g *grading) record(mark *Mark, verdicts []trial.Verdict, other int) {
	isPaidFor := other < mark.Exercise || g.Worth[other-1] > 0
	for i, verdict := range verdicts {
		mark.Items[i].Passed, mark.Items[i].Failure = verdict.Failure == nil, verdict.Failure
		if verdict.Excused && isPaidFor {
			mark.excuse(i, other)
		} else {
			mark.suspects = append(mark.suspects, verdict.Suspects...)
		}
		if verdict.Remark != "" {
			mark.note("%s", verdict.Remark)
		}
	}
}

// excuseWhatLiesBelow is for code that had to be graded on a faulty package of
// the student's own. If it works for the most part, a failure that goes through
// a function already charged for is not charged again.
func (g *grading) excuseWhatLiesBelow(mark *Mark, verdicts []trial.Verdict, own stack, layer int) {
	passed, all := weights(*mark)
	if 2*passed < all {
		return
	}
	for below := range layer {
		if !own[below] {
			continue
		}
		marks, _ := g.code[below]() // it has succeeded already
		for _, lower := range marks {
			for i, verdict := range verdicts {
				if !mark.Items[i].Passed && verdict.Ran(lower.suspects) {
					mark.excuse(i, lower.Exercise)
				}
			}
		}
	}
}

// excuse gives an item its points although it failed.
func (m *Mark) excuse(i, chargedIn int) {
	item := &m.Items[i]
	item.Passed, item.Failure = true, nil
	m.note("%s (%s) fails too, but that follows from a mistake that exercise %d has charged for", item.Number, item.Name, chargedIn)
}
