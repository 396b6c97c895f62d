package results

import (
	"regexp"
	"slices"
	"strings"
)

// span is the lines of a table in a document.
type span struct {
	first, end int
	title      string
}

var (
	markdownRule = regexp.MustCompile(`^[\s|:-]*-\s*:?\s*\|[\s|:-]*$`)
	markdownHead = regexp.MustCompile(`^\s*#+ +\**(.*?)\**\s*$`)
	latexTable   = regexp.MustCompile(`^[^%]*\\(begin|end)\{(tabular[*xy]?|longtable|tabu|tblr)\}`)
	latexCaption = regexp.MustCompile(`\\caption(?:\[.*?\])?\{(.*)\}`)
)

// tableSpans finds the tables of a Markdown or LaTeX document. It is nil for any other text.
func tableSpans(lines []string) (spans []span) {
	title, depth := "", 0
	for at := 0; at < len(lines); at++ {
		line := lines[at]
		if !strings.ContainsAny(line, `|\#`) {
			continue
		}
		for _, titled := range []*regexp.Regexp{markdownHead, latexCaption} {
			if match := titled.FindStringSubmatch(line); match != nil {
				title = match[1]
			}
		}
		switch edge := latexTable.FindStringSubmatch(line); {
		case edge != nil && strings.Contains(line, `\begin{tab`) && strings.Contains(line, `\end{tab`): // in a cell
		case edge != nil && edge[1] == "begin":
			if depth++; depth == 1 {
				spans, title = append(spans, span{at, len(lines), title}), ""
			}
		case edge != nil && depth > 0:
			if depth--; depth == 0 {
				spans[len(spans)-1].end = at + 1
			}
		case depth == 0 && at > 0 && markdownRule.MatchString(line) && strings.Contains(lines[at-1], "|"):
			first := at - 1
			for first > 0 && strings.Contains(lines[first-1], "|") {
				first--
			}
			for at+1 < len(lines) && (strings.Contains(lines[at+1], "|") || ruleLine.MatchString(strings.TrimSpace(lines[at+1]))) {
				at++
			}
			spans = append(spans, span{first, at + 1, title})
		}
	}
	return spans
}

// joinContinued groups the spans into tables. One goes on in the next if that has its header, and other rows.
func joinContinued(lines []string, spans []span) (tables [][]span) {
	var header string
	var names []string
	for _, s := range spans {
		ownHeader, ownNames := outline(lines[s.first:s.end])
		if tables == nil || ownHeader != header || slices.ContainsFunc(ownNames, func(name string) bool { return slices.Contains(names, name) }) {
			tables, header, names = append(tables, nil), ownHeader, nil
		}
		tables[len(tables)-1], names = append(tables[len(tables)-1], s), append(names, ownNames...)
	}
	return tables
}

// outline returns the first row of a table, and the names of the rows of results.
func outline(lines []string) (header string, names []string) {
	for line := range strings.Lines(string(withoutMarkup([]byte(strings.Join(lines, "\n"))))) {
		at := strings.IndexAny(line, "|&")
		if at < 0 {
			continue
		}
		cells := strings.FieldsFunc(line[at:], func(c rune) bool { return c == '|' || c == '&' })
		name, hasResult := strings.TrimSpace(line[:at]), slices.ContainsFunc(cells, func(c string) bool { return isResult(strings.TrimSpace(c)) })
		if header == "" {
			header = strings.Join(strings.Fields(line), "")
		} else if name != "" && hasResult && !isSummary(name) {
			names = append(names, name)
		}
	}
	return header, names
}
