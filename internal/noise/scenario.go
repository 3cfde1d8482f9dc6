package noise

// Scenario is a model with the label that results carry.
type Scenario struct {
	Label   string
	Summary string // of a named scenario
	Model   Model
}

// Scenarios returns the named scenarios: the paper's four, and no noise.
func Scenarios() []Scenario {
	small, large, burst := New(Gaussian), New(Gaussian), New(Rayleigh)
	small.Std, large.Std, burst.Scale = 0.01, 8, 3
	rayleigh := mix(0.1, burst, 0.9, New(None))
	rayleigh.Standardize = true
	return []Scenario{
		{None, "no noise", New(None)},
		{"gaussian", "Gaussian, std 0.01", small},
		{"mixed-gaussian", "95% std 0.01, 5% std 8", mix(0.95, small, 0.05, large)},
		{"rayleigh", "10% Rayleigh of scale 3, 90% zero, standardized", rayleigh},
		{"mixed-noise", "80% gaussian, 20% rayleigh", mix(0.8, small, 0.2, rayleigh)},
	}
}

// Named returns the named scenario.
func Named(name string) (Scenario, bool) {
	for _, s := range Scenarios() {
		if s.Label == name {
			return s, true
		}
	}
	return Scenario{}, false
}

// Names lists the named scenarios.
func Names() (names []string) {
	for _, s := range Scenarios() {
		names = append(names, s.Label)
	}
	return names
}

func mix(p float64, a Model, q float64, b Model) Model {
	m := New(Mixture)
	a.Weight, b.Weight = p, q
	m.Parts = []Model{a, b}
	return m
}
