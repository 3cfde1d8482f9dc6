package job

import (
	"slices"

	"github.com/qkaf/qkaf/internal/experiment"
	"github.com/qkaf/qkaf/internal/report"
	"github.com/qkaf/qkaf/internal/results"
)

// Tabled is the outcome of a job whose result is a few tables.
type Tabled struct {
	Dir      string
	Sections []report.Section
}

// tabulate opens a folder, does the work, and writes its tables, its figures and
// its other files. planned names files to check for a clash first.
func (o Options) tabulate(plan *experiment.Plan, kind results.Kind, planned []string, work func() (results.Tables, []results.File, error)) (*Tabled, error) {
	run := results.NewRun(kind)
	run.Config, run.DataSHA256, run.Warnings = plan.Config, plan.DataSHA256(), append(run.Warnings, plan.Warnings...)
	dir := o.Folder(plan.Config.Name, kind)
	folder, err := results.Open(dir, kind, append(planned, names(report.Images(report.TabledView(run, nil).Figures, "png"))...)...)
	if err != nil {
		return nil, err
	}
	o.warn(plan.Warnings)
	tables, others, err := work()
	if err != nil {
		return nil, err
	}
	view := report.TabledView(run, tables)
	return &Tabled{dir, view.Sections}, folder.Replace(run, slices.Concat(report.Images(view.Figures, "png"), tables.Files(), others))
}
