package criterion

import "math"

// Codebook is a quantized set of errors: Counts[h] of them were merged into Words[h].
type Codebook struct{ Words, Counts []float64 }

// Build quantizes errors in order. Each joins the nearest codeword if that is
// within gamma, and otherwise becomes one. It costs O(L·H).
func (b *Codebook) Build(errors []float64, gamma float64) {
	b.Words, b.Counts = b.Words[:0], b.Counts[:0]
	for _, e := range errors {
		b.add(e, gamma)
	}
}

func (b *Codebook) add(e, gamma float64) {
	nearest, least := -1, math.Inf(1)
	for h, w := range b.Words {
		if d := math.Abs(e - w); d < least {
			nearest, least = h, d
		}
	}
	if least <= gamma {
		b.Counts[nearest]++
		return
	}
	b.Words, b.Counts = append(b.Words, e), append(b.Counts, 1)
}

// sort puts the codewords in ascending order, each with its count.
func (b *Codebook) sort() {
	for i := 1; i < len(b.Words); i++ {
		w, n, j := b.Words[i], b.Counts[i], i
		for ; j > 0 && b.Words[j-1] > w; j-- {
			b.Words[j], b.Counts[j] = b.Words[j-1], b.Counts[j-1]
		}
		b.Words[j], b.Counts[j] = w, n
	}
}
