package main

import (
	"github.com/spf13/cobra"

	"github.com/qkaf/qkaf/internal/job"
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
			return s.printTabled(job.Analyze(interruptible(s.cmd), e, s.job()))
		}),
	}
	addConfigFlags(cmd)
	return cmd
}
