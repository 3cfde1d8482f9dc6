// Package job takes a checked experiment all the way to a finished result folder.
package job

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/qkaf/qkaf/internal/config"
	"github.com/qkaf/qkaf/internal/experiment"
	"github.com/qkaf/qkaf/internal/report"
	"github.com/qkaf/qkaf/internal/results"
)

// Console is where a job tells the user how it is going.
type Console interface {
	Warn(message string)
	// Progress shows a task of total steps. step is safe for concurrent use.
	Progress(label string, total int) (step, done func())
}

// Options are the choices that are not part of an experiment.
type Options struct {
	Dir     string // empty for results/<name>
	Console Console
}

// Folder returns the folder of the run of that name.
func (o Options) Folder(name string) string {
	if o.Dir != "" {
		return o.Dir
	}
	return filepath.Join("results", name)
}

// Run runs an experiment and writes its folder.
func Run(ctx context.Context, e *config.Experiment, o Options) (*results.Result, error) {
	plan, err := experiment.Prepare(e)
	if err != nil {
		return nil, err
	}
	folder, err := results.Open(o.Folder(e.Name), fileNames(plan.Config)...)
	if err != nil {
		return nil, err
	}
	for _, w := range plan.Warnings {
		o.Console.Warn(w)
	}
	store := results.NewMemoryStore(len(plan.Cells), e.Trials)
	step, done := o.Console.Progress(e.Name, plan.Fits())
	err = plan.Run(ctx, store, step)
	done()
	if err != nil {
		return nil, err
	}
	r, err := plan.Summarize(store)
	if err != nil {
		return nil, err
	}
	for _, w := range r.Run.Warnings {
		if !slices.Contains(plan.Warnings, w) {
			o.Console.Warn(w)
		}
	}
	return r, folder.Replace(r.Run, files(r))
}

func files(r *results.Result) []results.File {
	return append(report.Images(report.Figures(r), "png"), r.Files()...)
}

// fileNames lists what a run of e will write, so that a clash stops it before any work.
func fileNames(e *config.Experiment) (names []string) {
	for _, f := range files(results.Empty(e)) {
		names = append(names, f.Name)
	}
	return names
}
