package report

import (
	"regexp"
	"slices"
	"strings"
)

var (
	latexEscaper = strings.NewReplacer(
		`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
		"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `$<$`, ">", `$>$`, "|", `$|$`, "[", `{[}`, "*", `{*}`,
		"α", `$\alpha$`, "β", `$\beta$`, "γ", `$\gamma$`, "σ", `$\sigma$`, "λ", `$\lambda$`, "θ", `$\theta$`, "µ", `$\mu$`,
		"−", `$-$`, "·", `$\cdot$`, "²", `$^2$`, "⁻¹", `$^{-1}$`,
	)
	minusSign = regexp.MustCompile(`(^|[ (])-(\d)`)
)

// LaTeX sets tables as floats that need no package.
func LaTeX(sections ...Section) string {
	var b strings.Builder
	row := func(cells []string) {
		for i, c := range cells {
			if i > 0 {
				b.WriteString(" & ")
			}
			b.WriteString(minusSign.ReplaceAllString(latexEscaper.Replace(c), "$1$$-$$$2"))
		}
		b.WriteString(` \\` + "\n")
	}
	for _, s := range sections {
		columns := ""
		for c := range s.Table.Header {
			columns += map[bool]string{true: "l", false: "r"}[slices.Contains(s.Table.Text, c)]
		}
		b.WriteString("\\begin{table}\n\\centering\\footnotesize\n\\caption{" + latexEscaper.Replace(s.Title) + "}\n\\begin{tabular}{" + columns + "}\n\\hline\n")
		row(s.Table.Header)
		b.WriteString("\\hline\n")
		for _, cells := range s.Table.Rows {
			row(cells)
		}
		b.WriteString("\\hline\n\\end{tabular}\n\\end{table}\n\n")
	}
	return b.String()
}
