package filters

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/qkaf/qkaf/internal/criterion"
	"github.com/qkaf/qkaf/internal/linalg"
)

// tracker is the kernel recursive least-squares tracker (Van Vaerenbergh,
// Lázaro-Gredilla and Santamaría, 2012): a Gaussian process over at most budget
// centres. The criterion's ridge is each sample's noise variance, so it serves
// the whole weighted family.
//
// The paper grows every matrix and then prunes. This decides first which centre
// goes, and writes the new one into its place. A sample costs O(budget²).
type tracker struct {
	dictionary
	criterion    criterion.Criterion
	reg, lambda  float64
	budget       int
	n, codewords int

	mean       []float64 // of f at the centres
	covariance linalg.Sym
	window     errorWindow
	h, p, zero []float64
}

func newTracker(s Spec) Filter {
	const jitter = 1e-6
	c := s.Criterion()
	f := &tracker{
		dictionary: newDictionary(s.Kernel, jitter, s.Params.Budget), criterion: c, window: errorWindow{size: c.Window()},
		reg: s.Params.Reg, lambda: s.Params.Lambda, budget: s.Params.Budget,
	}
	f.covariance.Reserve(min(f.budget, mostReserved))
	return f
}

func (f *tracker) Update(x []float64, d float64) { f.update(x, d, 1) }

func (f *tracker) Codewords() int { return f.codewords }

func (f *tracker) Variance(x []float64) float64 { return f.variance(x) + f.reg }

// variance projects x on the dictionary, and leaves Σ·q in f.h.
func (f *tracker) variance(x []float64) float64 {
	f.project(x)
	f.covariance.MulVec(f.h, f.q)
	return max(0, f.novelty+floats.Dot(f.q, f.h))
}

func (f *tracker) update(x []float64, d, trust float64) {
	f.reserve(min(len(f.Coefs)+1, f.budget), &f.mean, &f.h, &f.p, &f.zero)
	f.covariance.Grow(len(f.mean))
	if f.n++; f.lambda < 1 {
		f.covariance.Blend(f.lambda, &f.gram)
		floats.Scale(math.Sqrt(f.lambda), f.mean)
		floats.Scale(math.Sqrt(f.lambda), f.Coefs)
	}
	v := f.variance(x)
	y := floats.Dot(f.q, f.mean)
	var weight float64
	weight, f.codewords = f.criterion.Weight(f.n, d-y, f.window.residuals(f.Coefs))
	omega := trust * criterion.Omega(weight, f.reg)
	keep := 1 / (1 + omega*v)
	step := omega * keep * (d - y)

	floats.AddScaled(f.mean, step, f.h)
	f.covariance.Update(f.zero, floats.ScaleTo(f.p, math.Sqrt(omega*keep), f.h))
	f.solve(f.mean)
	f.window.push(x, d, f.k)
	if f.novelty < f.ridge {
		return
	}
	if i := f.admit(x, step, f.weakest(step, f.budget)); i >= 0 {
		floats.Scale(keep, f.h)
		f.mean[i], f.h[i] = y+v*step, v*keep
		f.covariance.SetRow(i, f.h)
		f.window.setCentre(i, x, f.Kernel)
	}
}
