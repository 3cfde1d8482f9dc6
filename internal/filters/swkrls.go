package filters

// newSWKRLS makes sliding-window KRLS (Van Vaerenbergh, Vía and Santamaría, 2006),
// which keeps the last budget samples.
func newSWKRLS(s Spec) Filter {
	f := newRidgeFit(s)
	f.place = func(float64) int { return f.added % f.budget }
	return f
}
