// Package filters holds the adaptive filters, one algorithm to a file, and the
// table that describes them to the rest of the program.
package filters

import "github.com/qkaf/qkaf/internal/kernel"

// Filter learns a function one sample at a time. It copies the inputs that it keeps.
type Filter interface {
	// Predict returns the output for x. It works before any training.
	Predict(x []float64) float64
	// Update learns that x gave d.
	Update(x []float64, d float64)
}

// Expander is a filter whose output is a weighted sum of kernels.
type Expander interface {
	// Expansion returns the present model, which is valid until the next Update.
	Expansion() *Expansion
}

// Quantizer is a filter whose criterion may have a codebook.
type Quantizer interface {
	// Codewords returns the size of the last update's codebook, or 0.
	Codewords() int
}

// Spec is everything needed to make a filter.
type Spec struct {
	Type   *Type
	Params Params
	Kernel kernel.Kernel
}

// New returns an untrained filter. The kernel's width must be set.
func (s Spec) New() Filter { return s.Type.build(s) }
