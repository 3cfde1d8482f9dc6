package main

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/qkaf/qkaf/internal/fault"
	"github.com/qkaf/qkaf/internal/job"
	"github.com/qkaf/qkaf/internal/param"
	"github.com/qkaf/qkaf/internal/report/chart"
)

func plotCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "plot DIR",
		Short:   "Redraw every result under a folder from its saved tables, and index them",
		Example: "  qkaf plot results/ --format pdf",
		Args:    needs("a folder of results"),
		RunE: withSettings(func(s settings, args []string) error {
			format := s.GetString("format")
			if !slices.Contains(chart.Formats, format) {
				return fault.Input(param.Unknown("format", format, chart.Formats))
			}
			written, err := job.Plot(args[0], format, s.console())
			for _, path := range written {
				err = errors.Join(err, s.print(path+"\n"))
			}
			return err
		}),
	}
	cmd.Flags().String("format", "png", "png, svg or pdf")
	addQuietFlag(cmd)
	return cmd
}
