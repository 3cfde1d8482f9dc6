package experiment

import (
	"context"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/qkaf/qkaf/internal/config"
	"github.com/qkaf/qkaf/internal/filters"
	"github.com/qkaf/qkaf/internal/forecast"
	"github.com/qkaf/qkaf/internal/series"
)

// stream returns the random numbers of one trial. They depend on nothing but
// the arguments, so results do not depend on who runs which trial.
func stream(seed int, scenario string, trial int) *rand.Rand {
	return rand.New(rand.NewChaCha8(sha256.Sum256(fmt.Appendf(nil, "%d/%d/%s", seed, trial, scenario))))
}

// record is the data of one trial, scaled. Every filter of the trial sees it.
type record struct {
	start        int
	noisy, clean []float64
	inputs       [][]float64
	scaler       series.Scaler
}

func (p *Plan) record(scenario, trial int) *record {
	e := p.Config
	rng := stream(e.Seed, e.Noise[scenario].Label, trial)
	// One draw, whatever the range, so that the noise does not depend on the range.
	r := &record{start: p.first + int(rng.Float64()*float64(p.starts))}
	clean := switched(p.source.Values[r.start:r.start+p.length], p.after, r.start, p.switchAt)
	noisy, draw := slices.Clone(clean), e.Noise[scenario].Model.Sampler(rng)
	for i := range noisy {
		noisy[i] += draw()
	}
	normalize := func(x []float64) []float64 { return series.FitScaler(e.Series.Normalize, x).Apply(x)[:p.needed()] }
	noisy, clean = normalize(noisy), normalize(clean)

	span := p.target(e.Task.Train)
	r.scaler = series.FitScaler(e.Task.Scale, noisy[:span])
	r.noisy, r.clean = r.scaler.Apply(noisy), r.scaler.Apply(clean)
	for _, channel := range p.source.Inputs {
		x := normalize(channel[r.start : r.start+p.length])
		r.inputs = append(r.inputs, series.FitScaler(e.Task.Scale, x[:span]).Apply(x))
	}
	return r
}

// target returns the place in a record of the target of pair n, both from 0.
func (p *Plan) target(n int) int { return n + p.lags - 1 + p.Config.Task.Horizon }

// pairs is a record embedded for one filter.
type pairs struct {
	dim         int
	train, test []float64 // inputs, in rows of dim values
	targets     []float64 // for training, with noise
	trust       []float64 // in each target, from the guard; nil for full
	truth       []float64 // the noise-free targets that are scored
	firstScored int       // the place in the record of truth[0]
}

func (p *Plan) pairs(r *record, embedding int) *pairs {
	t := p.Config.Task
	embedding = min(embedding, p.lags)
	// The series itself comes last, so that an input ends with its newest value.
	channels := func(x []float64) [][]float64 { return append(slices.Clip(r.inputs), x) }
	lags := r.noisy
	if t.NoiseOn == config.OnTargets {
		lags = r.clean
	}
	d := &pairs{
		dim:     embedding * (1 + len(r.inputs)),
		train:   series.Embed(channels(lags), embedding, p.lags-1, t.Train),
		targets: r.noisy[p.target(0):p.target(t.Train)],
	}
	if t.Evaluate == config.Online {
		d.firstScored, d.truth = p.target(0), r.clean[p.target(0):p.target(t.Train)]
		return d
	}
	// The first test input ends at the last training target.
	newest := p.target(t.Train - 1)
	d.test = series.Embed(channels(r.clean), embedding, newest, t.Test)
	d.firstScored = newest + t.Horizon
	d.truth = r.clean[d.firstScored : d.firstScored+t.Test]
	return d
}

// guard repairs the training inputs, each as it could be when it was complete, and sets the trust in the targets.
func (p *Plan) guard(ctx context.Context, r *record, d *pairs, s filters.Spec) error {
	embedding := d.dim / (1 + len(r.inputs))
	d.trust = make([]float64, len(d.targets))
	return forecast.Repair(r.noisy[:p.target(len(d.targets))], s, embedding, func(t int, lags []float64, sound bool) error {
		if n := t - (p.lags - 1); n >= 0 && n < len(d.targets) && p.Config.Task.NoiseOn == config.OnSeries {
			copy(d.row(d.train, n)[d.dim-embedding:], lags)
		}
		if n := t - p.target(0); n >= 0 && sound {
			d.trust[n] = 1
		}
		return ctx.Err()
	})
}

func (d *pairs) row(x []float64, i int) []float64 { return x[i*d.dim : (i+1)*d.dim] }

// index returns the number, from 1, of the sample of the source that is at place i in a record.
func (p *Plan) index(r *record, i int) int {
	if p.kept != nil {
		return p.kept[r.start+i] + 1
	}
	return r.start + i + 1
}
