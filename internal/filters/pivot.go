package filters

import "github.com/qkaf/qkaf/internal/criterion"

// pivots is the sequential heart of the weighted KRLS family, shared by its two
// solvers. They factor K + diag(δ) = C·diag(g)·Cᵀ; pivots chooses each g from
// the criterion. It carries ω = 1/δ, so that a weight of 0 is no special case.
type pivots struct {
	criterion     criterion.Criterion
	ridge, lambda float64 // ridge is λⁿ·reg
	n, codewords  int

	recent    []pivot // the criterion's window, oldest first
	residuals []float64
}

// pivot is what the window's residuals need to know of one sample.
type pivot struct {
	row          []float64 // the end of its row of C, before the diagonal
	g, keep, eps float64
}

func newPivots(s Spec) *pivots {
	return &pivots{criterion: s.Criterion(), ridge: s.Params.Reg, lambda: s.Params.Lambda}
}

// reach is how many entries of the next row of C the method next reads.
func (p *pivots) reach() int { return len(p.recent) }

// next returns g for a sample with a priori error eps and variance s. row is
// its row of C up to the diagonal, or at least the last reach() entries.
func (p *pivots) next(eps, s, trust float64, row []float64) float64 {
	p.n++
	p.ridge *= p.lambda
	var weight float64
	weight, p.codewords = p.criterion.Weight(p.n, eps, p.window())
	omega := trust * criterion.Omega(weight, p.ridge)
	keep := 1 / (1 + omega*max(0, s))
	g := omega * keep

	if size := p.criterion.Window(); size > 0 {
		row = row[len(row)-p.reach():]
		var spare []float64
		if len(p.recent) == size {
			spare = p.recent[0].row[:0]
			p.recent = p.recent[:copy(p.recent, p.recent[1:])]
		}
		p.recent = append(p.recent, pivot{row: append(spare, row...), g: g, keep: keep, eps: eps})
	}
	return g
}

// window returns the residuals of the recent samples under the current model,
// by the last steps of a back-substitution: L²/2 operations and no kernel calls.
func (p *pivots) window() []float64 {
	t := p.residuals[:0]
	for i := range p.recent {
		t = append(t, p.recent[i].eps)
	}
	for j := len(t) - 1; j >= 0; j-- {
		r := &p.recent[j]
		a, earlier := r.g*t[j], t[:j]
		for i, c := range r.row[len(r.row)-j:][:len(earlier)] {
			earlier[i] -= c * a
		}
		t[j] *= r.keep
	}
	p.residuals = t
	return t
}
