package experiment

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/qkaf/qkaf/internal/results"
)

// leastReach is the kernel value below which an input has no real neighbour.
const leastReach = 0.01

// warnings names what a reader could miss in the tables, once for each filter in a scenario.
func warnings(r *results.Result, sets []trialSet) (out []string) {
	baseline := slices.Repeat([]float64{math.NaN()}, len(r.Run.Config.Noise))
	for i := range r.Cells {
		if c := &r.Cells[i]; c.Filter.IsBaseline() {
			baseline[c.Scenario] = r.Shown(c)
		}
	}
	checks := []func(c *results.Cell, set trialSet) string{
		func(c *results.Cell, set trialSet) string {
			if c.Failed == 0 {
				return ""
			}
			return fmt.Sprintf("diverged in %d of %d trials (%s), which the statistics leave out; raise reg, or lower step",
				c.Failed, c.Trials, trialList(set.failed))
		},
		func(_ *results.Cell, set trialSet) string {
			if !(set.reach < leastReach) {
				return ""
			}
			return fmt.Sprintf("has kernel values all near 0 (typically at most %.1g); widen kernel.width, or use width: auto and scale: robust", set.reach)
		},
		func(c *results.Cell, _ trialSet) string {
			if !(r.Shown(c) > baseline[c.Scenario]) {
				return ""
			}
			return fmt.Sprintf("does worse than persistence (%.1f against %.1f dB); try a robust filter, other settings or kernel.linear",
				r.Shown(c), baseline[c.Scenario])
		},
	}
	for from, to := 0, 0; from < len(r.Cells); from = to {
		for to < len(r.Cells) && slices.Equal(r.Key(&r.Cells[to])[:2], r.Key(&r.Cells[from])[:2]) {
			to++
		}
		for _, check := range checks {
			if w := firstWarning(r, r.Cells[from:to], sets[from:to], check); w != "" {
				out = append(out, w)
			}
		}
	}
	return out
}

func firstWarning(r *results.Result, cells []results.Cell, sets []trialSet, check func(*results.Cell, trialSet) string) (first string) {
	count := 0
	for i := range cells {
		c := &cells[i]
		if problem := check(c, sets[i]); problem != "" {
			if count++; count == 1 {
				first = fmt.Sprintf("%s: %s %s", r.Key(c)[0], r.Name(c), problem)
			}
		}
	}
	if count > 1 {
		first += fmt.Sprintf(" (likewise at %d more of its %d settings)", count-1, len(cells))
	}
	return first
}

func trialList(trials []int) string {
	const most = 10
	list := "trial " + strings.ReplaceAll(strings.Trim(fmt.Sprint(trials[:min(most, len(trials))]), "[]"), " ", ", ")
	if len(trials) > most {
		list += " and more"
	}
	return list
}
