// Package table lays out tables for the terminal, Markdown, LaTeX and CSV.
package table

import (
	"slices"
	"strings"
	"unicode"
)

// Table is a titled grid, stored by column.
type Table struct {
	Name    string // of its files
	Title   string
	Columns []Column
	Kinds   []RowKind // by row; nil if all are Body
	Notes   []string
	// Findings say in words what it shows.
	Findings []string
	// Detail keeps it off the terminal, and folded in the HTML page.
	Detail bool
}

// Column is a header with its cells.
type Column struct {
	Group    string // a heading that it shares with its neighbours
	Header   string
	Key      string // the header in CSV, if it differs
	Numeric  bool
	DataOnly bool // it is in the CSV alone
	Cells    []Cell
}

// Cell is one entry of a column.
type Cell struct {
	Text  string
	Exact string // the text in CSV, if it differs
	Mark  string // follows the text, except in CSV
	Best  bool
	Of    *Origin // nil unless it stands for runs
}

// Origin names the runs behind a cell.
type Origin struct{ Instance, Algorithm string }

// RowKind tells the rows of data from those that sum them up.
type RowKind int

// The kinds of row.
const (
	Body     RowKind = iota
	Subtotal         // ends a group of rows
	Foot
)

// Kind returns that of a row.
func (t Table) Kind(row int) RowKind {
	if t.Kinds == nil {
		return Body
	}
	return t.Kinds[row]
}

// FullHeader is the header with its group.
func (c Column) FullHeader() string { return strings.TrimSpace(c.Group + " " + c.Header) }

// Shown returns the table without the columns that only its CSV has.
func (t Table) Shown() Table {
	t.Columns = slices.DeleteFunc(slices.Clone(t.Columns), func(c Column) bool { return c.DataOnly })
	return t
}

// Span is neighbouring columns under one group heading, or one column without any.
type Span struct {
	Group        string
	First, Count int
}

// Spans splits the columns by their groups.
func (t Table) Spans() []Span {
	var spans []Span
	for at, column := range t.Columns {
		if last := len(spans) - 1; last >= 0 && column.Group != "" && spans[last].Group == column.Group {
			spans[last].Count++
		} else {
			spans = append(spans, Span{column.Group, at, 1})
		}
	}
	return spans
}

// Rows returns the cells row by row.
func (t Table) Rows() [][]Cell {
	rows := make([][]Cell, len(t.Columns[0].Cells))
	for r := range rows {
		for _, column := range t.Columns {
			rows[r] = append(rows[r], column.Cells[r])
		}
	}
	return rows
}

// OneLine replaces line breaks and other control characters, which could break a layout or steer a
// terminal.
func OneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

// New returns an empty table whose first columns hold text, and the others numbers.
func New(name, title string, textColumns int, headers ...string) Table {
	t := Table{Name: name, Title: title}
	for at, header := range headers {
		t.Columns = append(t.Columns, Column{Header: header, Key: strings.ToLower(header), Numeric: at >= textColumns})
	}
	return t
}

// Append adds a row.
func (t *Table) Append(row ...Cell) {
	for at, cell := range row {
		t.Columns[at].Cells = append(t.Columns[at].Cells, cell)
	}
}
