package results

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	ruleLine   = regexp.MustCompile("^(```|~~~|[|+:= -]*(---|===|:-|-:)[|+:= -]*$|\\\\(begin|end|caption|label|centering)\\b)")
	latexRule  = regexp.MustCompile(`\\(hline|(top|mid|bottom)rule|addlinespace|(cline|cmidrule)(\(\w*\))?\{[^}]*\})|\\\\(\[\w*\])?`)
	latexSpan  = regexp.MustCompile(`\\multicolumn\{(\d\d?)\}\{[^}]*\}([^&]*)`)
	latexStyle = regexp.MustCompile(`\\(multirow\{[^}]*\}\{[^}]*\}|(cell|text)?color(\[\w*\])?\{[^}]*\}|text(bf|it|sc|tt|` +
		`rm)?\b|math(bf|it|rm)|bm\b|boldsymbol|bf(series)?\b|emph|underline|num\b)|[${}]|</?(b|i|u|strong|em)>`)
	latexSigns = strings.NewReplacer(`\pm`, "±", `\%`, "%", `\_`, "_", `\#`, "#", `\infty`, "inf", `\dagger`, "†",
		`\ddagger`, "‡", `\ast`, "*", `\approx`, "≈", `\,`, " ", "~", " ")
	arffColumn  = regexp.MustCompile(`(?i)^@attribute\s+('[^']*'|"[^"]*"|\S+)`)
	arffSection = regexp.MustCompile(`(?im)^@data\s*$`)
)

// withoutMarkup blanks what Markdown, LaTeX and ARFF put around a table. Lines keep their numbers.
func withoutMarkup(data []byte) []byte {
	isARFF := strings.Contains(string(data), "@") && arffSection.Match(data)
	lines := strings.Split(string(data), "\n")
	var attributes []string
	for at, line := range lines {
		trimmed := strings.TrimSpace(line)
		switch {
		case ruleLine.MatchString(trimmed), isARFF && strings.HasPrefix(trimmed, "%"):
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
			lines[at] = latexSpan.ReplaceAllStringFunc(latexRule.ReplaceAllString(line, ""), spread)
		}
	}
	return []byte(strings.Join(lines, "\n"))
}

// spread turns a cell over several columns into one cell and empty ones.
func spread(span string) string {
	match := latexSpan.FindStringSubmatch(span)
	width, _ := strconv.Atoi(match[1])
	return `\text` + match[2] + strings.Repeat("&", max(0, width-1))
}

// unstyled removes the type styles from a name or a number.
func unstyled(cell string) string {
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
