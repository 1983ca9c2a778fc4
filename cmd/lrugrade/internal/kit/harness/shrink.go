package harness

import "slices"

// maxOverruns bounds the replays that end in an endless loop, the only slow ones.
const maxOverruns = 40

// shortest shrinks each failing script and describes the shortest result.
func shortest(fresh func() Machine, failing ...[]Op) string {
	var best *failure
	overruns := 0
	for _, ops := range failing {
		// try adopts candidate if it fails, up to the op at which it does.
		try := func(candidate []Op) bool {
			if overruns >= maxOverruns {
				return false
			}
			f := replay(fresh(), candidate)
			if f == nil {
				return false
			}
			if f.overran {
				overruns++
			}
			if ops = candidate[:f.ops]; best == nil || f.ops <= best.ops {
				best = f
			}
			return true
		}
		without := func(ops []Op, start, count int) []Op {
			return slices.Concat(ops[:start], ops[min(start+count, len(ops)):])
		}
		for shrunk := try(ops); shrunk; {
			shrunk = false
			for count := max(1, len(ops)/2); count > 0; count /= 2 {
				for start := 1; start < len(ops); start += count {
					for start < len(ops) && try(without(ops, start, count)) {
						shrunk = true
					}
				}
			}
			// Some ops can go only together, such as a Cons and its Tail.
			for i := 1; i < len(ops) && !shrunk && len(ops) < 30; i++ {
				for j := i + 1; j < len(ops) && !shrunk; j++ {
					shrunk = try(without(without(ops, j, 1), i, 1))
				}
			}
		}
	}
	if best == nil {
		return "a sequence failed, then passed when it was run again: something is left to chance, or kept in a global"
	}
	return best.text
}
