// Package job takes a checked experiment all the way to a finished result folder.
package job

import (
	"context"
	"path/filepath"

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

// Folder returns the folder for a result. If results/<name> holds another kind,
// such as the run of a config that is now being tuned, it is results/<name>-<kind>.
func (o Options) Folder(name string, kind results.Kind) string {
	if o.Dir != "" {
		return o.Dir
	}
	dir := filepath.Join("results", name)
	if run, err := results.ReadRun(dir); err == nil && run.Kind != kind {
		return dir + "-" + string(kind)
	}
	return dir
}

func (o Options) warn(warnings []string) {
	for _, w := range warnings {
		o.Console.Warn(w)
	}
}

// Job is an experiment that nothing is left to refuse.
type Job struct {
	options Options
	plan    *experiment.Plan
}

// Prepare loads the data and checks the run. It writes nothing.
func Prepare(e *config.Experiment, o Options) (*Job, error) {
	plan, err := experiment.Prepare(e)
	if err != nil {
		return nil, err
	}
	o.Dir = o.Folder(e.Name, results.Experiment)
	return &Job{options: o, plan: plan}, nil
}

// Dir returns the job's folder.
func (j *Job) Dir() string { return j.options.Dir }

// Run runs the experiment and writes its folder.
func (j *Job) Run(ctx context.Context) (*results.Result, error) {
	o, plan := j.options, j.plan
	folder, err := results.Open(o.Dir, results.Experiment, names(files(results.Empty(plan.Config)))...)
	if err != nil {
		return nil, err
	}
	o.warn(plan.Warnings)
	store := results.NewMemoryStore(len(plan.Cells), plan.Config.Trials)
	step, done := o.Console.Progress(plan.Config.Name, plan.Fits())
	err = plan.Run(ctx, store, step)
	done()
	if err != nil {
		return nil, err
	}
	r, err := plan.Summarize(store)
	if err != nil {
		return nil, err
	}
	o.warn(r.Run.Warnings[len(plan.Warnings):])
	return r, folder.Replace(r.Run, files(r))
}

func files(r *results.Result) []results.File {
	return append(report.Images(report.Figures(r), "png"), r.Files()...)
}

func names(files []results.File) (list []string) {
	for _, f := range files {
		list = append(list, f.Name)
	}
	return list
}
