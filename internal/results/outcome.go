package results

// Outcome is one trial of one cell.
type Outcome struct {
	Cell, Trial int // both from 0

	Steady               float64 // mean of the curve's last tenth; NaN if the trial failed
	Codebook, Dictionary float64 // NaN where there is none
	Reach                float64 // see kernel.Reach; NaN unless it was measured
	Seconds              float64

	Curve       []float64
	Predictions []Prediction
}

// Store keeps outcomes until they are summed up. It is safe for concurrent use.
type Store interface {
	Add(o Outcome) error
	Has(cell, trial int) bool
	// Cell returns a cell's outcomes in the order of their trials.
	Cell(cell int) ([]Outcome, error)
}

// MemoryStore is a Store for runs that need not survive the process.
type MemoryStore [][]*Outcome

// NewMemoryStore returns an empty store.
func NewMemoryStore(cells, trials int) MemoryStore {
	s := make(MemoryStore, cells)
	for i := range s {
		s[i] = make([]*Outcome, trials)
	}
	return s
}

// Add keeps o.
func (s MemoryStore) Add(o Outcome) error {
	s[o.Cell][o.Trial] = &o
	return nil
}

// Has reports whether the outcome was added.
func (s MemoryStore) Has(cell, trial int) bool { return s[cell][trial] != nil }

// Cell returns a cell's outcomes in the order of their trials.
func (s MemoryStore) Cell(cell int) (outcomes []Outcome, err error) {
	for _, o := range s[cell] {
		if o != nil {
			outcomes = append(outcomes, *o)
		}
	}
	return outcomes, nil
}
