// Package chart draws figures from plain data, with gonum/plot.
package chart

import (
	"fmt"
	"image"
	"image/png"
	"io"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Formats lists the image formats.
var Formats = []string{"png", "svg", "pdf"}

// Figure is a titled grid of panels.
type Figure struct {
	Name        string // of its file, without the extension
	Title, Note string
	Panels      []Panel
	Wide        bool // panels are twice as wide, one above the other
}

// Panel is one pair of axes with lines or a heat map, and the legend beside it.
type Panel struct {
	Title string
	X, Y  Axis
	Lines []Line
	Heat  *Heat
}

// Axis describes one axis.
type Axis struct {
	Label    string
	Names    []string // if set, the labels of the positions 0, 1, 2…
	Log      bool     // positions are log₁₀ of what the ticks show
	Min, Max float64  // both 0 to fit the data
}

// Line is one data series. It breaks at values that are not finite.
type Line struct {
	Label, Detail string // without a Label it stays out of the legend
	X, Y          []float64
	Low, High     []float64 // an optional band
	Style         Style
}

// Heat is a grid of values: Z[y][x], with NaN where there is none.
type Heat struct {
	Label string
	Z     [][]float64
}

// Sizes, in points.
const (
	plotWidth   = 470
	legendWidth = 190
	panelHeight = 340
	margin      = 10
	dpi         = 144
)

// Write draws the figure in one of Formats.
func (f Figure) Write(w io.Writer, format string) error {
	if format == "pdf" {
		f = f.spelt()
	}
	l := f.layout()
	switch format {
	case "png":
		c := vgimg.NewWith(vgimg.UseWH(l.width, l.height), vgimg.UseDPI(dpi))
		l.draw(draw.New(c))
		return png.Encode(w, paletted(c.Image().(*image.RGBA)))
	case "svg":
		c := vgsvg.New(l.width, l.height)
		l.draw(draw.New(c))
		_, err := c.WriteTo(w)
		return err
	case "pdf":
		c := vgpdf.New(l.width, l.height)
		l.draw(draw.New(c))
		_, err := c.WriteTo(w)
		return err
	}
	return fmt.Errorf("unknown image format %q; use one of %s", format, strings.Join(Formats, ", "))
}

// layout is a figure with its sizes settled.
type layout struct {
	Figure
	width, height       vg.Length
	header              vg.Length
	cellWidth, cellHigh vg.Length
	columns             int
	notes               []string
}

func (f Figure) layout() layout {
	l := layout{Figure: f, columns: min(2, max(1, len(f.Panels))), cellWidth: plotWidth + legendWidth, cellHigh: panelHeight}
	if f.Wide {
		l.columns, l.cellWidth = 1, 2*plotWidth+legendWidth
	}
	for _, p := range f.Panels {
		l.cellHigh = max(l.cellHigh, legendHeight(p.Lines)+4*margin)
		if p.Heat == nil {
			l.cellHigh = max(l.cellHigh, vg.Length(len(p.Y.Names)+6)*lineHeight)
		}
	}
	rows := (len(f.Panels) + l.columns - 1) / l.columns
	l.width = vg.Length(l.columns) * l.cellWidth
	l.notes = wrap(f.Note, noteText, l.width-2*margin)
	l.header = 2*margin + 16 + vg.Length(len(l.notes))*lineHeight
	l.height = l.header + vg.Length(rows)*l.cellHigh
	return l
}

func (l layout) draw(c draw.Canvas) {
	c.FillPolygon(paper, corners(c.Rectangle))
	at := vg.Point{X: margin, Y: l.height - margin}
	c.FillText(titleText, at, shorten(l.Title, titleText, l.width-2*margin))
	at.Y -= 20
	for _, note := range l.notes {
		c.FillText(noteText, at, note)
		at.Y -= lineHeight
	}
	for i, p := range l.Panels {
		left, top := vg.Length(i%l.columns)*l.cellWidth, l.height-l.header-vg.Length(i/l.columns)*l.cellHigh
		axes, side := c, c
		axes.Rectangle = rectangle(left+margin, top-l.cellHigh+margin, left+l.cellWidth-legendWidth-margin, top)
		side.Rectangle = rectangle(left+l.cellWidth-legendWidth, axes.Min.Y, left+l.cellWidth-margin/2, top-2*margin)
		drawPanel(p, axes, side)
	}
}

func rectangle(left, bottom, right, top vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: right, Y: top}}
}

func corners(r vg.Rectangle) []vg.Point {
	return []vg.Point{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}}
}
