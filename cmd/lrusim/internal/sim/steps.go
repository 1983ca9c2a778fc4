package sim

import (
	"fmt"
	"slices"

	"example.com/lrukit/cmd/lrusim/internal/trace"
	"example.com/lrukit/lru/policy"
)

// MaxSteps is the most requests that Steps records, and the most frames.
const MaxSteps = 1000

// Steps is a stretch of one simulation, request by request.
type Steps struct {
	Policy    string
	Size      int
	Unit      Unit
	HasWrites bool
	Steps     []Step
}

// Step is one request and the state that it left.
type Step struct {
	Number        int // from 1, counting the warm-up
	Key           trace.Key
	Write         bool
	Bytes         int64 // the request's size, if the trace has sizes
	Hit, Bypassed bool
	Victims       []trace.Key // more than one only in a cache of bytes
	WriteBacks    int
	Frames        []Frame
	Ghosts        []policy.Mark[trace.Key] // remembered, but not held
	Overall       string
}

// A Frame is a place for one entry.
type Frame struct {
	policy.Mark[trace.Key]
	Held, Dirty bool
}

// frames keeps entries as a textbook does: a key is loaded into the first empty
// frame, which may be its victim's, and stays there.
type frames struct {
	ofKey []int32 // the number of each key's frame, from 1, or 0
	count int32
	empty []int32 // in rising order
}

func (f *frames) load(key trace.Key) {
	if len(f.empty) == 0 {
		f.count++
		f.ofKey[key] = f.count
		return
	}
	f.ofKey[key] = f.empty[0]
	f.empty = f.empty[1:]
}

func (f *frames) unload(key trace.Key) {
	place, _ := slices.BinarySearch(f.empty, f.ofKey[key])
	f.empty = slices.Insert(f.empty, place, f.ofKey[key])
	f.ofKey[key] = 0
}

// Steps records the first MaxSteps requests after the warm-up. It fails if the
// warm-up lets the cache fill more than MaxSteps frames.
func (s *Simulator) Steps(name string, size int) (Steps, error) {
	c := s.newCache(name, size)
	run := replay{trace: s.trace, cache: c, dirty: newDirtyKeys(s.trace)}
	held := frames{ofKey: make([]int32, s.trace.Keys)}
	steps := Steps{Policy: name, Size: size, Unit: s.opts.Unit, HasWrites: s.trace.HasWrites()}
	end := min(s.trace.Requests.Len(), s.opts.Warmup+MaxSteps)
	for now := range end {
		key := s.trace.Requests.At(now)
		run.tally = tally{}
		result := run.step(now, key)
		step := Step{
			Number:     now + 1,
			Key:        key,
			Write:      s.trace.IsWrite(now),
			Hit:        result == hit,
			Bypassed:   result == bypassed,
			WriteBacks: run.writeBacks,
		}
		if s.trace.Bytes != nil {
			step.Bytes = s.trace.Bytes[now]
		}
		if result == evicted {
			step.Victims = slices.Clone(c.victims())
		}
		for _, victim := range step.Victims {
			held.unload(victim)
		}
		if result == loaded || result == evicted {
			held.load(key)
		}
		if held.count > MaxSteps {
			return Steps{}, fmt.Errorf("the cache fills more than the %d frames that steps can show; give a smaller -size or -warmup", MaxSteps)
		}
		if now >= s.opts.Warmup {
			step.recordState(c, held, run.dirty)
			steps.Steps = append(steps.Steps, step)
		}
	}
	return steps, nil
}

func (step *Step) recordState(c cache, held frames, dirty dirtyKeys) {
	marks, overall := c.Explain()
	step.Overall = overall
	step.Frames = make([]Frame, held.count)
	for _, mark := range marks {
		frame := held.ofKey[mark.Key]
		if frame == 0 {
			step.Ghosts = append(step.Ghosts, mark)
		} else {
			step.Frames[frame-1] = Frame{Mark: mark, Held: true, Dirty: dirty.has(mark.Key)}
		}
	}
}
