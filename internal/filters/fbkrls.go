package filters

// newFBKRLS makes fixed-budget KRLS (Van Vaerenbergh, Santamaría, Liu and Príncipe,
// 2010), which drops the sample that is missed least. It leaves out the paper's label update.
func newFBKRLS(s Spec) Filter {
	f := newRidgeFit(s)
	f.place = func(coef float64) int { return f.weakest(coef, f.budget) }
	return f
}
