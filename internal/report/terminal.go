package report

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/qkaf/qkaf/internal/results"
)

// Summary returns each scenario's ranking, for a terminal.
func Summary(r *results.Result) string {
	const mostRows = 30
	e := r.Run.Config
	var b strings.Builder
	fmt.Fprintf(&b, "%s: steady-state MSE. %s.\n", Title(e), statistic(e))
	for s := range e.Noise {
		t := Ranking(r, s)
		hidden := max(0, len(t.Rows)-mostRows)
		t.Rows = t.Rows[:len(t.Rows)-hidden]
		fmt.Fprintf(&b, "\n%s\n%s", scenarioTitle(e, s), Aligned(t))
		if hidden > 0 {
			fmt.Fprintf(&b, "  and %d more in %s\n", hidden, results.SummaryFile)
		}
	}
	return b.String()
}

// Aligned sets a table in columns: text to the left and numbers to the right.
func Aligned(t *results.Table) string {
	rows := t.Rows
	if t.Header != nil {
		rows = append([][]string{t.Header}, rows...)
	}
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var b strings.Builder
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			width := widths[i]
			if slices.Contains(t.Text, i) {
				width = -width
			}
			line += fmt.Sprintf("  %*s", width, cell)
		}
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return b.String()
}

// Number is a float64 whose NaN is null in JSON.
type Number float64

// MarshalJSON writes null for what is not finite.
func (n Number) MarshalJSON() ([]byte, error) {
	if v := float64(n); !math.IsNaN(v) && !math.IsInf(v, 0) {
		return json.Marshal(v)
	}
	return []byte("null"), nil
}

type jsonRow struct {
	Scenario   string            `json:"scenario"`
	Filter     string            `json:"filter"`
	Sweep      map[string]string `json:"sweep,omitempty"`
	Trials     int               `json:"trials"`
	Failed     int               `json:"failed"`
	MSE        Number            `json:"mse_db"`
	Low        Number            `json:"ci_low_db"`
	High       Number            `json:"ci_high_db"`
	Median     Number            `json:"median_db"`
	Worst      Number            `json:"worst_db"`
	Codebook   Number            `json:"codebook"`
	Dictionary Number            `json:"dictionary"`
}

// JSON writes the summary for scripts.
func JSON(w io.Writer, r *results.Result, dir string) error {
	e := r.Run.Config
	var rows []jsonRow
	for _, c := range r.Cells {
		row := jsonRow{
			Scenario: e.Noise[c.Scenario].Label, Filter: c.Filter.Label, Sweep: map[string]string{}, Trials: c.Trials, Failed: c.Failed,
			MSE: Number(c.MSE), Low: Number(c.Low), High: Number(c.High), Median: Number(c.Median), Worst: Number(c.Worst),
			Codebook: Number(c.Codebook), Dictionary: Number(c.Dictionary),
		}
		for i, v := range c.Values {
			if v != "" {
				row.Sweep[e.Sweep[i].Key] = v
			}
		}
		rows = append(rows, row)
	}
	return WriteJSON(w, struct {
		Name     string         `json:"name"`
		Folder   string         `json:"folder"`
		Status   results.Status `json:"status"`
		Summary  []jsonRow      `json:"summary"`
		Warnings []string       `json:"warnings"`
	}{e.Name, dir, r.Run.Status, rows, r.Run.Warnings})
}

// WriteJSON writes one indented JSON document.
func WriteJSON[T any](w io.Writer, v T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(v)
}
