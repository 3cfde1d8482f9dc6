package experiment

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/qkaf/qkaf/internal/config"
	"github.com/qkaf/qkaf/internal/filters"
	"github.com/qkaf/qkaf/internal/results"
	"github.com/qkaf/qkaf/internal/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func prepare(format string, args ...any) *Plan {
	d := testkit.Must(config.Parse("test.yaml", fmt.Appendf(nil, format, args...)))
	return testkit.Must(Prepare(testkit.Must(d.Experiment())))
}

func run(p *Plan) *results.Result {
	store := newMemoryStore(len(p.Cells), p.Config.Trials)
	if err := p.Run(context.Background(), store, Shard{}, func() {}); err != nil {
		panic(err)
	}
	return testkit.Must(p.Summarize(store, true))
}

const quickSeries = "series: {mackey_glass: {step: 3, discard: 50}, start: 0}\n"

func TestOnlineForecastsIgnoreLaterSamples(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		horizon := rapid.IntRange(1, 5).Draw(t, "horizon")
		p := prepare(quickSeries+"trials: 1\nnoise: mixed-gaussian\nkernel: {width: 1}\nfilters: [{type: %s, guard: %t}]\n"+
			"task: {evaluate: online, scale: none, train: 120, horizon: %d}",
			rapid.SampledFrom(filters.Names()).Draw(t, "filter"), rapid.IntRange(0, 3).Draw(t, "guard") == 3, horizon)
		before := run(p).Cells[0].Predictions
		now := rapid.IntRange(20, 100).Draw(t, "now")
		for i := now; i < len(p.source.Values); i++ {
			p.source.Values[i] += 0.5
		}
		changed := false
		for i, after := range run(p).Cells[0].Predictions {
			if after.Output != before[i].Output {
				if changed = true; after.Index-horizon <= now {
					t.Fatalf("the forecast of sample %d changed", after.Index)
				}
			}
		}
		if !changed {
			t.Fatal("no later forecast changed")
		}
	})
}

func TestPairsFollowTheTask(t *testing.T) {
	p := prepare(quickSeries + "task: {train: 3, test: 2, horizon: 2, embedding: 3, scale: none}")
	for i := range p.source.Values {
		p.source.Values[i] = float64(i + 1)
	}
	d := p.pairs(p.record(0, 0), 2)
	got := fmt.Sprint(len(p.source.Values), d.train, d.targets, d.test, d.truth)
	if want := "10 [2 3 3 4 4 5] [5 6 7] [6 7 7 8] [9 10]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestNoiseOnTargetsSparesTheInputs(t *testing.T) {
	p := prepare(quickSeries + "noise: gaussian\ntask: {noise_on: targets, scale: none}")
	d := p.pairs(p.record(0, 0), 10)
	if !slices.Equal(d.row(d.train, 5), p.source.Values[5:15]) || d.targets[5] == p.source.Values[15] {
		t.Error("the inputs are noisy, or the targets clean")
	}
}

func TestErrorsAreInTheSeriesOwnUnits(t *testing.T) {
	p := prepare(quickSeries + "trials: 1\ntask: {train: 200}")
	before := run(p)
	for i, v := range p.source.Values {
		p.source.Values[i] = 100*v + 7
	}
	for i, c := range run(p).Cells {
		if d := c.MSE - before.Cells[i].MSE; math.Abs(d-40) > 1e-6 {
			t.Errorf("%s moved by %g dB", c.Filter.Label, d)
		}
	}
}

func TestDefaultsUnderOutliers(t *testing.T) {
	r := run(prepare("noise: mixed-gaussian\nfilters: [qkrgmee, krmc, krls]"))
	for i, want := range []float64{-35, -27, -8, -15} {
		if c := r.Cells[i]; math.Abs(c.Median-want) > 3 {
			t.Errorf("%s: %.1f dB, want about %g", c.Filter.Label, c.Median, want)
		}
	}
	if w := r.Run.Warnings; len(w) != 1 || !strings.Contains(w[0], "krls does worse than persistence") {
		t.Errorf("warnings: %q", w)
	}
}

func TestSummaryLeavesOutFailedTrials(t *testing.T) {
	p := prepare(quickSeries + "trials: 4\nfilters: [persistence]")
	store := newMemoryStore(1, 4)
	for i, v := range []float64{1, math.NaN(), 10, 289} {
		testkit.Check(t, store.Add(results.Outcome{Trial: i, Steady: v, Curve: []float64{v, 0}, Reach: 1}))
	}
	r := testkit.Must(p.Summarize(store, true))
	c := r.Cells[0]
	got := fmt.Sprintf("%d %d %.1f %.1f %.1f %.1f %.1f %v %v", c.Trials, c.Failed, c.MSE, c.Median, c.Worst, c.Low, c.High, c.Curve[0].MSE, c.Curve[1].MedianDB)
	if want := "4 1 20.0 10.0 24.6 0.0 24.6 100 -300"; got != want || !strings.Contains(r.Run.Warnings[0], "(trial 2)") {
		t.Errorf("got %s, want %s; warnings %q", got, want, r.Run.Warnings)
	}
}

func TestMemoryLimitsWorkersBeforeRefusing(t *testing.T) {
	p := prepare(quickSeries + "workers: 4\ntask: {train: 3000}")
	common, worker, _ := p.bytesNeeded()
	if err := p.fitMemory(common + 2.5*worker); err != nil || p.workers != 2 || p.share {
		t.Errorf("%d workers, sharing %t, error %v", p.workers, p.share, err)
	}
	if err := p.fitMemory(worker / 2); err == nil || !strings.Contains(err.Error(), "memory") {
		t.Errorf("got %v", err)
	}
}

func TestTheGuardRescuesOnlineForecasts(t *testing.T) {
	r := run(prepare("trials: 2\nnoise: mixed-gaussian\ntask: {evaluate: online, train: 600}\nfilters: [qkrgmee, krls]\nsweep: {guard: [false, true]}"))
	for i := 0; i < len(r.Cells); i += 2 {
		if plain, guarded := r.Cells[i], r.Cells[i+1]; !(guarded.MSE < plain.MSE-8) {
			t.Errorf("%s: %.1f dB, and %.1f with the guard", plain.Filter.Label, plain.MSE, guarded.MSE)
		}
	}
}

func TestOneTrialOnSeveralCoresGivesTheSameBits(t *testing.T) {
	curve := func(workers int) []results.Point {
		return run(prepare(quickSeries+"trials: 1\nfilters: [qkrgmee]\ntask: {train: 1500}\nworkers: %d", workers)).Cells[0].Curve
	}
	if !slices.Equal(curve(1), curve(3)) {
		t.Error("the curves differ")
	}
}

// BenchmarkTrial is for profiling; bench/run has the ratios.
func BenchmarkTrial(b *testing.B) {
	for _, train := range []int{1000, 4000} {
		b.Run(fmt.Sprint(train), func(b *testing.B) {
			p := prepare("noise: mixed-gaussian\nfilters: [qkrgmee]\ntask: {train: %d}", train)
			w, trial := &worker{plan: p}, 0
			b.ReportAllocs()
			for b.Loop() {
				trial++
				testkit.Check(b, w.run(b.Context(), []int{0}, trial, func(results.Outcome) error { return nil }))
			}
		})
	}
}
