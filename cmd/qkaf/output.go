package main

import (
	"io"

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

// printSections writes tables for a terminal, or as JSON.
func (s settings) printSections(sections []report.Section, dir string) error {
	if s.GetBool("json") {
		return report.SectionsJSON(s.cmd.OutOrStdout(), sections, dir)
	}
	return s.print(report.Sections(sections) + "\nResults are in " + dir + "\n")
}
