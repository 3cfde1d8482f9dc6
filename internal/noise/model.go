// Package noise draws the noise that experiments add to a series.
package noise

import (
	"errors"
	"slices"

	"github.com/qkaf/qkaf/internal/param"
)

// The model types.
const (
	None        = "none"
	Gaussian    = "gaussian"
	Rayleigh    = "rayleigh"
	Laplace     = "laplace"
	Uniform     = "uniform"
	StudentT    = "student-t"
	AlphaStable = "alpha-stable"
	Mixture     = "mixture"
)

// Types lists the model types.
var Types = []string{None, Gaussian, Rayleigh, Laplace, Uniform, StudentT, AlphaStable, Mixture}

// Model is a distribution. Fields says which numbers its Type reads.
type Model struct {
	Type             string
	Mean, Std, Scale float64
	Min, Max         float64
	Freedom          float64
	Alpha, Skew      float64
	Parts            []Model
	Weight           float64 // as a part of a mixture; weights need not sum to 1
	Standardize      bool
}

// New returns a model with default settings.
func New(kind string) Model {
	return Model{Type: kind, Std: 0.01, Scale: 1, Min: -1, Max: 1, Freedom: 3, Alpha: 1.5, Weight: 1}
}

// IsType reports whether the model's Type is one of Types.
func (m Model) IsType() bool { return slices.Contains(Types, m.Type) }

// Fields lists the settings that the model's type takes.
func (m *Model) Fields() param.Fields {
	size := param.UpTo(1e100)
	mean := param.Float("mean", &m.Mean, param.Finite, "centre")
	scale := param.Float("scale", &m.Scale, size, "scale")
	var fields param.Fields
	switch m.Type {
	case None:
		return nil
	case Gaussian:
		fields = param.Fields{mean, param.Float("std", &m.Std, param.Closed(0, size.Max), "standard deviation")}
	case Rayleigh:
		fields = param.Fields{scale}
	case Laplace:
		fields = param.Fields{mean, scale}
	case Uniform:
		fields = param.Fields{
			param.Float("min", &m.Min, param.Finite, "lower end"), param.Float("max", &m.Max, param.Finite, "upper end"),
		}
	case StudentT:
		fields = param.Fields{mean, scale, param.Float("df", &m.Freedom, param.Closed(0.1, 1e6), "degrees of freedom")}
	case AlphaStable:
		fields = param.Fields{
			param.Float("alpha", &m.Alpha, param.Closed(0.1, 2), "tail index; 2 is Gaussian"),
			param.Float("skew", &m.Skew, param.Closed(-1, 1), "skewness"), scale,
		}
	}
	return append(fields, param.Bool("standardize", &m.Standardize, "shift and scale to mean 0 and variance 1"))
}

// Check finds what the ranges of single fields cannot. It leaves the parts to the caller.
func (m Model) Check() error {
	switch _, variance := m.raw().Moments(); {
	case m.Type == Uniform && m.Min >= m.Max:
		return errors.New("uniform noise needs min below max")
	case m.Type == Mixture && !slices.ContainsFunc(m.Parts, func(p Model) bool { return p.Weight > 0 }):
		return errors.New("a mixture needs parts, at least one with a weight above 0")
	case m.Standardize && !param.Positive.Contains(variance):
		return errors.New("this noise has no finite, non-zero variance to standardize; remove standardize and set its scale")
	}
	return nil
}

func (m Model) raw() Model {
	m.Standardize = false
	return m
}
