package filters

import (
	"gonum.org/v1/gonum/floats"

	"github.com/qkaf/qkaf/internal/kernel"
)

// Expansion is the model f(x) = Offset + Σ Coefs[i]·κ(Centres[i], x).
type Expansion struct {
	Kernel  kernel.Kernel
	Centres kernel.Points
	Coefs   []float64
	Offset  float64

	k []float64
}

// Predict returns f(x).
func (m *Expansion) Predict(x []float64) float64 { return m.Offset + floats.Dot(m.vector(x), m.Coefs) }

// vector returns κ(Centres[i], x), in a buffer that the next call overwrites.
func (m *Expansion) vector(x []float64) []float64 {
	m.k = m.Kernel.Vector(m.k, &m.Centres, x)
	return m.k
}

func (m *Expansion) add(x []float64, coef float64) {
	m.Centres.Append(x)
	m.Coefs = append(m.Coefs, coef)
}
