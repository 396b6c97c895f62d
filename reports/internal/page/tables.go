package page

import (
	"fmt"
	"html"
	"html/template"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/internal/table"
)

// A browser takes about a second for so many cells.
const maxCells, maxCellsInATable = 60_000, 20_000

// shownTable is a table with its rows as HTML.
type shownTable struct {
	table.Table
	Groups     []table.Span // nil without any group
	Body, Foot []shownRow
	Cut        string // says what is left out
	Level      int    // of its heading
	Saved      bool   // it has files
	Source     string // its LaTeX, if the page has room
}

type shownRow struct {
	Cells    template.HTML
	Subtotal bool
}

func showTables(d *document.Document, runs *runData) [][]shownTable {
	const fewestRows = 12 // even when the page is full
	shown := make([][]shownTable, len(d.Parts))
	room := maxCells
	for at, p := range d.Parts {
		for _, t := range p.Blocks {
			t = t.Shown()
			s := showTable(t, d.Study.Name, max(fewestRows, min(room, maxCellsInATable)/len(t.Columns)), runs.cellAt[at])
			room -= len(s.Body) * len(t.Columns)
			shown[at] = append(shown[at], s)
		}
	}
	return shown
}

func showTable(t table.Table, experiment string, mostRows int, cellAt map[table.Origin]int) shownTable {
	s := shownTable{Table: t}
	if slices.ContainsFunc(t.Columns, func(c table.Column) bool { return c.Group != "" }) {
		s.Groups = t.Spans()
	}
	body := 0
	for row := range t.Columns[0].Cells {
		if t.Kind(row) == table.Foot {
			s.Foot = append(s.Foot, showRow(t, experiment, row, cellAt))
			continue
		}
		body++
		if body <= mostRows {
			s.Body = append(s.Body, showRow(t, experiment, row, cellAt))
		}
	}
	if body > mostRows {
		s.Cut = fmt.Sprintf("The page shows the first %d of %d rows; tables/%s.csv has all.", mostRows, body, t.Name)
	}
	return s
}

// showRow is written by hand, since a template takes too long over so many cells.
func showRow(t table.Table, experiment string, row int, cellAt map[table.Origin]int) shownRow {
	var out strings.Builder
	for _, column := range t.Columns {
		cell := column.Cells[row]
		out.WriteString("<td")
		if column.Numeric {
			out.WriteString(` class="n"`)
		}
		if cell.Key != "" {
			fmt.Fprintf(&out, ` title="%s"`, html.EscapeString(table.Citation(experiment, cell.Key)))
		}
		if cell.Of != nil {
			if at, listed := cellAt[*cell.Of]; listed {
				fmt.Fprintf(&out, ` data-cell="%d"`, at)
			}
		}
		shown := html.EscapeString(cell.Text)
		if cell.Best {
			shown = "<b>" + shown + "</b>"
		}
		out.WriteString(">" + shown + html.EscapeString(cell.Mark) + "</td>")
	}
	return shownRow{Cells: template.HTML(out.String()), Subtotal: t.Kind(row) == table.Subtotal}
}
