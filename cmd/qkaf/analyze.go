package main

import (
	"github.com/spf13/cobra"

	"github.com/qkaf/qkaf/internal/job"
	"github.com/qkaf/qkaf/internal/report"
)

func analyzeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "analyze [CONFIG]",
		Short:   "Set the paper's theory beside simulation (default config: theory)",
		Example: "  qkaf analyze\n  qkaf analyze config.yaml --set lambda=0.99",
		Args:    cobra.MaximumNArgs(1),
		RunE: withSettings(func(s settings, args []string) error {
			e, err := s.open(append(args, "theory")[0])
			if err != nil {
				return err
			}
			o := s.job()
			tables, err := job.Analyze(interruptible(s.cmd), e, o)
			if err != nil {
				return err
			}
			return s.printSections(report.AnalysisSections(tables), o.Folder(e.Name+job.AnalysisSuffix))
		}),
	}
	addConfigFlags(cmd)
	return cmd
}
