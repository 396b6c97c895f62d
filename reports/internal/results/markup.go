package results

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
)

var (
	ruleLine = regexp.MustCompile("^(```|~~~|[|+:= -]*(---|===|:-|-:|- *\\| *-)[|+:= -]*$|" +
		"\\\\(begin|end(first|last)?(head|foot)?|caption|label|centering)\\b)")
	latexRule  = regexp.MustCompile(`\\(hline|(top|mid|bottom)rule|addlinespace|(cline|cmidrule)(\(\w*\))?\{[^}]*\})|\\\\(\[\w*\])?`)
	latexSpan  = regexp.MustCompile(`\\multicolumn\{(\d\d?)\}\{[^}]*\}([^&]*)`)
	latexStyle = regexp.MustCompile(`\\(multirow\{[^}]*\}\{[^}]*\}|(cell|text)?color(\[\w*\])?\{[^}]*\}|text(bf|it|sc|tt|` +
		`rm)?\b|math(bf|it|rm)|bm\b|boldsymbol|bf(series)?\b|emph|underline|num\b|tiny\b|small\b|(script|footnote)size|` +
		`rowcolor(\[\w*\])?\{[^}]*\})|` +
		`[${}]|</?(b|i|u|strong|em|code|ins|mark)>`)
	latexRows    = regexp.MustCompile(`\\multirow\{(\d\d?)\}`)
	lineBreak    = regexp.MustCompile(`(?i)\s*(</?br ?/?>|\n)\s*`)
	markdownLink = regexp.MustCompile(`\[([^\[\]]+)\]\([^()\s]*\)`)
	latexSigns   = strings.NewReplacer(escapedAmpersand, "&", `\pm`, "±", `\%`, "%", `\_`, "_", `\#`, "#", `\infty`, "inf", `\dagger`, "†",
		`\ddagger`, "‡", `\ast`, "*", `\approx`, "≈", `\,`, " ", "~", " ")
	arffColumn  = regexp.MustCompile(`(?i)^@attribute\s+('[^']*'|"[^"]*"|\S+)`)
	arffSection = regexp.MustCompile(`(?im)^@data\s*$`)
)

// escapedAmpersand stands for LaTeX's \& until the cells are split.
const escapedAmpersand = `\ampersand{}`

var latexEscapes = strings.NewReplacer(`\&`, escapedAmpersand, "~ &", "&", "~&", "&")

// withoutMarkup blanks what Markdown, LaTeX and ARFF put around a table. Lines keep their numbers.
func withoutMarkup(data []byte) []byte {
	isARFF := strings.Contains(string(data), "@") && arffSection.Match(data)
	lines := strings.Split(string(data), "\n")
	var attributes []string
	var spanning []rowSpan
	isLaTeX := bytes.Contains(data, []byte(`\begin{`))
	for at, line := range lines {
		trimmed := strings.TrimSpace(line)
		switch {
		case ruleLine.MatchString(trimmed), (isARFF || isLaTeX) && strings.HasPrefix(trimmed, "%"):
			lines[at] = ""
		case isARFF && strings.EqualFold(trimmed, "@data"):
			lines[at] = strings.Join(attributes, ",")
		case isARFF && strings.HasPrefix(trimmed, "@"):
			if match := arffColumn.FindStringSubmatch(trimmed); match != nil {
				attributes = append(attributes, strings.Trim(match[1], `'"`))
			}
			lines[at] = ""
		case strings.HasPrefix(trimmed, "|"):
			lines[at] = trimmed[1:]
		case strings.HasPrefix(trimmed, `\`) || strings.Contains(line, "&"):
			lines[at] = latexSpan.ReplaceAllStringFunc(latexRule.ReplaceAllString(latexEscapes.Replace(line), ""), spread)
			lines[at], spanning = fillSpannedRows(lines[at], spanning)
		}
	}
	return []byte(strings.Join(lines, "\n"))
}

// rowSpan is a cell that also stands for those below it.
type rowSpan struct {
	column, rowsLeft int
	cell             string
}

func fillSpannedRows(line string, spanning []rowSpan) (string, []rowSpan) {
	cells := strings.Split(line, "&")
	if len(cells) == 1 {
		return line, spanning
	}
	var next []rowSpan
	for column, cell := range cells {
		if match := latexRows.FindStringSubmatch(cell); match != nil {
			rows, _ := strconv.Atoi(match[1])
			next = append(next, rowSpan{column, rows - 1, cell})
		}
	}
	for _, s := range spanning {
		if s.rowsLeft > 0 && s.column < len(cells) && strings.TrimSpace(cells[s.column]) == "" {
			cells[s.column], next = s.cell, append(next, rowSpan{s.column, s.rowsLeft - 1, s.cell})
		}
	}
	return strings.Join(cells, "&"), next
}

// spread turns a cell over several columns into one cell and empty ones.
func spread(span string) string {
	match := latexSpan.FindStringSubmatch(span)
	width, _ := strconv.Atoi(match[1])
	return `\text` + match[2] + strings.Repeat("&", max(0, width-1))
}

// unstyled removes the type styles from a name or a number.
func unstyled(cell string) string {
	if strings.ContainsAny(cell, "<\n") {
		cell = lineBreak.ReplaceAllString(cell, " ")
	}
	if strings.Contains(cell, "](") {
		cell = markdownLink.ReplaceAllString(cell, "$1")
	}
	if strings.ContainsAny(cell, `\$`) || strings.Contains(cell, "</") {
		cell = strings.TrimSpace(latexStyle.ReplaceAllString(latexSigns.Replace(cell), ""))
	}
	for _, mark := range []string{"**", "__", "`"} {
		if strings.HasPrefix(cell, mark) && strings.Count(cell, mark) == 2 {
			cell = strings.ReplaceAll(cell, mark, "")
		}
	}
	return cell
}
