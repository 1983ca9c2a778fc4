package chart

import "math"

// An axis maps values from low to high onto pixels from start to end.
type axis struct {
	low, high   float64
	start, end  int
	logarithmic bool
	ticks       []float64
}

func (a axis) pixel(value float64) int {
	share := (value - a.low) / (a.high - a.low)
	if a.low == a.high {
		share = 0.5
	} else if a.logarithmic {
		share = math.Log(value/a.low) / math.Log(a.high/a.low)
	}
	return a.start + int(math.Round(share*float64(a.end-a.start)))
}

// sizeAxis is logarithmic when the sizes span a factor of 50 or more.
func sizeAxis(smallest, largest int) axis {
	a := axis{low: float64(smallest), high: float64(largest), start: plotLeft + 14, end: plotRight - 14}
	if a.logarithmic = a.high >= 50*a.low; !a.logarithmic {
		step := max(1, roundStep((a.high-a.low)/8))
		for i := range 10 {
			if tick := (math.Ceil(a.low/step) + float64(i)) * step; tick <= a.high {
				a.ticks = append(a.ticks, tick)
			}
		}
		return a
	}
	multiples, stride := []float64{1}, math.Pow(10, math.Ceil(math.Log10(a.high/a.low)/8))
	if a.high <= 1000*a.low {
		multiples = []float64{1, 2, 5}
	}
	for power := 1.0; power <= a.high; power *= stride {
		for _, multiple := range multiples {
			if tick := multiple * power; tick >= a.low && tick <= a.high {
				a.ticks = append(a.ticks, tick)
			}
		}
	}
	return a
}

// percentAxis runs from 0 to a round value at or above best.
func percentAxis(best float64) axis {
	if best == 0 {
		best = 100
	}
	step := roundStep(best / 8)
	steps := math.Ceil(best / step)
	a := axis{high: steps * step, start: plotBottom, end: plotTop}
	for i := range int(steps) + 1 {
		a.ticks = append(a.ticks, float64(i)*step)
	}
	return a
}

// roundStep returns the first of 1, 2, 5, 10, 20, ... (or tenths and so on of
// them) that is at least the step given.
func roundStep(atLeast float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(atLeast)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= atLeast {
			return multiple * power
		}
	}
	return 10 * power
}
