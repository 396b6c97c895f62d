package tables

import (
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/study"
)

var summaryKind = kind{Name: "summary", Help: "A row for each algorithm, with the tests. A table is one unless it says otherwise",
	Keys: summary{}}

type summary struct {
	Metrics []string                      `json:"metrics" help:"Its columns"`
	Printed map[string]map[string]float64 `json:"printed" help:"A paper's figures, by metric and then label"`
	tested
}

func (k summary) check(c *layout.Check, t study.Table) {
	k.tested.check(c, t)
	c.Metric("metrics", k.Metrics...)
	for _, metric := range slices.Sorted(maps.Keys(k.Printed)) {
		c.Metric("printed", metric)
		for _, label := range slices.Sorted(maps.Keys(k.Printed[metric])) {
			c.Label("printed", label)
		}
	}
}

// metrics returns those that the table names or has printed figures for, or else the usual ones
// that are defined. It adds those that make up for what a mean leaves out.
func (k summary) metrics(c *analysis.Comparison) []*analysis.Metric {
	usual := []string{study.MeanObjective, study.BestCount, study.LocalDeviation, study.StudyDeviation,
		study.GlobalDeviation, study.Score, study.MeanRank, study.TimeToBest}
	names := slices.Clone(k.Metrics)
	for _, name := range slices.Concat(usual, slices.Sorted(maps.Keys(k.Printed))) {
		if k.Printed[name] != nil && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if names == nil {
		if c.Count().Optimal > 0 {
			usual = append(usual, analysis.Solved.Name, "par2")
		}
		names = slices.DeleteFunc(usual, func(name string) bool {
			return name == study.StudyDeviation || !slices.ContainsFunc(c.Summaries(analysis.Named(name)), analysis.Value.Defined)
		})
	}
	metrics := metricsNamed(c, names)
	if c.Count().Failed > 0 && !slices.Contains(metrics, analysis.FailedRuns) {
		metrics = append(metrics, analysis.FailedRuns)
	}
	return metrics
}

func (k summary) add(b *builder, c *analysis.Comparison, t study.Table) {
	metrics := k.metrics(c)
	var seeds []*analysis.Comparison
	if k.Printed != nil {
		seeds = seedsBeside(c)
	}
	out := table.Table{Name: t.Name, Title: t.Title, Columns: k.columns(c, metrics, seeds), Detail: t.GroupBy != "" && b.Prefix != ""}
	out.Notes = append(b.summaryNotes(c, metrics), k.printedNotes(c, metrics, seeds)...)
	results := newTestResults(c.Test(k.method()))
	out.Findings, out.Role = results.findings(), table.Summary
	out.Answer, out.BestFirst = results.answer(out.Findings)
	Dress(&out, c)
	out.Cite(t.Name, table.Body)
	out.Numbers = append(out.Numbers, results.overallNumbers(t.Name)...)
	b.tables = append(b.tables, out)
	if len(results.pairs) > 0 {
		const maxPrinted = 15
		tests := results.table(t.Title)
		Dress(&tests, c)
		tests.Numbers = pairNumbers(tests, t.Name)
		tests.Name = b.TableNames.Name(t.Name, "wilcoxon")
		tests.Detail = len(results.pairs) > maxPrinted || t.GroupBy != "" || b.Prefix != ""
		b.tables = append(b.tables, tests)
	}
	data := k.data(results, t, metrics, seeds, slices.Concat(out.Notes, runAdvice(c)))
	data.Findings, data.Answer = append([]string{}, out.Findings...), strings.Join(out.Answer, " ")
	b.summaries = append(b.summaries, data)
}

// method tests the objectives, unless no column is about them. It then tests the first column, or
// PAR-k in place of the coarser count of solved instances.
func (k summary) method() analysis.Method {
	method := k.tested.method()
	if len(k.Metrics) > 0 && !slices.ContainsFunc(k.Metrics, func(name string) bool {
		return analysis.Named(name).Basis == analysis.OnObjectives
	}) {
		method.Metric = analysis.Named(k.Metrics[0])
		if method.Metric == analysis.Solved && len(k.Metrics) > 1 && analysis.Named(k.Metrics[1]).Basis == analysis.OnAttempts {
			method.Metric = analysis.Named(k.Metrics[1])
		}
	}
	return method
}

// MethodFor returns how the summary of a selection tests it, or else how the main summary does.
func MethodFor(section *study.Section, selection study.Selection) analysis.Method {
	var method analysis.Method
	for _, t := range section.Tables {
		k, isSummary := open(new(layout.Check), t).(summary)
		if isSummary && t.GroupBy == "" && reflect.DeepEqual(t.Selection, selection) &&
			(t.Name == study.MainTable || !reflect.ValueOf(selection).IsZero()) {
			return k.method()
		}
		if t.Name == study.MainTable {
			method = k.method()
		}
	}
	return method
}

func (k summary) columns(c *analysis.Comparison, metrics []*analysis.Metric, seeds []*analysis.Comparison) []table.Column {
	columns := []table.Column{table.Words("Algorithm", c.Labels())}
	columns[0].Key = "algorithm"
	for _, metric := range metrics {
		values := c.Summaries(metric)
		cells := algorithmCells(c, metric, values, printer(metric.Format, shownNumbers(values)), senseOfTotals(c, metric))
		columns = append(columns, table.Column{Header: c.Heading(metric), Key: metric.Name, Metric: metric.Name, Numeric: true, Cells: cells})
		if printed := k.Printed[metric.Name]; printed != nil {
			columns = append(columns, printedColumn(c, metric, printed))
			if seeds != nil {
				columns = append(columns, seedsColumn(seeds, metric))
			}
		}
	}
	return append(columns, standingColumn(c)...)
}

// standingColumn says in the CSV what the notes say under the table, if any run stopped or was cut.
func standingColumn(c *analysis.Comparison) []table.Column {
	column := table.Column{Key: "standing", DataOnly: true}
	for a := range c.Algorithms {
		column.Cells = append(column.Cells, table.Cell{Text: strings.Join(c.Standing(a).Words(), " ")})
	}
	if counts := c.Count(); counts.Stopped+counts.Cut == 0 {
		return nil
	}
	return []table.Column{column}
}

func seedsColumn(seeds []*analysis.Comparison, metric *analysis.Metric) table.Column {
	var ends []float64
	for a := range seeds[0].Algorithms {
		low, high := analysis.Range(seeds, metric, a)
		ends = append(ends, low, high)
	}
	column := table.Column{Header: "Seeds", Key: metric.Name + "_seeds", Numeric: true}
	decimals := decimalsFor(metric.Format, ends)
	for pair := range slices.Chunk(ends, 2) {
		column.Cells = append(column.Cells, table.Interval(pair[0], pair[1], decimals))
	}
	return column
}

func printedColumn(c *analysis.Comparison, metric *analysis.Metric, printed map[string]float64) table.Column {
	var values []float64
	decimals := printedDecimals(printed)
	for _, algorithm := range c.Algorithms {
		v, given := printed[algorithm.Label]
		if !given {
			v = math.NaN()
		}
		values = append(values, v)
	}
	column := table.Numbers("Paper", values, func(v float64) table.Cell { return table.Number(v, decimals) }, c.Sense(metric))
	column.Key = metric.Name + "_paper"
	return column
}
