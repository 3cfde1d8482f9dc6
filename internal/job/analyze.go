package job

import (
	"context"

	"github.com/qkaf/qkaf/internal/config"
	"github.com/qkaf/qkaf/internal/experiment"
	"github.com/qkaf/qkaf/internal/report"
	"github.com/qkaf/qkaf/internal/results"
)

// Analyze sets the theory beside simulation and writes its folder.
func Analyze(ctx context.Context, e *config.Experiment, o Options) (results.Tables, error) {
	plan, err := experiment.Prepare(e)
	if err != nil {
		return nil, err
	}
	if err := plan.CheckAnalysis(); err != nil {
		return nil, err
	}
	run := results.NewRun(results.Analysis)
	run.Config, run.DataSHA256, run.Warnings = plan.Config, plan.DataSHA256(), append(run.Warnings, plan.Warnings...)
	folder, err := results.Open(o.Folder(e.Name+AnalysisSuffix), names(report.Images(report.AnalysisFigures(e, nil), "png"))...)
	if err != nil {
		return nil, err
	}
	o.warn(plan.Warnings)
	tables, err := plan.Analyze(ctx)
	if err != nil {
		return nil, err
	}
	return tables, folder.Replace(run, append(report.Images(report.AnalysisFigures(run.Config, tables), "png"), tables.Files()...))
}

// AnalysisSuffix keeps an analysis's default folder apart from that of the same config's run.
const AnalysisSuffix = "-analysis"
