package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// console writes warnings to stderr, and progress too if that is a terminal.
type console struct {
	w        io.Writer
	progress bool
}

func newConsole(stderr io.Writer, quiet bool) *console {
	f, ok := stderr.(*os.File)
	return &console{w: stderr, progress: ok && !quiet && term.IsTerminal(int(f.Fd()))}
}

func (c *console) Warn(message string) { fmt.Fprintln(c.w, "warning:", message) }

// Progress ignores the bar's errors: a broken terminal must not stop a run.
func (c *console) Progress(label string, total int) (step, done func()) {
	if !c.progress || total == 0 {
		return func() {}, func() {}
	}
	bar := progressbar.NewOptions(total,
		progressbar.OptionSetWriter(c.w), progressbar.OptionSetDescription(label), progressbar.OptionShowCount(),
		progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetWidth(30), progressbar.OptionClearOnFinish())
	return func() { _ = bar.Add(1) }, func() { _ = bar.Finish() }
}
