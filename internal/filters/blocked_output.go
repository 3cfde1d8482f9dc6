package filters

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Holdout returns, after Fit, the mean squared error against the test targets
// after each training sample, and the final outputs for the test inputs.
func (b *Blocked) Holdout(targets []float64) (curve, outputs []float64) {
	train := b.shape.Train
	curve = make([]float64, train)
	errs := slices.Clone(targets)
	for i := train; i < b.shape.Rows; {
		rows := min(panel-i%panel, b.shape.Rows-i)
		c, e := b.panel(i / panel)[i%panel:], errs[i-train:][:rows]
		for j, step := range b.step[:train] {
			var sum float64
			for t, v := range c[j*panel:][:rows] {
				e[t] -= v * step
				sum += e[t] * e[t]
			}
			curve[j] += sum
		}
		i += rows
	}
	floats.Scale(1/float64(len(targets)), curve)
	return curve, slices.Clone(b.output[train:b.shape.Rows])
}

// Forecasts returns, after Fit, the output for each training input n under the
// model that had learnt the samples up to n − horizon.
func (b *Blocked) Forecasts(horizon int) []float64 {
	forecasts := slices.Clone(b.prior[:b.shape.Train])
	if horizon > 1 {
		for n := range forecasts {
			known := max(0, n-horizon+1)
			b.row = b.appendRow(b.row[:0], n, 0, known)
			forecasts[n] = floats.Dot(b.row, b.step[:known])
		}
	}
	return forecasts
}

// Codewords returns the sum of the codebook sizes over the last Fit.
func (b *Blocked) Codewords() int { return b.codewords }
