package tables

import (
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

var perInstanceKind = kind{Name: "per_instance", Help: "A row for each instance, and a column for each algorithm and metric",
	Keys: perInstance{}}

type perInstance struct {
	Chosen  bool     `json:"per_instance" help:"true chooses this kind"`
	Metrics []string `json:"metrics" help:"Its columns"`
	Facts   []string `json:"facts" help:"Instance facts to show"`
	Columns []string `json:"columns" help:"Under each algorithm, with totals: best, mean, median, worst, std, hits or any metric"`
	tested
}

func (k perInstance) check(c *layout.Check, t study.Table) {
	k.tested.check(c, t)
	for at, name := range k.Columns {
		if analysis.SeedStatistics[name] == nil {
			c.Metric("columns", name)
		}
		if slices.Contains(k.Columns[:at], name) {
			c.Faultf("columns", "`%s` is listed twice", name)
		}
	}
	if k.Columns != nil && k.Metrics != nil {
		c.Faultf("metrics", "a table has either `columns` or `metrics`; `columns` takes metrics too")
	}
	if k.Columns == nil && k.tested != (tested{}) {
		c.Warnf("per_instance", "without `columns`, this table has no tests")
	}
	for _, fact := range k.Facts {
		c.Fact("facts", fact)
	}
	c.Metric("metrics", k.Metrics...)
}

func (k perInstance) add(b *builder, c *analysis.Comparison, t study.Table) {
	if k.Columns != nil {
		b.tables = append(b.tables, k.journalTable(b, c, t))
		return
	}
	out := table.Table{Name: t.Name, Title: t.Title, Role: table.ByInstance, Columns: k.stub(c)}
	names := k.Metrics
	if names == nil {
		names = []string{study.MeanObjective}
	}
	metrics := metricsNamed(c, names)
	for _, metric := range metrics {
		out.Columns = append(out.Columns, metricColumns(c, metric)...)
		if c.AllUndefined(metric) > 0 {
			out.Notes = append(out.Notes,
				c.Heading(metric)+" is undefined where the reference is too near 0, so the absolute error stands beside it.")
		}
	}
	reducesSeeds := func(m *analysis.Metric) bool { return m.Basis != analysis.OnRuns || !m.Over.Sums() }
	if seeds := c.Seeds(); seeds != "" && slices.ContainsFunc(metrics, reducesSeeds) {
		out.Notes = append(out.Notes, "The "+seeds+".")
	}
	onAttempts := func(m *analysis.Metric) bool { return m.Basis == analysis.OnAttempts } // their cells keep a number after a failure
	if failed := c.Count().Failed; failed > 0 && slices.ContainsFunc(metrics, onAttempts) {
		out.Notes = append(out.Notes, words.Count(failed, "run")+" failed; a failure counts as unsolved.")
	}
	out.Notes = slices.Concat(out.Notes, sourceNotes(c), RunNotes(c), stoppedNotes(c, metrics...))
	Dress(&out, c)
	b.tables = append(b.tables, out)
}

func (k perInstance) groupsRows() bool { return k.Columns != nil }

// stub is the columns that describe the instances.
func (k perInstance) stub(c *analysis.Comparison) []table.Column {
	columns := []table.Column{{Header: "Instance", Key: "instance"}}
	for _, instance := range c.Instances {
		columns[0].Cells = append(columns[0].Cells, table.Cell{Text: instance.Name})
	}
	for _, fact := range k.Facts {
		column := table.Column{Header: fact, Numeric: true}
		for _, instance := range c.Instances {
			cell := table.Cell{Text: table.Missing}
			if v, known := instance.Facts[fact]; known {
				cell = table.Precise(v, decimalsFor(analysis.Precise, []float64{v}))
			}
			column.Cells = append(column.Cells, cell)
		}
		columns = append(columns, column)
	}
	return columns
}

func origin(c *analysis.Comparison, i, a int) *table.Origin {
	if len(c.Samples[i][a].Runs) == 0 {
		return nil
	}
	return &table.Origin{Instance: c.Instances[i].Name, Algorithm: c.Algorithms[a].Label}
}

// metricColumns marks the best of each row. It leaves out an algorithm that has no such figure at
// all, as a quoted one has no times.
func metricColumns(c *analysis.Comparison, metric *analysis.Metric) []table.Column {
	var rows [][]analysis.Value
	for i := range c.Instances {
		rows = append(rows, c.Row(metric, i))
	}
	var out table.Table
	for a, algorithm := range c.Algorithms {
		column := table.Column{Header: c.Name(a), Key: algorithm.Label, Metric: metric.Name, Numeric: true}
		if metric != analysis.MeanObjective {
			column.Header, column.Key = column.Header+" "+c.Heading(metric), column.Key+" "+metric.Heading
		}
		out.Columns = append(out.Columns, column)
	}
	forRow := printerFor(metric, shownNumbers(slices.Concat(rows...)))
	for i, row := range rows {
		cells := algorithmCells(c, metric, row, forRow(shownNumbers(row)), c.SenseOn(metric, i))
		for a, v := range row {
			if cells[a].Of = origin(c, i, a); v.Is(analysis.Failed) {
				cells[a].Text = "failed"
			}
		}
		out.Append(cells...)
	}
	return slices.DeleteFunc(out.Columns, func(column table.Column) bool {
		return metric != analysis.MeanObjective &&
			!slices.ContainsFunc(column.Cells, func(cell table.Cell) bool { return cell.Text != table.Missing })
	})
}
