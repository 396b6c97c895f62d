package tables

import (
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/study"
)

var perInstanceKind = kind{Name: "per_instance", Help: "A row for each instance, and a column for each algorithm and metric", Keys: perInstance{}}

type perInstance struct {
	Chosen  bool     `json:"per_instance" help:"true chooses this kind"`
	Metrics []string `json:"metrics" help:"Its columns"`
	Facts   []string `json:"facts" help:"Instance facts to show"`
}

func (k perInstance) check(c *layout.Check, _ study.Table) {
	for _, fact := range k.Facts {
		c.Fact("facts", fact)
	}
	c.Metric("metrics", k.Metrics...)
}

func (k perInstance) add(b *builder, c *analysis.Comparison, t study.Table) {
	out := table.New(t.Name, t.Title, 1, "Instance")
	for _, instance := range c.Instances {
		out.Append(table.Cell{Text: instance.Name})
	}
	for _, fact := range k.Facts {
		column := table.Column{Header: fact, Numeric: true}
		for _, instance := range c.Instances {
			cell := table.Cell{Text: table.Missing}
			if v, known := instance.Facts[fact]; known {
				cell = table.Number(v, decimalsFor(analysis.Precise, []float64{v}))
			}
			column.Cells = append(column.Cells, cell)
		}
		out.Columns = append(out.Columns, column)
	}
	metrics := k.Metrics
	if metrics == nil {
		metrics = []string{study.MeanObjective}
	}
	for _, name := range metrics {
		metric := analysis.Named(name)
		out.Columns = append(out.Columns, metricColumns(c, metric)...)
		if c.AllUndefined(metric) > 0 {
			out.Columns = append(out.Columns, metricColumns(c, metric.Absolute)...)
			out.Notes = append(out.Notes, metric.Heading+" is undefined where the reference is too near 0, so the absolute error stands beside it.")
		}
	}
	if seeds := c.Seeds(); seeds != "" {
		out.Notes = append(out.Notes, "The "+seeds+".")
	}
	out.Notes = append(out.Notes, RunNotes(c)...)
	b.tables = append(b.tables, out)
}

// metricColumns marks the best of each row. It leaves out an algorithm that has no such figure at
// all, as a quoted one has no times.
func metricColumns(c *analysis.Comparison, metric *analysis.Metric) []table.Column {
	rows := make([][]float64, len(c.Instances))
	for i := range rows {
		for a := range c.Algorithms {
			rows[i] = append(rows[i], c.Value(metric, i, a))
		}
	}
	var out table.Table
	for _, algorithm := range c.Algorithms {
		column := table.Column{Header: algorithm.Label, Numeric: true}
		if metric != analysis.MeanObjective {
			column.Header += " " + metric.Heading
		}
		out.Columns = append(out.Columns, column)
	}
	all := slices.Concat(rows...)
	show, whole := printer(metric.Format, all), decimalsFor(metric.Format, all) == 0
	for i, row := range rows {
		if metric == analysis.MeanObjective && !whole { // instances differ in scale
			show = func(v float64) table.Cell { return table.Precise(v, table.Decimals(row, 5)) }
		}
		cells := table.Numbers("", row, show, c.SenseOn(metric, i)).Cells
		for a, e := range c.Entries[i] {
			if e.State == analysis.Failed && math.IsNaN(row[a]) {
				cells[a].Text = "failed"
			}
		}
		out.Append(cells...)
	}
	return slices.DeleteFunc(out.Columns, func(column table.Column) bool {
		return metric != analysis.MeanObjective && !slices.ContainsFunc(column.Cells, func(cell table.Cell) bool { return cell.Text != table.Missing })
	})
}
