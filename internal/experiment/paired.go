package experiment

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/qkaf/qkaf/internal/results"
)

const significance = 0.05

// compare holds each cell against the best of its scenario. Trials share their
// data, so it is a paired t-test, on dB, with Holm's correction for the number of cells.
func compare(r *results.Result, sets []trialSet) {
	for from := 0; from < len(r.Cells); {
		n := len(r.Scenario(r.Cells[from].Scenario))
		compareScenario(r, r.Cells[from:from+n], sets[from:from+n])
		from += n
	}
}

func compareScenario(r *results.Result, cells []results.Cell, sets []trialSet) {
	best := -1
	for i := range cells {
		if v := r.Shown(&cells[i]); !math.IsNaN(v) && (best < 0 || v < r.Shown(&cells[best])) {
			best = i
		}
	}
	if best < 0 {
		return
	}
	var tested []*results.Cell
	for i := range cells {
		c := &cells[i]
		if c.Gap, c.P = pairedTest(sets[i].db, sets[best].db); i == best {
			c.P, c.Verdict = math.NaN(), results.Best
		} else if !math.IsNaN(c.P) {
			tested = append(tested, c)
		}
	}
	slices.SortStableFunc(tested, func(a, b *results.Cell) int { return cmp.Compare(a.P, b.P) })
	var p float64
	for i, c := range tested {
		p = max(p, min(1, c.P*float64(len(tested)-i)))
		switch c.P = p; {
		case p >= significance:
			c.Verdict = results.Tied
		case c.Gap > 0:
			c.Verdict = results.Worse
		default:
			c.Verdict = results.Better
		}
	}
}

// pairedTest returns the trimmed mean of a − b over the trials that both have, and its
// two-sided p-value (Tukey and McLaughlin, 1963). A tenth is trimmed from each end, so that one
// ruined trial cannot hide a difference. p is NaN if there is one trial, or all are the same one.
func pairedTest(a, b []float64) (mean, p float64) {
	var differences []float64
	for i := range min(len(a), len(b)) {
		if d := a[i] - b[i]; !math.IsNaN(d) {
			differences = append(differences, d)
		}
	}
	if len(differences) == 0 {
		return math.NaN(), math.NaN()
	}
	slices.Sort(differences)
	n, cut := len(differences), len(differences)/10
	kept := differences[cut : n-cut]
	low, high := kept[0], kept[len(kept)-1]
	switch mean = stat.Mean(kept, nil); {
	case n > 1 && low == 0 && high == 0:
		return 0, 1
	case low == high:
		return mean, math.NaN()
	}
	for i, d := range differences {
		differences[i] = min(max(d, low), high)
	}
	h := float64(len(kept))
	deviation := math.Sqrt(stat.Variance(differences, nil) * float64(n-1) / (h * (h - 1)))
	return mean, 2 * distuv.StudentsT{Sigma: 1, Nu: h - 1}.CDF(-math.Abs(mean)/deviation)
}
