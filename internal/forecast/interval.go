package forecast

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// interval is the half-width of the intervals in deviations. It widens at each
// miss and narrows at each hit, so it settles where the stated share is covered,
// whatever the shape of the errors.
type interval struct{ Factor, Start float64 }

func newInterval(level float64) interval {
	start := distuv.StudentsT{Sigma: 1, Nu: 6}.Quantile((1 + level) / 2)
	return interval{start, start}
}

func (i *interval) learn(missed bool, level float64) {
	const rate = 0.04
	step := level - 1
	if missed {
		step++
	}
	i.Factor = min(max(i.Factor*math.Exp(rate*step), i.Start/5), i.Start*5)
}
