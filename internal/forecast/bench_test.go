package forecast

import (
	"fmt"
	"runtime"
	"slices"
	"testing"
)

// BenchmarkAccuracy prints the table of docs/predict.md. Its seeds are not those of the design.
func BenchmarkAccuracy(b *testing.B) {
	for _, sub := range slices.Concat(designSubjects, heldOutSubjects) {
		b.Run(sub.name, func(b *testing.B) {
			for b.Loop() {
				dirty, clean := measure(b, sub, Settings{}, 0.05, 5), measure(b, sub, Settings{}, 0, 5)
				unguarded := measure(b, sub, Settings{Set: []string{"guard=false"}}, 0, 5)
				fmt.Printf("| %s | %.1f | %.1f | %.1f | %.1f | %.1f%% | %.2f%% | %.1f%%, %.1f%% |\n",
					sub.name, dirty.db(), clean.db(), unguarded.db(), clean.persistenceDB(),
					100*dirty.caught/dirty.spikes, 100*dirty.flagged/dirty.good, 100*dirty.covered/dirty.good, 100*clean.covered/clean.good)
			}
		})
	}
}

// BenchmarkMillionSamples reports the time for each sample at the defaults, the
// error against persistence's, and how the heap at the end compares with the heap after a tenth.
func BenchmarkMillionSamples(b *testing.B) {
	heap := func() float64 {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return float64(m.HeapAlloc)
	}
	for b.Loop() {
		const n = 1_000_000
		var early float64
		s := eventful(b, n, 20_000, func(t int) {
			switch t {
			case n / 10:
				early = heap()
			case n - 1:
				b.ReportMetric(heap()/early, "heap-end/early")
			}
		})
		b.ReportMetric(s.db(), "dB")
		b.ReportMetric(s.persistenceDB(), "clean-persistence-dB")
		b.ReportMetric(b.Elapsed().Seconds()*1e6/n, "µs/sample")
	}
}
