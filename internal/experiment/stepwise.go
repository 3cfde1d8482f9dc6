package experiment

import (
	"context"

	"github.com/qkaf/qkaf/internal/config"
	"github.com/qkaf/qkaf/internal/filters"
	"github.com/qkaf/qkaf/internal/kernel"
)

// stepThrough is the time loop for a filter that takes one sample at a time.
func stepThrough(ctx context.Context, c config.Filter, d *pairs, task config.Task) (fit, error) {
	f := c.New()
	result := fit{outputs: make([]float64, len(d.truth))}
	probe := filters.NewProbe(f, d.test, d.dim)
	learn := func(n int) {
		if d.trust != nil && d.trust[n] == 0 {
			return
		}
		f.Update(d.row(d.train, n), d.targets[n])
		if q, ok := f.(filters.Quantizer); ok {
			result.codewords += q.Codewords()
		}
	}
	for n := range task.Train {
		if err := ctx.Err(); err != nil {
			return result, err
		}
		if task.Evaluate == config.Online {
			if n >= task.Horizon {
				learn(n - task.Horizon)
			}
			result.outputs[n] = f.Predict(d.row(d.train, n))
			continue
		}
		learn(n)
		result.outputs = probe.Outputs()
		result.curve = append(result.curve, kernel.SqDist(d.truth, result.outputs)/float64(len(d.truth)))
	}
	if e, ok := f.(filters.Expander); ok {
		result.dictionary = e.Model().Centres.Len()
	}
	return result, nil
}
