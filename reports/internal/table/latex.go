package table

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// rowsPerFloat keeps a long table from running off its page.
const rowsPerFloat = 40

// LaTeX writes a booktabs table that compiles with that package alone. If graphicx is loaded too,
// a table that is too wide shrinks to the line.
func (t Table) LaTeX(w io.Writer) error {
	var out strings.Builder
	var layout string
	var headers []string
	for _, column := range t.Columns {
		align := map[bool]string{false: "l", true: "r"}[column.Numeric]
		layout += align
		header := latex(column.Header)
		if first, rest, split := strings.Cut(column.Header, " "); split && len(column.Header) > 8 {
			header = fmt.Sprintf(`\begin{tabular}[b]{@{}%s@{}}%s\\ %s\end{tabular}`, align, latex(first), latex(rest))
		}
		headers = append(headers, header)
	}
	out.WriteString("% Needs \\usepackage{booktabs}; with \\usepackage{graphicx}, a wide table shrinks to fit.\n")
	rows, caption := t.Rows(), fmt.Sprintf("\\caption{%s}\n\\label{tab:%s}", latex(t.Title), asciiOnly(t.Name))
	for more := true; more; caption = fmt.Sprintf("\\addtocounter{table}{-1}\\caption{%s (continued)}", latex(t.Title)) {
		fmt.Fprintf(&out, "\\begin{table}[htbp]\n\\centering\\small\n%s\n\\sbox0{\\begin{tabular}{%s}\n\\toprule\n%s \\\\\n\\midrule\n", caption, layout, strings.Join(headers, " & "))
		count := min(len(rows), rowsPerFloat)
		for _, row := range rows[:count] {
			t.latexRow(&out, row)
		}
		rows, more = rows[count:], len(rows) > count
		out.WriteString("\\bottomrule\n\\end{tabular}}\n\\ifdefined\\resizebox\\ifdim\\wd0>\\linewidth\\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi\\fi\n\\usebox0\n")
		if !more && len(t.Notes) > 0 {
			fmt.Fprintf(&out, "\\par\\smallskip{\\footnotesize\\raggedright %s\\par}\n", latex(strings.Join(t.Notes, " ")))
		}
		out.WriteString("\\end{table}\n")
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (t Table) latexRow(out *strings.Builder, row []Cell) {
	var cells []string
	for at, cell := range row {
		shown := latex(cell.Text)
		if t.Columns[at].Numeric {
			shown = latex(strings.ReplaceAll(cell.Text, "-", "−"))
		}
		if cell.Best {
			shown = `\textbf{` + shown + "}"
		}
		cells = append(cells, shown)
	}
	fmt.Fprintf(out, "%s \\\\\n", strings.Join(cells, " & "))
}

func asciiOnly(name string) string {
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII {
			return '-'
		}
		return r
	}, name)
}

// symbols spells what plain pdflatex would take for a command, or has no glyph for. Brackets and
// stars are braced, since a row that starts with one would be read as an argument of \\.
var symbols = func() map[rune]string {
	m := map[rune]string{
		'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
		'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
		'[': "{[}", ']': "{]}", '*': "{*}", '"': "''", '–': "--", '—': "---", '‘': "`", '’': "'", '“': "``", '”': "''", '…': `\ldots{}`,
		'−': "$-$", '±': `$\pm$`, '×': `$\times$`, '≤': `$\leq$`, '≥': `$\geq$`, '≠': `$\neq$`, '≈': `$\approx$`, '√': `$\surd$`,
		'∞': `$\infty$`, '→': `$\to$`, '·': `$\cdot$`, '°': `$^\circ$`, '²': "$^2$", '³': "$^3$", 'µ': `$\mu$`, '\u00a0': "~",
		'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
	}
	greek := strings.Fields(`alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon
		varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega`)
	for at, r := range []rune("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ") {
		m[r] = `$\` + greek[at] + "$"
	}
	return m
}()

var accents = map[rune]string{
	'\u0300': "`", '\u0301': "'", '\u0302': "^", '\u0303': "~", '\u0304': "=", '\u0306': "u", '\u0307': ".",
	'\u0308': `"`, '\u030a': "r", '\u030b': "H", '\u030c': "v", '\u0327': "c",
}

// latex turns text into ASCII that any engine and font encoding prints. A character that pdflatex
// has no glyph for becomes its code point.
func latex(s string) string {
	var out strings.Builder
	for _, r := range norm.NFC.String(OneLine(s)) {
		parts := []rune(norm.NFD.String(string(r)))
		switch {
		case symbols[r] != "":
			out.WriteString(symbols[r])
		case r <= unicode.MaxASCII:
			out.WriteRune(r)
		case len(parts) == 2 && parts[0] <= unicode.MaxASCII && accents[parts[1]] != "":
			fmt.Fprintf(&out, `\%s{%c}`, accents[parts[1]], parts[0])
		default:
			fmt.Fprintf(&out, "{[}U+%04X{]}", r)
		}
	}
	return out.String()
}
