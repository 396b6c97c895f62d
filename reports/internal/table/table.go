// Package table lays out tables for the terminal, Markdown, LaTeX and CSV.
package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// Table is a titled grid, stored by column.
type Table struct {
	Name       string // of its files
	Title      string
	Columns    []Column
	Kinds      []RowKind // by row; nil if all are Body
	Experiment string    // whose report it is in
	Label      string    // in LaTeX, in place of the usual ones
	Style      study.Presentation
	// Notes are what any reader must know. Advice is for whoever runs the experiment, and stays out of LaTeX.
	Notes, Advice []string
	// Numbers are those that running text can cite.
	Numbers []Citable
	// Findings say in words what it shows. A summary's Answer says who wins, and may repeat one of them.
	Findings, Answer []string
	BestFirst        []int // the rows of a summary
	// Role and Selection say what it is evidence of.
	Role      Role
	Selection study.Selection
	OfAGroup  bool // it has only some instances of that selection
	// Detail keeps it off the terminal, and folded in the HTML page.
	Detail bool
}

// Role is the question that a table answers.
type Role int

// The roles.
const (
	Other Role = iota
	Summary
	PairTests
	ByInstance
	Times
)

// Column is a header with its cells.
type Column struct {
	Group    string // a heading that it shares with its neighbours
	Header   string
	Key      string          // the header in CSV, if it differs
	Metric   string          // the name of the one that it shows, if any
	Meaning  string          // of that metric
	Better   instances.Sense // empty where neither direction is
	Numeric  bool
	DataOnly bool // it is in the CSV alone
	Cells    []Cell
}

// Cell is one entry of a column.
type Cell struct {
	Text  string
	Exact string // the text in CSV, if it differs
	Mark  string // follows the text, except in CSV
	Key   string // under which running text cites it
	Best  bool
	Of    *Origin // nil unless it stands for runs
}

// Citable is a number with its key, which begins with its table's name.
type Citable struct {
	Key string
	Cell
}

// Cite makes the numbers of some rows citable, under a table's name, the row's text and the column's key.
func (t *Table) Cite(name string, kind RowKind) {
	for at, row := range t.Rows() {
		key := name
		for c := 0; t.Kind(at) == kind && c < len(row); c++ {
			switch column, cell := t.Columns[c], row[c]; {
			case column.DataOnly || cell.Text == "":
			case !column.Numeric:
				key += "/" + cmp.Or(cell.Exact, cell.Text)
			default:
				column.Cells[at].Key = key + "/" + cmp.Or(column.Key, column.Header)
				t.Numbers = append(t.Numbers, Citable{column.Cells[at].Key, cell})
			}
		}
	}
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

// Shown returns the table as plain text shows it: without the columns that only its CSV has, and with mathematics in Unicode.
func (t Table) Shown() Table { return t.shown(words.PlainMath) }

// shown rewrites every text, if the style has mathematics.
func (t Table) shown(math func(string) string) Table {
	t.Columns = slices.DeleteFunc(slices.Clone(t.Columns), func(c Column) bool { return c.DataOnly })
	if !IsOn(t.Style.Math) {
		return t
	}
	t.Title, t.Style.Math = math(t.Title), nil
	for _, list := range []*[]string{&t.Notes, &t.Advice, &t.Findings, &t.Answer} {
		*list = slices.Clone(*list)
		for at, sentence := range *list {
			(*list)[at] = math(sentence)
		}
	}
	for at := range t.Columns {
		column := &t.Columns[at]
		column.Group, column.Header, column.Cells = math(column.Group), math(column.Header), slices.Clone(column.Cells)
		for row, cell := range column.Cells {
			column.Cells[row].Text = math(cell.Text)
		}
	}
	return t
}

// IsOn reads a switch of a style that is off by default.
func IsOn(setting *bool) bool { return setting != nil && *setting }

// IsOff reads one that is on by default.
func IsOff(setting *bool) bool { return setting != nil && !*setting }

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
