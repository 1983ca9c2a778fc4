package chart

import (
	"math"

	"example.com/lrukit/cmd/lrusim/internal/sim"
)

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

// maxSteps is the most steps between an axis's ticks.
const maxSteps = 8

// sizeAxis is logarithmic when the sizes span a factor of 50 or more.
func sizeAxis(smallest, largest int, unit sim.Unit) axis {
	a := axis{low: float64(smallest), high: float64(largest), start: plotLeft + 14, end: plotRight - 14}
	a.logarithmic = a.high >= 50*a.low
	span := a.high - a.low
	switch {
	case span == 0:
		a.ticks = []float64{a.low}
	case a.logarithmic && unit == sim.Bytes:
		a.addPowers(2, 1)
	case a.logarithmic && a.high <= 1000*a.low:
		a.addPowers(10, 1, 2, 5)
	case a.logarithmic:
		a.addPowers(10, 1)
	case unit == sim.Bytes:
		a.addMultiples(math.Exp2(math.Ceil(math.Log2(span / maxSteps))))
	default:
		a.addMultiples(roundStep(span / maxSteps))
	}
	return a
}

// addMultiples adds a tick at each whole multiple of step.
func (a *axis) addMultiples(step float64) {
	step = max(1, step)
	first := math.Ceil(a.low / step)
	for i := range maxSteps + 2 {
		a.addTick((first + float64(i)) * step)
	}
}

// addPowers adds ticks at these multiples of powers of base. It passes over some
// powers if there would be too many.
func (a *axis) addPowers(base float64, multiples ...float64) {
	powers := math.Log2(a.high/a.low) / math.Log2(base)
	stride := math.Pow(base, math.Ceil(powers/maxSteps))
	for power := 1.0; power <= a.high; power *= stride {
		for _, multiple := range multiples {
			a.addTick(multiple * power)
		}
	}
}

func (a *axis) addTick(value float64) {
	if value >= a.low && value <= a.high {
		a.ticks = append(a.ticks, value)
	}
}

// percentAxis runs from 0 to a round value at or above best.
func percentAxis(best float64, bottom, top int) axis {
	if best == 0 {
		best = 100
	}
	step := roundStep(best / maxSteps)
	steps := math.Ceil(best / step)
	a := axis{high: steps * step, start: bottom, end: top}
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
