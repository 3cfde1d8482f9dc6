package experiment

import (
	"github.com/qkaf/qkaf/internal/config"
	"github.com/qkaf/qkaf/internal/fault"
	"github.com/qkaf/qkaf/internal/param"
	"github.com/qkaf/qkaf/internal/series"
)

// Load returns a series from its start for its length, with gaps left in.
// Without a length it is all of a file, or 5000 samples of a generator.
func Load(s config.Series) (data *series.Series, err error) {
	start := max(0, s.Start)
	if s.Source == config.FromFile {
		data, err = series.Read(s.File, s.Options)
	} else {
		if s.Length == param.Unset {
			s.Length = 5000
		}
		data, err = generate(s, start+s.Length)
	}
	if err != nil {
		return nil, fault.Input(err)
	}
	data.Values = data.Values[min(start, len(data.Values)):]
	if s.Length != param.Unset {
		data.Values = data.Values[:min(s.Length, len(data.Values))]
	}
	return data, nil
}

// generate returns the first n samples of a generated series.
func generate(s config.Series, n int) (*series.Series, error) {
	if n > 2*config.MaxSamples {
		return nil, fault.Inputf("a series of %d samples would not fit in memory; lower its start", n)
	}
	values, err := s.MackeyGlass.Generate(n)
	return &series.Series{Name: s.Source, Values: values}, err
}
