package reports

import (
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/study"
)

// instanceTable has a row for each instance, and a column for each algorithm and metric.
func instanceTable(c *analysis.Comparison, t study.Table) table.Table {
	out := table.New(t.Name, t.Title, 1, "Instance")
	for _, instance := range c.Instances {
		out.Append(table.Cell{Text: instance.Name})
	}
	for _, fact := range t.Facts {
		column := table.Column{Header: fact, Numeric: true}
		for _, instance := range c.Instances {
			cell := table.Cell{Text: table.Missing}
			if v, known := instance.Facts[fact]; known {
				cell = table.Number(v, decimalsFor(fact, []float64{v}))
			}
			column.Cells = append(column.Cells, cell)
		}
		out.Columns = append(out.Columns, column)
	}
	metrics := t.Metrics
	if metrics == nil {
		metrics = []string{study.MeanObjective}
	}
	for _, metric := range metrics {
		out.Columns = append(out.Columns, metricColumns(c, metric)...)
	}
	if seeds := c.Seeds(); seeds != "" {
		out.Notes = []string{"The " + seeds + "."}
	}
	return out
}

// metricColumns marks the best of each row. It leaves out an algorithm that has no such figure at
// all, as a quoted one has no times.
func metricColumns(c *analysis.Comparison, metric string) []table.Column {
	rows := make([][]float64, len(c.Instances))
	for i := range rows {
		for a := range c.Algorithms {
			rows[i] = append(rows[i], c.Value(metric, i, a))
		}
	}
	var out table.Table
	for _, algorithm := range c.Algorithms {
		column := table.Column{Header: algorithm.Label, Numeric: true}
		if metric != study.MeanObjective {
			column.Header += " " + analysis.Title(metric)
		}
		out.Columns = append(out.Columns, column)
	}
	decimals := decimalsFor(metric, slices.Concat(rows...))
	for i, row := range rows {
		sense, rowDecimals := c.Sense(metric), decimals
		if metric == study.MeanObjective && decimals > 0 { // instances differ in scale
			rowDecimals = table.Decimals(row, 5)
		}
		if metric == study.MeanObjective {
			sense = c.Instances[i].Sense
		}
		cells := table.Numbers("", row, rowDecimals, sense).Cells
		for a, e := range c.Entries[i] {
			if e.State == analysis.Failed && math.IsNaN(row[a]) {
				cells[a].Text = "failed"
			}
		}
		out.Append(cells...)
	}
	return slices.DeleteFunc(out.Columns, func(column table.Column) bool {
		return metric != study.MeanObjective && !slices.ContainsFunc(column.Cells, func(cell table.Cell) bool { return cell.Text != table.Missing })
	})
}
