package chart

import (
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

const lineHeight = 12

var (
	titleText  = textStyle(15, ink)
	panelText  = textStyle(12.5, ink)
	labelText  = textStyle(11, ink)
	tickText   = textStyle(10, ink)
	noteText   = textStyle(10, rgb(0x505050))
	detailText = textStyle(9, rgb(0x505050))
)

// latin spells out what the PDF backend's encoding lacks.
var latin = strings.NewReplacer(
	"α", "alpha", "β", "beta", "γ", "gamma", "σ", "sigma", "λ", "lambda", "θ", "theta", "φ", "phi", "ε", "eps",
	"−", "-", "–", "-", "…", "...", "×", "x", "µ", "u", "²", "^2", "·", "*",
)

// spelt returns a copy of the figure with all its text put through latin.
func (f Figure) spelt() Figure {
	f.Panels = slices.Clone(f.Panels)
	texts := []*string{&f.Title, &f.Note}
	for i := range f.Panels {
		p := &f.Panels[i]
		p.Lines, p.Y.Names = slices.Clone(p.Lines), slices.Clone(p.Y.Names)
		texts = append(texts, &p.Title, &p.X.Label, &p.Y.Label)
		for j := range p.Lines {
			texts = append(texts, &p.Lines[j].Label, &p.Lines[j].Detail)
		}
		for j := range p.Y.Names {
			texts = append(texts, &p.Y.Names[j])
		}
	}
	for _, s := range texts {
		*s = latin.Replace(*s)
	}
	return f
}

func textStyle(size vg.Length, c color.Color) text.Style {
	return text.Style{
		Color: c, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		YAlign: text.YTop, Handler: plot.DefaultTextHandler,
	}
}

// wrap breaks s at spaces into lines of at most the given width.
func wrap(s string, style text.Style, width vg.Length) (lines []string) {
	for word := range strings.FieldsSeq(s) {
		if last := len(lines) - 1; last >= 0 && style.Width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, shorten(word, style, width))
		}
	}
	return lines
}

// shorten cuts s to the given width, with an ellipsis.
func shorten(s string, style text.Style, width vg.Length) string {
	for runes := []rune(s); len(runes) > 0 && style.Width(s) > width; {
		runes = runes[:len(runes)*19/20]
		s = string(runes) + "..."
	}
	return s
}
