package main

import (
	"io"

	"github.com/qkaf/qkaf/internal/job"
	"github.com/qkaf/qkaf/internal/report"
)

// print writes a command's summary to stdout, unless it is to be quiet.
func (s settings) print(text string) error {
	if s.GetBool("quiet") {
		return nil
	}
	_, err := io.WriteString(s.cmd.OutOrStdout(), text)
	return err
}

// printTabled writes a job's tables for a terminal, or as JSON, unless the job failed.
func (s settings) printTabled(t *job.Tabled, err error) error {
	if err != nil {
		return err
	}
	if s.GetBool("json") {
		return report.SectionsJSON(s.cmd.OutOrStdout(), t.Sections, t.Dir)
	}
	return s.print(report.Sections(t.Sections) + "\nResults are in " + t.Dir + "\n")
}
