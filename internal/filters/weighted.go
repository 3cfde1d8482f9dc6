package filters

import "gonum.org/v1/gonum/floats"

// solver is the weighted KRLS family, one sample at a time (He, Wang, Zhang,
// Zhong and Peng, arXiv:2307.01442). It solves (K + diag(δ))·a = d, where the
// criterion fixes δₙ when sample n arrives.
//
// The paper updates the inverse; this extends a factorisation, which is stabler
// and cheaper. Sample n costs O(n²) time, and memory grows as n²/2.
type solver struct {
	model  Expansion
	pivots *pivots
	rows   [][]float64 // of C, without the diagonal
	g, eps []float64
	scaled []float64
	solved bool // model.Coefs is up to date
}

func newWeighted(s Spec) Filter {
	return &solver{model: Expansion{Kernel: s.Kernel}, pivots: newPivots(s)}
}

func (f *solver) Predict(x []float64) float64 { return f.Expansion().Predict(x) }

func (f *solver) Update(x []float64, d float64) {
	row := append([]float64(nil), f.model.vector(x)...)
	scaled := f.scaled[:0]
	for j := range row {
		row[j] -= floats.Dot(scaled, f.rows[j])
		scaled = append(scaled, row[j]*f.g[j])
	}
	eps := d - floats.Dot(scaled, f.eps)
	g := f.pivots.next(eps, f.model.Kernel.Eval(x, x)-floats.Dot(scaled, row), row)

	f.model.add(x, 0)
	f.rows, f.g, f.eps = append(f.rows, row), append(f.g, g), append(f.eps, eps)
	f.scaled, f.solved = scaled, false
}

func (f *solver) Expansion() *Expansion {
	if !f.solved {
		a := f.model.Coefs
		copy(a, f.eps)
		for j := len(a) - 1; j >= 0; j-- {
			a[j] *= f.g[j]
			floats.AddScaled(a[:j], -a[j], f.rows[j])
		}
		f.solved = true
	}
	return &f.model
}

func (f *solver) Codewords() int { return f.pivots.codewords }
