package filters

// persistence forecasts the newest input, which is the last of the vector.
// A filter that does worse has learnt nothing useful.
type persistence struct{}

func newPersistence(Spec) Filter { return persistence{} }

func (persistence) Predict(x []float64) float64 { return x[len(x)-1] }

func (persistence) Update([]float64, float64) {}
