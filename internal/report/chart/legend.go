package chart

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	swatchWidth = 30
	entryGap    = 4
	entryWidth  = legendWidth - swatchWidth - margin
)

func entryText(l Line) (labels, details []string) {
	if l.Label == "" {
		return nil, nil
	}
	return wrap(l.Label, tickText, entryWidth), wrap(l.Detail, detailText, entryWidth)
}

func legendHeight(lines []Line) (height vg.Length) {
	for _, l := range lines {
		if labels, details := entryText(l); len(labels) > 0 {
			height += vg.Length(len(labels)+len(details))*lineHeight + entryGap
		}
	}
	return height
}

// drawLegend lists the lines beside the axes, each with its settings under its name.
func drawLegend(c draw.Canvas, lines []Line) {
	at := vg.Point{X: c.Min.X + swatchWidth + 4, Y: c.Max.Y}
	for _, line := range lines {
		labels, details := entryText(line)
		if len(labels) == 0 {
			continue
		}
		y := at.Y - lineHeight/2
		if line.Y == nil {
			c.FillPolygon(line.Style.band(), corners(rectangle(c.Min.X, y-4, c.Min.X+swatchWidth, y+4)))
		} else if !line.Style.NoLine {
			c.StrokeLine2(line.Style.line(), c.Min.X, y, c.Min.X+swatchWidth, y)
		}
		if line.Style.Marker > 0 {
			c.DrawGlyphNoClip(line.Style.glyph(), vg.Point{X: c.Min.X + swatchWidth/2, Y: y})
		}
		for i, s := range append(labels, details...) {
			style := tickText
			if i >= len(labels) {
				style = detailText
			}
			c.FillText(style, at, s)
			at.Y -= lineHeight
		}
		at.Y -= entryGap
	}
}
