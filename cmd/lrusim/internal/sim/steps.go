package sim

import (
	"slices"

	"example.com/lrukit/cmd/lrusim/internal/trace"
	"example.com/lrukit/lru/policy"
)

// MaxSteps is the most requests that Steps records.
const MaxSteps = trace.MaxNames

// Step is one request and the state that it left.
type Step struct {
	Key           trace.Key
	Hit, Bypassed bool
	Victim        trace.Key // or -1
	Frames        []policy.Mark[trace.Key]
	Ghosts        []policy.Mark[trace.Key] // remembered, but not held
	Overall       string
}

// Steps replays the first MaxSteps requests as a textbook does: a key is loaded
// into the first empty frame, or else into its victim's, and stays there.
func (s *Simulator) Steps(name string, size int) []Step {
	c := s.newCache(name, size)
	var frames []trace.Key
	var steps []Step
	for now, key := range s.trace.Requests[:min(len(s.trace.Requests), MaxSteps)] {
		step := Step{Key: key, Victim: -1}
		switch c.request(now, key) {
		case hit:
			step.Hit = true
		case bypassed:
			step.Bypassed = true
		case loaded:
			frames = append(frames, key)
		case evicted:
			step.Victim = c.lastVictim()
			frames[slices.Index(frames, step.Victim)] = key
		}
		var marks []policy.Mark[trace.Key]
		marks, step.Overall = c.Explain()
		step.Frames = make([]policy.Mark[trace.Key], len(frames))
		for _, mark := range marks {
			if frame := slices.Index(frames, mark.Key); frame >= 0 {
				step.Frames[frame] = mark
			} else {
				step.Ghosts = append(step.Ghosts, mark)
			}
		}
		steps = append(steps, step)
	}
	return steps
}
