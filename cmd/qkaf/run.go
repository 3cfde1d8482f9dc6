package main

import (
	"github.com/spf13/cobra"

	"github.com/qkaf/qkaf/internal/config"
	"github.com/qkaf/qkaf/internal/job"
	"github.com/qkaf/qkaf/internal/report"
	"github.com/qkaf/qkaf/internal/results"
)

func runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "run CONFIG",
		Short:   "Run an experiment from a YAML file or a preset",
		Example: "  qkaf run quickstart\n  qkaf run config.yaml --trials 100 --set gamma=0.1",
		Args:    needs("a config file or a preset"),
		RunE: withSettings(func(s settings, args []string) error {
			e, err := s.open(args[0])
			if err != nil {
				return err
			}
			return s.run(e)
		}),
	}
	addConfigFlags(cmd)
	return cmd
}

func (s settings) run(e *config.Experiment) error {
	j, err := job.Prepare(e, s.job())
	if err != nil {
		return err
	}
	r, err := j.Run(interruptible(s.cmd))
	if err != nil {
		return err
	}
	return s.summarize(r, j.Dir())
}

func (s settings) summarize(r *results.Result, dir string) error {
	if s.GetBool("json") {
		return report.JSON(s.cmd.OutOrStdout(), r, dir)
	}
	return s.print(report.Summary(r) + "\nResults are in " + dir + "\n")
}
