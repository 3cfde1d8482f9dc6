package job

import (
	"errors"
	"path/filepath"

	"github.com/qkaf/qkaf/internal/fault"
	"github.com/qkaf/qkaf/internal/report"
	"github.com/qkaf/qkaf/internal/report/chart"
	"github.com/qkaf/qkaf/internal/results"
)

// Plot redraws every result under root from its saved tables, and returns the
// files that it wrote. A damaged folder does not stop the others.
func Plot(root, format string) (written []string, err error) {
	dirs, err := results.Find(root)
	if err != nil {
		return nil, err
	}
	if len(dirs) == 0 {
		return nil, fault.Inputf("%s holds no results (no %s); make some with qkaf run", root, results.RunFile)
	}
	for _, dir := range dirs {
		paths, failure := redraw(dir, format)
		written, err = append(written, paths...), errors.Join(err, failure)
	}
	return written, err
}

func redraw(dir, format string) (paths []string, err error) {
	folder, err := results.Open(dir)
	if err != nil {
		return nil, err
	}
	figures, err := savedFigures(dir)
	if err != nil {
		return nil, err
	}
	files := report.Images(figures, format)
	if err := folder.Add(files); err != nil {
		return nil, err
	}
	for _, f := range files {
		paths = append(paths, filepath.Join(dir, f.Name))
	}
	return paths, nil
}

func savedFigures(dir string) ([]chart.Figure, error) {
	run, err := results.ReadRun(dir)
	if err != nil {
		return nil, err
	}
	if run.Kind == results.Experiment {
		r, err := results.Read(dir)
		if err != nil {
			return nil, err
		}
		return report.Figures(r), nil
	}
	tables, err := results.ReadTables(dir, run)
	if err != nil {
		return nil, err
	}
	if run.Kind == results.Analysis {
		return report.AnalysisFigures(run.Config, tables), nil
	}
	return report.ComparisonFigures(tables[results.ComparisonFile]), nil
}
