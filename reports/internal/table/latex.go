package table

import (
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/internal/words"
)

// ownNumber is a title's "Table 4: ", which LaTeX would number once more.
var ownNumber = regexp.MustCompile(`(^|: )(Table|Figure) \d+\w?: `)

// plainWidth follows a bold number, and takes back what its fraction is wider than a plain one, so
// that the points stay in line.
const plainWidth = `\def\plainwidth#1{\sbox2{\textbf{#1}}\kern-\wd2\hphantom{#1}}`

// LaTeX writes a table that needs booktabs alone, and fits one column or two. A wide one is turned or split,
// and a long one goes on in further floats under the same number, since longtable fails in two columns.
func (t Table) LaTeX(w io.Writer) error {
	t = t.shown(words.MarkMath)
	if IsOff(t.Style.Notes) {
		t.Notes = nil
	}
	var out strings.Builder
	narrow, wide := t.pageSizes()
	forNarrow, forWide := t.fitOrTurn(narrow), t.fitOrTurn(wide)
	if forNarrow.turned {
		out.WriteString("% Needs \\usepackage{booktabs,graphicx}.\n")
	} else {
		out.WriteString("% Needs \\usepackage{booktabs}.\n")
	}
	if len(forWide.floats) < len(forNarrow.floats) || forNarrow.turned && !forWide.turned {
		fmt.Fprintf(&out, "%% The table stands here twice: for narrow pages, and in fewer parts for wide ones.\n\\ifdim\\textwidth<%gpt\n",
			wide.width)
		t.write(&out, forNarrow)
		out.WriteString("\\else\n")
		t.write(&out, forWide)
		out.WriteString("\\fi\n")
	} else {
		t.write(&out, forNarrow)
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// labels gives tab:NAME only to the first table of a document that has that name.
func (t Table) labels() string {
	if t.Label != "" {
		return `\label{` + t.Label + "}"
	}
	return fmt.Sprintf(`\label{tab:%s:%s}\ifcsname tabulab@tab:%[2]s\endcsname\else\expandafter\gdef\csname tabulab@tab:%[2]s\endcsname{}`+
		`\label{tab:%[2]s}\fi`, asciiOnly(atomicfile.SafeName(t.Experiment)), asciiOnly(t.Name))
}

func (t Table) write(out *strings.Builder, s setting) {
	const floatsAtOnce = 8 // LaTeX holds only so many back
	title := breakable(ownNumber.ReplaceAllString(t.Title, "$1"))
	caption := fmt.Sprintf("\\caption{%s}\n%s", title, t.labels())
	opening, closing := "[htbp]\n", ""
	if s.turned {
		opening, closing = "[p]\n\\centering\\rotatebox{90}{\\begin{minipage}{0.99\\textheight}\n", "\\end{minipage}}\n"
	}
	for at, f := range s.floats {
		if at > 0 && at%floatsAtOnce == 0 {
			out.WriteString("\\clearpage\n")
		}
		// A class may space its lines out for reviewers, which a full table has no room for.
		fmt.Fprintf(out, "\\begin{%s}%s\\centering\\linespread{1}\n%s\\smallskip\n", s.environment, opening, caption)
		fmt.Fprintf(out, "\\fontsize{%g}{%.1f}\\selectfont\\setlength{\\tabcolsep}{%gpt}%s\n",
			s.size.points, s.size.leading(), s.size.padding, plainWidth)
		t.tabular(out, f.blocks, f.first, f.end)
		if at == len(s.floats)-1 && len(t.Notes) > 0 {
			fmt.Fprintf(out, "\\par\\smallskip{\\raggedright %s\\par}\n", breakable(strings.Join(t.Notes, " ")))
		}
		fmt.Fprintf(out, "%s\\end{%s}\n", closing, s.environment)
		caption = fmt.Sprintf("\\addtocounter{table}{-1}\\caption{%s (continued)}", title)
	}
}

// breakable lets a paragraph break its overlong words.
func breakable(paragraph string) string {
	var pieces []string
	for word := range strings.FieldsSeq(paragraph) {
		var lines []string
		for _, line := range wrapped(word, maxTextEms) {
			lines = append(lines, latex(line))
		}
		pieces = append(pieces, strings.Join(lines, `\allowbreak{}`))
	}
	return strings.Join(pieces, " ")
}

func (t Table) tabular(out *strings.Builder, part []block, first, end int) {
	var columns []setColumn
	var alignment, groups, underlines, headers []string
	for _, b := range part {
		if b.heading == nil {
			groups = append(groups, "")
		} else {
			groups = append(groups, fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, len(b.columns), stacked(b.heading, "b", "c")))
			underlines = append(underlines, fmt.Sprintf(`\cmidrule(l{2pt}r{2pt}){%d-%d}`, len(columns)+1, len(columns)+len(b.columns)))
		}
		for _, column := range b.columns {
			columns = append(columns, column)
			alignment = append(alignment, column.alignment())
			headers = append(headers, stacked(column.header, "b", column.alignment()))
		}
	}
	fmt.Fprintf(out, "\\begin{tabular}{@{}%s@{}}\n\\toprule\n", strings.Join(alignment, ""))
	if underlines != nil {
		fmt.Fprintf(out, "%s \\\\\n%s\n", strings.Join(groups, " & "), strings.Join(underlines, ""))
	}
	fmt.Fprintf(out, "%s \\\\\n\\midrule\n", strings.Join(headers, " & "))
	for row := first; row < end; row++ {
		if row > first && t.Kind(row) != t.Kind(row-1) {
			out.WriteString("\\midrule\n")
		}
		var cells []string
		for _, column := range columns {
			cells = append(cells, column.set(column.Cells[row]))
		}
		fmt.Fprintf(out, "%s \\\\\n", strings.Join(cells, " & "))
	}
	out.WriteString("\\bottomrule\n\\end{tabular}\n")
}

func (c setColumn) alignment() string {
	if c.Numeric {
		return "r"
	}
	return "l"
}

func stacked(lines []string, anchor, alignment string) string {
	var escaped []string
	for _, line := range lines {
		escaped = append(escaped, latex(line))
	}
	if len(escaped) == 1 {
		return escaped[0]
	}
	return fmt.Sprintf(`\begin{tabular}[%s]{@{}%s@{}}%s\end{tabular}`, anchor, alignment, strings.Join(escaped, `\\ `))
}

func (c setColumn) lines(cell Cell) []string {
	shown := cell.Text + cell.Mark
	if c.Numeric {
		shown = minus(shown)
	}
	if ems(shown) <= maxTextEms {
		return []string{shown}
	}
	return wrapped(shown, maxTextEms)
}

func (c setColumn) set(cell Cell) string {
	_, fraction, isNumber := splitNumber(cell)
	if !c.Numeric || !isNumber {
		shown := stacked(c.lines(cell), "t", c.alignment())
		if cell.Best {
			return `\textbf{` + shown + "}"
		}
		return shown
	}
	shown := latex(minus(cell.Text))
	if cell.Best {
		shown = `\textbf{` + shown + "}"
	}
	if cell.Best && fraction != "" {
		shown += `\plainwidth{` + fraction + "}"
	}
	if cell.Mark != "" {
		shown += `\rlap{` + latex(cell.Mark) + "}"
	}
	padding := c.fraction[len(fraction):] + c.mark
	if padding != "" {
		shown += `\hphantom{` + latex(padding) + "}"
	}
	return shown
}

// Figure returns the float for a plot. Its caption is LaTeX already.
func Figure(experiment, name, caption string, isWide bool) string {
	environment := map[bool]string{false: "figure", true: "figure*"}[isWide]
	option := map[bool]string{true: `[width=\linewidth]`}[isWide]
	return fmt.Sprintf("\\begin{%s}\n\\centering\n\\includegraphics%s{plots/%s.pdf}\n\\caption{%s}\n\\label{fig:%s:%s}\n\\end{%[1]s}\n",
		environment, option, name, caption, asciiOnly(atomicfile.SafeName(experiment)), asciiOnly(name))
}
