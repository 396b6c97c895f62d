// Package table lays out tables for the terminal, Markdown, LaTeX and CSV.
package table

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/words"
)

// Table is a titled grid, stored by column.
type Table struct {
	Name    string // of its files
	Title   string
	Columns []Column
	Notes   []string
	// Findings say in words what it shows.
	Findings []string
	// Detail keeps it off the terminal, and folded in the HTML page.
	Detail bool
}

// Column is a header with its cells.
type Column struct {
	Header  string
	Key     string // the header in CSV, if it differs
	Numeric bool
	Cells   []Cell
}

// Cell is one entry of a column.
type Cell struct {
	Text  string
	Exact string // the text in CSV, if it differs
	Best  bool
}

// Missing stands for an undefined value.
const Missing = "–"

// Words returns a column of text.
func Words(header string, entries []string) Column {
	column := Column{Header: header}
	for _, word := range entries {
		column.Cells = append(column.Cells, Cell{Text: word})
	}
	return column
}

// PValue returns a cell with two significant digits.
func PValue(p float64) Cell {
	if math.IsNaN(p) {
		return Cell{Text: Missing}
	}
	return Cell{Text: words.PValue(p), Exact: text.Number(p)}
}

// Interval returns a cell with both ends in brackets.
func Interval(low, high float64, decimals int) Cell {
	if math.IsNaN(low) || math.IsNaN(high) {
		return Cell{Text: Missing}
	}
	return Cell{Text: "[" + Signed(low, decimals).Text + ", " + Signed(high, decimals).Text + "]"}
}

// Signed is Number for a value whose sign matters. It may be infinite, and is never rounded to 0.
func Signed(v float64, decimals int) Cell {
	if math.IsInf(v, 0) {
		return Cell{Text: strings.Replace(strings.TrimPrefix(fmt.Sprint(v), "+"), "Inf", "∞", 1), Exact: fmt.Sprint(v)}
	}
	return withDigits(v, decimals, 1)
}

// Precise is Number, but shows at least three significant digits of a value that is not whole.
func Precise(v float64, decimals int) Cell { return withDigits(v, decimals, 3) }

func withDigits(v float64, decimals, digits int) Cell {
	cell := Number(v, decimals)
	if v != math.Trunc(v) && math.Abs(v) < math.Pow10(digits-1-decimals) {
		cell.Text = strconv.FormatFloat(v, 'g', 3, 64)
	}
	return cell
}

// Number returns a cell with that many decimals. NaN is a missing value.
func Number(v float64, decimals int) Cell {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return Cell{Text: Missing}
	}
	shown := strconv.FormatFloat(v, 'f', decimals, 64)
	if size := math.Abs(v); size >= 1e15 || size >= 1e11 && decimals > 0 || decimals >= maxDecimals && size != 0 && size < 1e-5 {
		shown = strconv.FormatFloat(v, 'e', 4, 64)
	} else if strings.Trim(shown, "-0.") == "" {
		shown = strings.TrimPrefix(shown, "-")
	}
	return Cell{Text: shown, Exact: text.Number(v)}
}

const maxDecimals = 8

// Decimals returns how many decimals show the largest value with that many digits, but at least two.
func Decimals(values []float64, digits int) int {
	largest := 0.0
	for _, v := range values {
		if size := math.Abs(v); size > largest && !math.IsInf(v, 0) {
			largest = size
		}
	}
	if largest == 0 {
		return 2
	}
	return min(max(2, digits-1-int(math.Floor(math.Log10(largest)))), maxDecimals)
}

// Numbers returns a column in which, given a sense, the best values are marked.
func Numbers(header string, values []float64, show func(float64) Cell, sense instances.Sense) Column {
	column := Column{Header: header, Numeric: true}
	for at, best := range Best(values, sense) {
		cell := show(values[at])
		cell.Best = best
		column.Cells = append(column.Cells, cell)
	}
	return column
}

// Best marks the values that tie the best one. It marks none without a sense or a rival.
func Best(values []float64, sense instances.Sense) []bool {
	best := math.NaN()
	for _, v := range values {
		if math.IsNaN(best) || sense.Better(v, best) {
			best = v
		}
	}
	marks := make([]bool, len(values))
	for at, v := range values {
		marks[at] = sense != "" && len(values) > 1 && instances.Tie(v, best)
	}
	return marks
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

func (t Table) render(w io.Writer, with tw.Renderer, header func(string) string, show func(Cell) string) error {
	var headers []string
	var alignment tw.Alignment
	for _, column := range t.Columns {
		headers, alignment = append(headers, header(column.Header)), append(alignment, tw.AlignLeft)
		if column.Numeric {
			alignment[len(alignment)-1] = tw.AlignRight
		}
	}
	out := tablewriter.NewTable(w, tablewriter.WithRenderer(with), tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithAlignment(alignment))
	out.Header(headers)
	for _, row := range t.Rows() {
		var cells []string
		for _, cell := range row {
			cells = append(cells, show(cell))
		}
		if err := out.Append(cells); err != nil {
			return err
		}
	}
	return out.Render()
}

// Terminal writes the table with its title and notes. Long headers take two lines.
func (t Table) Terminal(w io.Writer) error {
	fmt.Fprintln(w, OneLine(t.Title))
	twoLines := func(header string) string {
		header = OneLine(header)
		if at := strings.IndexByte(header, ' '); at > 0 && len(header) > 8 {
			return header[:at] + "\n" + header[at+1:]
		}
		return header
	}
	err := t.render(w, renderer.NewBlueprint(), twoLines, func(cell Cell) string { return OneLine(cell.Text) })
	for _, note := range t.Notes {
		fmt.Fprintln(w, OneLine(note))
	}
	return err
}

var markdownEscapes = strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "]", `\]`,
	"<", "&lt;", ">", "&gt;", "&", "&amp;", "#", `\#`, "~", `\~`, "$", `\$`)

func markdown(s string) string { return markdownEscapes.Replace(OneLine(s)) }

// Markdown writes the table with its best values in bold.
func (t Table) Markdown(w io.Writer) error {
	fmt.Fprintf(w, "**%s**\n\n", markdown(t.Title))
	err := t.render(w, renderer.NewMarkdown(), markdown, func(cell Cell) string {
		if cell.Best {
			return "**" + markdown(cell.Text) + "**"
		}
		return markdown(cell.Text)
	})
	for _, note := range t.Notes {
		fmt.Fprintf(w, "\n%s\n", markdown(note))
	}
	return err
}

// CSV writes the table with its numbers in full.
func (t Table) CSV(w io.Writer) error {
	rows := [][]string{nil}
	for _, column := range t.Columns {
		rows[0] = append(rows[0], cmp.Or(column.Key, column.Header))
	}
	for _, row := range t.Rows() {
		var cells []string
		for _, cell := range row {
			if cell.Text == Missing {
				cell.Text = ""
			}
			cells = append(cells, cmp.Or(cell.Exact, cell.Text))
		}
		rows = append(rows, cells)
	}
	return text.WriteCSV(w, rows)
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
