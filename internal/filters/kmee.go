package filters

import (
	"gonum.org/v1/gonum/floats"

	"github.com/qkaf/qkaf/internal/criterion"
	"github.com/qkaf/qkaf/internal/robust"
)

// kmee is the kernel minimum error entropy filter (Chen, Yuan, Zheng and Príncipe,
// 2013). Entropy ignores a constant offset, so the output adds the median of the
// last L residuals; the paper uses their mean, which one outlier would move.
type kmee struct {
	Expansion
	shape criterion.Shape
	rate  float64
	size  int

	// The window is a ring: sample n has place n mod size.
	gram      [][]float64
	residuals []float64 // under the current coefficients, without the offset
	scratch   []float64
}

func newKMEE(s Spec) Filter {
	return &kmee{Expansion: Expansion{Kernel: s.Kernel}, shape: s.Params.gaussian(), rate: s.Params.Step / float64(s.Params.L), size: s.Params.L}
}

func (f *kmee) Update(x []float64, d float64) {
	n, k := len(f.Coefs), f.vector(x)
	here, oldest, e := n%f.size, max(0, n+1-f.size), d-floats.Dot(k, f.Coefs)
	if n < f.size {
		f.gram, f.residuals = append(f.gram, make([]float64, f.size)), append(f.residuals, 0)
	}
	f.residuals[here], f.gram[here][here] = e, f.Kernel.Eval(x, x)
	for i := oldest; i < n; i++ {
		f.gram[here][i%f.size], f.gram[i%f.size][here] = k[i], k[i]
	}
	f.add(x, 0)

	f.scratch = append(f.scratch[:0], f.residuals...)
	var total float64
	for i := oldest; i < n; i++ {
		u := e - f.scratch[i%f.size]
		t := f.rate * u * f.shape.Psi(u)
		f.change(i, -t)
		total += t
	}
	f.change(n, total)
	copy(f.scratch, f.residuals)
	f.Offset = robust.Median(f.scratch)
}

func (f *kmee) change(i int, by float64) {
	f.Coefs[i] += by
	floats.AddScaled(f.residuals, -by, f.gram[i%f.size][:len(f.residuals)])
}
