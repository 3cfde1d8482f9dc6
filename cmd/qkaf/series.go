package main

import (
	"github.com/spf13/cobra"

	"github.com/qkaf/qkaf/internal/config"
	"github.com/qkaf/qkaf/internal/experiment"
	"github.com/qkaf/qkaf/internal/series"
)

func seriesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "series SOURCE",
		Short:   "Print a file's series, or mackey-glass, as CSV",
		Example: "  qkaf series example:eeg --column PG3\n  qkaf series mackey-glass --length 500 --set tau=17",
		Args:    needs("a file, - or mackey-glass"),
		RunE:    withSettings(printSeries),
	}
	cmd.Flags().String("length", "", "`number` of samples (default all of a file, 5000 of a generator)")
	addSetFlag(cmd, "tau=17")
	addFileFlags(cmd)
	return cmd
}

func printSeries(s settings, args []string) error {
	source, err := s.source(args[0])
	if err != nil {
		return err
	}
	data, err := experiment.Load(source)
	if err != nil {
		return err
	}
	for _, notice := range data.Notices {
		s.console().Warn(notice)
	}
	return series.WriteCSV(s.cmd.OutOrStdout(), data.Values, max(0, source.Start)+1)
}

// source turns a generator's name or a file, and the flags, into a config's series.
func (s settings) source(name string) (config.Series, error) {
	assignments := s.list("set")
	if s.IsSet("length") {
		assignments = append(assignments, "length="+s.GetString("length"))
	}
	return config.ForSource(name, s.fileOptions(), assignments)
}
