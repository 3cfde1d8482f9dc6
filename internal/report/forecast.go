package report

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/qkaf/qkaf/internal/forecast"
	"github.com/qkaf/qkaf/internal/report/chart"
	"github.com/qkaf/qkaf/internal/results"
	"github.com/qkaf/qkaf/internal/series"
)

// ForecastWriter writes predict's CSV.
type ForecastWriter struct {
	out   *csv.Writer
	timed bool
	cells []string
}

// NewForecastWriter writes the header.
func NewForecastWriter(w io.Writer, timed bool) *ForecastWriter {
	f := &ForecastWriter{out: csv.NewWriter(w), timed: timed}
	f.cells = []string{"index", "observed", "forecast", "lower", "upper", "outlier", "cleaned"}
	_ = f.end("time") // a csv.Writer repeats its first error
	return f
}

// Write writes one row.
func (f *ForecastWriter) Write(index int, row forecast.Row, time string) error {
	number := func(v float64) string { return string(series.AppendValue(make([]byte, 0, 32), v+0)) }
	outlier := "0"
	if row.Outlier {
		outlier = "1"
	}
	f.cells = append(f.cells[:0], strconv.Itoa(index), number(row.Observed), number(row.Forecast), number(row.Lower), number(row.Upper),
		outlier, number(row.Cleaned))
	if escaped := results.Escape(time); escaped != time {
		if _, err := strconv.ParseFloat(time, 64); err != nil {
			time = escaped
		}
	}
	return f.end(time)
}

func (f *ForecastWriter) end(time string) error {
	if f.timed {
		f.cells = append(f.cells, time)
	}
	return f.out.Write(f.cells)
}

// Flush passes on the rows so far.
func (f *ForecastWriter) Flush() error {
	f.out.Flush()
	return f.out.Error()
}

// Chosen says which filters make the forecast.
func Chosen(when string, lines []string) string {
	if len(lines) == 0 {
		return ""
	}
	return when + ", the forecast weighs:\n  " + strings.Join(lines, "\n  ") + "\n"
}

// plotted is how many of the last samples a forecast's figure shows.
const plotted = 1000

// Tally sums up a stream in constant memory.
type Tally struct {
	Samples, Gaps, Outliers int

	scored, covered int
	squares         [3]float64 // of the forecast, the linear filter and persistence
	recent, ahead   []indexedRow
}

type indexedRow struct {
	index int
	forecast.Row
}

// Add counts a sample.
func (t *Tally) Add(index int, row forecast.Row) {
	if len(t.recent) == 2*plotted {
		t.recent = t.recent[:copy(t.recent, t.recent[plotted:])]
	}
	t.recent = append(t.recent, indexedRow{index, row})
	switch t.Samples++; {
	case math.IsNaN(row.Observed):
		t.Gaps++
	case row.Outlier:
		t.Outliers++
	case !math.IsNaN(row.Forecast):
		if t.scored++; row.Lower <= row.Observed && row.Observed <= row.Upper {
			t.covered++
		}
		for i, y := range [...]float64{row.Forecast, row.Linear, row.Persistence} {
			t.squares[i] += (y - row.Observed) * (y - row.Observed)
		}
	}
}

// AddAhead keeps a forecast past the end for the figure.
func (t *Tally) AddAhead(index int, row forecast.Row) {
	if len(t.ahead) < plotted {
		t.ahead = append(t.ahead, indexedRow{index, row})
	}
}

// Summary compares the forecast with its baselines.
func (t *Tally) Summary(level float64) string {
	text := fmt.Sprintf("%d samples: %d flagged as outliers, %d gaps.\n", t.Samples, t.Outliers, t.Gaps)
	if t.scored == 0 {
		return text
	}
	n := float64(t.scored)
	table := &results.Table{Header: []string{"", "RMS error", "dB"}, Text: []int{0}}
	for i, name := range []string{"forecast", "linear filter (rls)", "persistence"} {
		table.Add(name, results.Digits(math.Sqrt(t.squares[i]/n), 4), results.Fixed(results.DB(t.squares[i]/n), 2))
	}
	return text + fmt.Sprintf("On the %d unflagged samples after the warm-up, all from the same repaired inputs:\n%sThe %.4g%% interval covered %.1f%% of them.\n",
		t.scored, Aligned(table), 100*level, 100*float64(t.covered)/n)
}

// Figure draws the last samples, their forecasts, and what lies ahead.
func (t *Tally) Figure(title string, level float64) chart.Figure {
	rows := t.recent[max(0, len(t.recent)-plotted):]
	f := chart.Figure{Title: title, Note: "Flagged values beyond the axis are drawn at its edge.", Wide: true}
	f.Panels = append(f.Panels, t.panel(fmt.Sprintf("the last %d samples", len(rows)), rows, level))
	if zoomed := max(120, 2*len(t.ahead)); len(rows) > 2*zoomed {
		f.Panels = append(f.Panels, t.panel(fmt.Sprintf("the last %d", zoomed), rows[len(rows)-zoomed:], level))
	}
	return f
}

func (t *Tally) panel(title string, rows []indexedRow, level float64) chart.Panel {
	lines := func(label string, style chart.Style, rows []indexedRow) chart.Line {
		l := chart.Line{Label: label, Detail: fmt.Sprintf("with its %.4g%% interval", 100*level), Style: style}
		for _, r := range rows {
			l.X, l.Y, l.Low, l.High = append(l.X, float64(r.index)), append(l.Y, r.Forecast), append(l.Low, r.Lower), append(l.High, r.Upper)
		}
		return l
	}
	predicted := lines("forecast", colour(0), rows)
	predicted.Style.Thin = true
	data := chart.Line{Label: "observed", X: predicted.X, Style: chart.Style{Color: chart.Solid(0).Color, NoLine: true, Thin: true, Marker: 1}}
	flagged := chart.Line{Label: "flagged as an outlier", Y: []float64{}, Style: dots(colour(1), 3)}
	for _, r := range rows {
		if data.Y = append(data.Y, r.Observed); r.Outlier {
			data.Y[len(data.Y)-1] = math.NaN()
			flagged.X, flagged.Y = append(flagged.X, float64(r.index)), append(flagged.Y, r.Observed)
		}
	}
	p := chart.Panel{Title: title, X: chart.Axis{Label: "sample"}, Y: chart.Axis{Label: "value (series units)"}}
	// The axis fits the unflagged data and the forecasts, since a spike would flatten them.
	p.Lines = []chart.Line{data, {Y: predicted.Y}}
	var future []chart.Line
	if len(t.ahead) > 0 {
		future = append(future, lines("ahead", colour(2), t.ahead))
		p.Lines = append(p.Lines, future[0])
	}
	y := p.Fitted().Y
	margin := (y.Max - y.Min) / 8
	p.Y.Min, p.Y.Max = y.Min-margin, y.Max+margin
	for i, v := range flagged.Y {
		flagged.Y[i] = min(max(v, p.Y.Min+margin/4), p.Y.Max-margin/4)
	}
	p.Lines = append([]chart.Line{data, predicted, flagged}, future...)
	return p
}
