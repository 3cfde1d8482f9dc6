package series

// Embed returns n input vectors, one after another. Vector i holds the m values
// up to and including sample newest+i of each channel in turn, oldest first.
func Embed(channels [][]float64, m, newest, n int) []float64 {
	x := make([]float64, 0, n*m*len(channels))
	for end := newest + 1; end <= newest+n; end++ {
		for _, c := range channels {
			x = append(x, c[end-m:end]...)
		}
	}
	return x
}
