// Package channel simulates a nonlinear channel whose response switches, the
// usual test of tracking: y(t) = tanh(gain·Σ hₖ·u(t−k)) for k from 1 to 3, with
// white Gaussian input u.
package channel

import (
	"math"
	"math/rand/v2"

	"github.com/qkaf/qkaf/internal/param"
)

// responses are h before and after the switch. They are nearly orthogonal, so little carries over.
var responses = [2][3]float64{{0.8, 0.5, -0.3}, {0.3, -0.8, -0.5}}

// Generator is the channel's settings.
type Generator struct {
	Gain   float64
	Switch int // samples before the switch; param.Unset for midway
}

// Default gives a clearly nonlinear channel that switches midway.
func Default() Generator { return Generator{Gain: 1.5, Switch: param.Unset} }

// Fields lists the settings.
func (g *Generator) Fields() param.Fields {
	return param.Fields{
		param.Float("gain", &g.Gain, param.UpTo(100), "drive into the tanh"),
		param.Int("switch", &g.Switch, 0, 1e9, "samples before the response changes; auto is midway through training").Or("auto"),
	}
}

// Generate returns n samples of the input, and of the output under each response.
// The input is always the same; trials differ in where they start.
func (g Generator) Generate(n int) (input []float64, outputs [2][]float64) {
	const memory = len(responses[0])
	rng, u := rand.New(rand.NewPCG(1, 1)), make([]float64, n+memory)
	for i := range u {
		u[i] = rng.NormFloat64()
	}
	for r, h := range responses {
		outputs[r] = make([]float64, n)
		for t := range n {
			outputs[r][t] = math.Tanh(g.Gain * (h[0]*u[t+2] + h[1]*u[t+1] + h[2]*u[t]))
		}
	}
	return u[memory:], outputs
}

// SwitchAt returns the number of samples before the switch, in a span of the given length.
func (g Generator) SwitchAt(span int) int {
	if g.Switch == param.Unset {
		return span / 2
	}
	return g.Switch
}
