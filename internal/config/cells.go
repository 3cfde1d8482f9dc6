package config

import "slices"

// Cell is one row of the summary: a filter in a scenario at one point of the sweep.
type Cell struct {
	Scenario int
	Filter   Filter   // with the swept values set
	Values   []string // one for each axis; empty where the filter lacks the key
}

// Cells lists the experiment's cells by scenario, then filter, then sweep point.
func (e *Experiment) Cells() []Cell {
	var all []Cell
	for s, scenario := range e.Noise {
		for _, f := range e.Filters {
			if !f.RunsIn(scenario.Label) {
				continue
			}
			cells := []Cell{{Scenario: s, Filter: f}}
			for _, axis := range e.Sweep {
				cells = axis.expand(cells)
			}
			all = append(all, cells...)
		}
	}
	return all
}

func (a Axis) expand(cells []Cell) (out []Cell) {
	for _, c := range cells {
		values := c.Values
		field, ok := c.Filter.Settings().Find(a.Key)
		if !ok {
			c.Values = append(slices.Clip(values), "")
			out = append(out, c)
			continue
		}
		for _, v := range a.Values {
			_ = field.Set(v) // checked when the axis was read
			c.Values = append(slices.Clip(values), v)
			out = append(out, c)
		}
	}
	return out
}

// SweptKeys names the axes.
func (e *Experiment) SweptKeys() []string {
	keys := make([]string, len(e.Sweep))
	for i, a := range e.Sweep {
		keys[i] = a.Key
	}
	return keys
}

// IsSurface reports whether two keys are swept. Surfaces keep no curves.
func (e *Experiment) IsSurface() bool { return len(e.Sweep) == 2 }
