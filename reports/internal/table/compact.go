package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/tabulab/tabulab/reports/internal/words"
)

// Wrap breaks a text into at most so many lines of a terminal, and marks a cut with an ellipsis.
func Wrap(text string, width, most int) (lines []string) {
	for rest := strings.TrimSpace(OneLine(text)); rest != "" && len(lines) < most; {
		if runewidth.StringWidth(rest) <= width || len(lines)+1 == most {
			return append(lines, runewidth.Truncate(rest, width, "…"))
		}
		line := runewidth.Truncate(rest, width, "")
		if at := strings.LastIndexByte(rest[:min(len(line)+1, len(rest))], ' '); at > 0 {
			line = rest[:at]
		}
		lines, rest = append(lines, line), strings.TrimSpace(rest[len(line):])
	}
	return lines
}

// Compact sets a summary without rules, the best first, in at most so many lines of that width. It says what has no room.
func (t Table) Compact(width, height int) []string {
	const headerLines, gap = 2, 2
	rows := t.BestFirst
	columns := t.compactColumns(rows, width/2)
	fitting, used := 1, runewidth.StringWidth(columns[0][0])
	for ; fitting < len(columns) && used+gap+runewidth.StringWidth(columns[fitting][0]) <= width; fitting++ {
		used += gap + runewidth.StringWidth(columns[fitting][0])
	}
	var lacking []string
	if room := height - headerLines; len(rows) > room || len(rows) == room && fitting < len(columns) {
		rows = rows[:max(0, room-1)]
		lacking = append(lacking, words.Count(len(t.BestFirst)-len(rows), "more algorithm"))
	}
	if fitting < len(columns) {
		lacking = append(lacking, words.Count(len(columns)-fitting, "more column"))
	}
	lines := make([]string, headerLines+len(rows))
	for at := range lines {
		for _, column := range columns[:fitting] {
			lines[at] += column[at] + strings.Repeat(" ", gap)
		}
		lines[at] = strings.TrimRight(lines[at], " ")
	}
	if lacking != nil {
		lines = append(lines, Wrap(fmt.Sprintf("The report has %s.", words.Series(lacking)), width, 1)...)
	}
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}

// compactColumns returns each column's two lines of header and its cells, padded alike.
func (t Table) compactColumns(rows []int, widest int) (columns [][]string) {
	for _, column := range t.Columns {
		texts := []string{"", OneLine(column.Header)}
		if first, rest, found := strings.Cut(texts[1], " "); found && len(texts[1]) > 8 {
			texts = []string{first, rest}
		}
		for _, row := range rows {
			texts = append(texts, OneLine(column.Cells[row].Text+column.Cells[row].Mark))
		}
		width := 0
		for at, text := range texts {
			if over := runewidth.StringWidth(text) - widest; over > 0 { // the labels of a grid differ at their ends
				head := runewidth.Truncate(text, widest/3, "")
				texts[at] = head + runewidth.TruncateLeft(text[len(head):], over+1, "…")
			}
			width = max(width, runewidth.StringWidth(texts[at]))
		}
		for at, text := range texts {
			if texts[at] = runewidth.FillRight(text, width); column.Numeric {
				texts[at] = runewidth.FillLeft(text, width)
			}
		}
		columns = append(columns, texts)
	}
	return columns
}
