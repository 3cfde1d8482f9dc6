package main

import (
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/qkaf/qkaf/internal/results"
	"github.com/qkaf/qkaf/internal/testkit"
)

// The files under testdata/format1 were written by the release that defined
// format 1. Every later release must open them, so never regenerate them.
func format1(t *testing.T) {
	t.Helper()
	dir := t.TempDir()
	testkit.Check(t, os.CopyFS(dir, os.DirFS("testdata/format1")))
	t.Chdir(dir)
}

func TestAFormat1FolderOpens(t *testing.T) {
	format1(t)
	saved := string(testkit.Must(os.ReadFile("run/summary.csv")))
	r := testkit.Must(results.Read("run"))
	if c := r.Cells[1]; c.Filter.Label != "=coarse" || c.Trials != 2 || len(c.Curve) != 40 || len(c.Predictions) != 5 || math.IsNaN(c.MSE+c.Curve[39].Low) {
		t.Errorf("got %+v", c)
	}
	call(t, "plot", ".", "--format", "svg")

	// The journal gives the tables back, and takes more trials.
	testkit.Check(t, os.Remove("run/summary.csv"))
	call(t, "merge", "run")
	if got := string(testkit.Must(os.ReadFile("run/summary.csv"))); got != saved {
		t.Errorf("got\n%s\nwant\n%s", got, saved)
	}
	call(t, "run", filepath.Join("run", results.ConfigFile), "--out", "run", "--resume", "--trials", "3")

	// The config still means the same experiment.
	call(t, "run", "config.yaml", "--out", "again")
	for i, c := range testkit.Must(results.Read("again")).Cells {
		if math.Abs(c.MSE-r.Cells[i].MSE) > 0.01 {
			t.Errorf("%s: %g dB, and it was %g", c.Filter.Label, c.MSE, r.Cells[i].MSE)
		}
	}
}

// The state has seen sin(n/5) for n from 1 to 350.
func TestAFormat1StateOpens(t *testing.T) {
	format1(t)
	testkit.Check(t, os.WriteFile("next.txt", []byte("9\n"), 0o600))
	row := strings.Split(rowsOf(call(t, "predict", "next.txt", "--state", "sine.state")), ",")
	if forecast := testkit.Must(strconv.ParseFloat(row[2], 64)); row[0] != "351" || math.Abs(forecast-math.Sin(351.0/5)) > 0.01 || row[5] != "1" {
		t.Errorf("got %q", row)
	}
}
