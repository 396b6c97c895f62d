package tables

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/study"
)

var summaryKind = kind{Name: "summary", Help: "A row for each algorithm, with the tests. A table is one unless it says otherwise", Keys: summary{}}

type summary struct {
	Metrics  []string                      `json:"metrics" help:"Its columns"`
	Wilcoxon string                        `json:"wilcoxon" enum:"exact,normal" help:"normal is the uncorrected approximation that older papers print"`
	Printed  map[string]map[string]float64 `json:"printed" help:"A paper's figures, by metric and then label"`
}

func (k summary) check(c *layout.Check, _ study.Table) {
	c.Metric("metrics", k.Metrics...)
	for _, metric := range slices.Sorted(maps.Keys(k.Printed)) {
		c.Metric("printed", metric)
		for _, label := range slices.Sorted(maps.Keys(k.Printed[metric])) {
			c.Label("printed", label)
		}
	}
}

// metrics returns those that the table names or has printed figures for, or else the usual ones
// that are defined.
func (k summary) metrics(c *analysis.Comparison) []*analysis.Metric {
	usual := []string{study.MeanObjective, study.BestCount, study.LocalDeviation, study.StudyDeviation, study.GlobalDeviation, study.Score, study.MeanRank, study.TimeToBest}
	names := slices.Clone(k.Metrics)
	for _, name := range slices.Concat(usual, slices.Sorted(maps.Keys(k.Printed))) {
		if k.Printed[name] != nil && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if names == nil {
		names = slices.DeleteFunc(usual, func(name string) bool {
			return name == study.StudyDeviation || !slices.ContainsFunc(c.Summaries(analysis.Named(name)), func(v float64) bool { return !math.IsNaN(v) })
		})
	}
	var metrics []*analysis.Metric
	for _, name := range names {
		metrics = append(metrics, analysis.Named(name))
	}
	return metrics
}

func (k summary) add(b *builder, c *analysis.Comparison, t study.Table) {
	metrics := k.metrics(c)
	out := table.Table{Name: t.Name, Title: t.Title, Columns: []table.Column{table.Words("Algorithm", c.Labels())}}
	out.Columns[0].Key = "algorithm"
	var seeds []*analysis.Comparison
	if k.Printed != nil && c.Seeds() != "" {
		seeds = c.BySeed()
	}
	for _, metric := range metrics {
		values := c.Summaries(metric)
		sense := c.Sense(metric)
		if c.Undefined(metric) > 0 {
			sense = "" // means over different instances have no best
		}
		column := table.Numbers(metric.Heading, values, decimalsFor(metric.Format, values), sense)
		column.Key = metric.Name
		out.Columns = append(out.Columns, column)
		if printed := k.Printed[metric.Name]; printed != nil {
			out.Columns = append(out.Columns, printedColumn(c, metric, printed))
			if seeds != nil {
				out.Columns = append(out.Columns, seedsColumn(seeds, metric))
			}
		}
	}
	out.Notes = b.summaryNotes(c, metrics)
	if b.MaxSeconds > 0 {
		out.Notes = append(out.Notes, "The spec capped each run at "+text.Number(b.MaxSeconds)+" s.")
	}
	if k.Printed != nil {
		out.Notes = append(out.Notes, "Each Paper column holds the printed figures for the column to its left.")
	}
	if seeds != nil {
		out.Notes = append(out.Notes, "Each Seeds column holds the range of our seeds, each taken alone, which is what a paper's single run compares with.")
	}
	pairs := c.Pairs(k.Wilcoxon == "normal")
	out.Findings, out.Detail = findings(c, pairs), t.GroupBy != "" && b.Prefix != ""
	b.tables = append(b.tables, out)
	if len(pairs) > 0 {
		const maxPrinted = 15
		tests := k.pairTable(c, pairs, t)
		tests.Name = b.TableNames.Name(t.Name, "wilcoxon")
		tests.Detail = len(pairs) > maxPrinted || t.GroupBy != "" || b.Prefix != ""
		b.tables = append(b.tables, tests)
	}
	b.summaries = append(b.summaries, k.data(c, t, metrics, pairs, seeds, out.Notes))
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
	decimals := 0
	for _, algorithm := range c.Algorithms {
		v, given := printed[algorithm.Label]
		if !given {
			v = math.NaN()
		}
		_, fraction, _ := strings.Cut(text.Number(v), ".")
		values, decimals = append(values, v), max(decimals, len(fraction))
	}
	column := table.Numbers("Paper", values, decimals, c.Sense(metric))
	column.Key = metric.Name + "_paper"
	return column
}
