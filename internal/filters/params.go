package filters

import (
	"github.com/qkaf/qkaf/internal/criterion"
	"github.com/qkaf/qkaf/internal/param"
)

// The variants of krgmee and qkrgmee.
const (
	Standard = "standard"
	Released = "released"
)

// Params holds the settings of every filter. A Type says which ones it reads.
type Params struct {
	Reg, Lambda               float64
	Alpha, Beta, Floor, Sigma float64
	Gamma                     float64
	L, Budget                 int
	Variant                   string
}

// Fields lists every filter's settings.
func (p *Params) Fields() param.Fields {
	scale := param.Closed(1e-12, 1e12)
	return param.Fields{
		param.Float("reg", &p.Reg, param.Positive, "regularisation (ridge)"),
		param.Float("lambda", &p.Lambda, param.UpTo(1), "forgetting factor"),
		param.Float("alpha", &p.Alpha, param.Closed(0.01, 20), "shape α of the generalized Gaussian"),
		param.Float("beta", &p.Beta, scale, "scale β of the generalized Gaussian"),
		param.Float("floor", &p.Floor, param.NonNegative, "least |u| in ψ for α < 2; auto is β/200").Or("auto"),
		param.Float("sigma", &p.Sigma, scale, "width σ of the criterion's Gaussian"),
		param.Int("L", &p.L, 2, 5000, "length of the error window"),
		param.Float("gamma", &p.Gamma, param.NonNegative, "quantization threshold γ"),
		param.Int("budget", &p.Budget, 1, 5000, "most centres that are kept").Or("none"),
		param.OneOf("variant", &p.Variant, []string{Standard, Released}, "released behaves as the paper's MATLAB code"),
	}
}

// Generalized returns the shape given by alpha, beta and floor.
func (p Params) Generalized() criterion.Shape {
	s := criterion.Shape{Alpha: p.Alpha, Beta: p.Beta, Floor: p.Floor}
	if s.Floor == param.Unset {
		s.Floor = s.Beta / 200
	}
	return s
}

func (p Params) gaussian() criterion.Shape { return criterion.GaussianShape(p.Sigma) }

func (p Params) variant(c *criterion.Entropy) criterion.Criterion {
	if p.Variant == Released {
		return criterion.AsReleased(c)
	}
	return c
}
