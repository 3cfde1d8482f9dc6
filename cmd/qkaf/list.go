package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/qkaf/qkaf/internal/report"
)

func listCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "Show the filters with their keys and defaults, the noise models and the presets",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			var parts []string
			for _, section := range report.Catalog() {
				parts = append(parts, section.Title+"\n"+report.Aligned(section.Table))
			}
			_, err := cmd.OutOrStdout().Write([]byte(strings.Join(parts, "\n")))
			return err
		},
	}
}
