package filters

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// rls is exponentially weighted recursive least squares with P₀ = I/reg and no
// intercept (Haykin, Adaptive Filter Theory). It rotates each sample into a
// square root of P⁻¹, which stays accurate on inputs as ill-conditioned as
// oversampled EEG, where the textbook update of P does not.
type rls struct {
	reg, lambda float64
	w           []float64
	root        []float64 // upper triangular in rows of len(w)+1; the last column is root·w
	row         []float64
}

func newRLS(s Spec) Filter { return &rls{reg: s.Params.Reg, lambda: s.Params.Lambda} }

func (f *rls) Predict(x []float64) float64 { return floats.Dot(f.w, x[:len(f.w)]) }

func (f *rls) Update(x []float64, d float64) { f.update(x, d, 1) }

func (f *rls) update(x []float64, d, trust float64) {
	m := len(x)
	if len(f.w) == 0 {
		f.w, f.root = make([]float64, m), make([]float64, m*(m+1))
		for i := range m {
			f.root[i*(m+1)+i] = math.Sqrt(f.reg)
		}
	}
	floats.Scale(math.Sqrt(f.lambda), f.root)
	f.row = append(append(f.row[:0], x...), d)
	floats.Scale(math.Sqrt(trust), f.row)
	for i := range m {
		r := f.root[i*(m+1):][:m+1]
		// A direction that a long flat stretch never excites would fade into rounding error.
		r[i] = max(r[i], 1e-12*f.root[0], 1e-100)
		size := math.Hypot(r[i], f.row[i])
		cos, sin := r[i]/size, f.row[i]/size
		for j := i; j <= m; j++ {
			r[j], f.row[j] = cos*r[j]+sin*f.row[j], cos*f.row[j]-sin*r[j]
		}
	}
	for i := m - 1; i >= 0; i-- {
		r := f.root[i*(m+1):][:m+1]
		f.w[i] = (r[m] - floats.Dot(r[i+1:m], f.w[i+1:])) / r[i]
	}
}

// Variance is 1 + xᵀ·P·x.
func (f *rls) Variance(x []float64) float64 {
	m := len(f.w)
	if m == 0 {
		return 1 + floats.Dot(x, x)/f.reg
	}
	f.row = append(f.row[:0], x...)
	for i := range m {
		r := f.root[i*(m+1):][:m]
		f.row[i] /= r[i]
		floats.AddScaled(f.row[i+1:], -f.row[i], r[i+1:])
	}
	return 1 + floats.Dot(f.row, f.row)
}
