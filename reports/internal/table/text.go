package table

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/words"
)

func (t Table) render(w io.Writer, with tw.Renderer, header func(Column) string, show func(Cell) string) error {
	var headers []string
	var alignment tw.Alignment
	for _, column := range t.Columns {
		headers, alignment = append(headers, header(column)), append(alignment, tw.AlignLeft)
		if column.Numeric {
			alignment[len(alignment)-1] = tw.AlignRight
		}
	}
	out := tablewriter.NewTable(w, tablewriter.WithRenderer(with), tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithAlignment(alignment))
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
	t = t.Shown()
	fmt.Fprintln(w, OneLine(t.Title))
	twoLines := func(column Column) string {
		header := OneLine(column.Header)
		if column.Group != "" {
			return OneLine(column.Group) + "\n" + header
		}
		if at := strings.IndexByte(header, ' '); at > 0 && len(header) > 8 {
			return header[:at] + "\n" + header[at+1:]
		}
		return header
	}
	err := t.render(w, renderer.NewBlueprint(), twoLines, func(cell Cell) string { return OneLine(cell.Text + cell.Mark) })
	for _, note := range slices.Concat(t.Notes, t.Advice) {
		fmt.Fprintln(w, OneLine(note))
	}
	return err
}

var markdownEscapes = strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "]", `\]`,
	"<", "&lt;", ">", "&gt;", "&", "&amp;", "#", `\#`, "~", `\~`, "$", `\$`)

func markdown(s string) string {
	var out strings.Builder
	for piece, isMath := range words.Pieces(OneLine(s)) {
		if isMath {
			out.WriteString("$" + strings.ReplaceAll(piece, "|", `\vert `) + "$")
		} else {
			out.WriteString(markdownEscapes.Replace(piece))
		}
	}
	return out.String()
}

// Markdown writes the table with its best values in bold.
func (t Table) Markdown(w io.Writer) error {
	t = t.shown(words.MarkMath)
	fmt.Fprintf(w, "**%s**\n\n", markdown(t.Title))
	err := t.render(w, renderer.NewMarkdown(), func(column Column) string { return markdown(column.FullHeader()) }, func(cell Cell) string {
		if cell.Best {
			return "**" + markdown(cell.Text) + "**" + markdown(cell.Mark)
		}
		return markdown(cell.Text + cell.Mark)
	})
	for _, note := range slices.Concat(t.Notes, t.Advice) {
		fmt.Fprintf(w, "\n%s\n", markdown(note))
	}
	return err
}

// CSV writes the rows of data, with their numbers in full.
func (t Table) CSV(w io.Writer) error {
	return t.csv(w, func(kind RowKind) bool { return kind == Body })
}

// TotalsCSV writes the other rows, which would spoil a sum over the data.
func (t Table) TotalsCSV(w io.Writer) error {
	return t.csv(w, func(kind RowKind) bool { return kind != Body })
}

func (t Table) csv(w io.Writer, takes func(RowKind) bool) error {
	rows := [][]string{nil}
	for _, column := range t.Columns {
		rows[0] = append(rows[0], cmp.Or(column.Key, column.Header))
	}
	for at, row := range t.Rows() {
		if !takes(t.Kind(at)) {
			continue
		}
		var cells []string
		for _, cell := range row {
			written := cmp.Or(cell.Exact, cell.Text)
			if written == Missing {
				written = ""
			}
			cells = append(cells, written)
		}
		rows = append(rows, cells)
	}
	return text.WriteCSV(w, rows)
}
