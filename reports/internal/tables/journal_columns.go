package tables

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// journalColumn is something that the journal table shows under each algorithm.
type journalColumn struct {
	name, heading string
	format        analysis.Format
	value         func(c *analysis.Comparison, i, a int) float64
	// ranks is the metric by whose direction the best of a row is bold, or nil.
	ranks *analysis.Metric
	tests *analysis.Metric // what its p is on, if it is no column of objectives
	// aggregate is set for a column of objectives, which can be tested.
	aggregate study.Aggregate
	summed    bool // in the totals
}

// seedColumns describe the objectives of a cell's seeds. Failed seeds leave only best and hits.
var seedColumns = map[string]journalColumn{
	"best":   objectives("Best", study.Best, slices.Min),
	"mean":   objectives("Mean", study.Mean, stats.Mean),
	"median": objectives("Median", study.Median, func(costs []float64) float64 { return stats.Quantile(costs, 0.5) }),
	"worst":  objectives("Worst", study.Worst, slices.Max),
	"std": {heading: "Std", format: analysis.Spread, value: func(c *analysis.Comparison, i, a int) float64 {
		if costs := c.SeedCosts(i, a); len(costs) > 1 && c.Entries[i][a].State == analysis.Valued {
			return spread(costs)
		}
		return math.NaN()
	}},
	"hits": {heading: "Hits", value: hits},
}

// spread is the sample's standard deviation, and 0 where that is rounding noise.
func spread(costs []float64) float64 {
	if instances.Tie(slices.Min(costs), slices.Max(costs)) {
		return 0
	}
	return stat.StdDev(costs, nil)
}

func objectives(heading string, aggregate study.Aggregate, reduce func(costs []float64) float64) journalColumn {
	return journalColumn{heading: heading, ranks: analysis.MeanObjective, aggregate: aggregate, value: func(c *analysis.Comparison, i, a int) float64 {
		e, costs := c.Entries[i][a], c.SeedCosts(i, a)
		if e.State == analysis.Gap || e.State == analysis.Failed && (aggregate != study.Best || math.IsInf(slices.Min(costs), 1)) {
			return math.NaN()
		}
		return c.Instances[i].Sense.Cost(reduce(costs))
	}}
}

// hits counts the seeds that reach the best-known value, or else the table's best.
func hits(c *analysis.Comparison, i, a int) float64 {
	instance, e := c.Instances[i], c.Entries[i][a]
	if e.State == analysis.Gap || len(e.Runs) == 0 {
		return math.NaN()
	}
	reaches := func(objective float64) bool { return !instance.Sense.Better(c.BestSeed(i), objective) }
	if known := instance.BestKnown; known != nil {
		// Falling short is beating it in the other direction, by more than its printing may hide.
		opposite := map[instances.Sense]instances.Sense{instances.Minimize: instances.Maximize, instances.Maximize: instances.Minimize}[instance.Sense]
		reaches = func(objective float64) bool {
			isWhole := known.Value == math.Trunc(known.Value)
			return !instance.Sense.Better(known.Value, objective) || !isWhole && !known.BeatenBy(objective, opposite)
		}
	}
	count := 0.0
	for _, run := range e.Runs {
		if analysis.Succeeded(run) && reaches(*run.Objective) {
			count++
		}
	}
	return count
}

// journalColumns adds the absolute error behind a deviation that is undefined somewhere.
func journalColumns(c *analysis.Comparison, names []string) []journalColumn {
	var columns []journalColumn
	for _, name := range names {
		if column, ofSeeds := seedColumns[name]; ofSeeds {
			column.name = name
			columns = append(columns, column)
			continue
		}
		metric := analysis.Named(name)
		columns = append(columns, metricColumn(metric))
		if c.AllUndefined(metric) > 0 && !slices.Contains(names, metric.Absolute.Name) {
			columns = append(columns, metricColumn(metric.Absolute))
		}
	}
	return columns
}

func metricColumn(metric *analysis.Metric) journalColumn {
	column := journalColumn{name: metric.Name, heading: metric.Heading, format: metric.Format, summed: metric.Over.Sums()}
	column.value = func(c *analysis.Comparison, i, a int) float64 { return c.Value(metric, i, a) }
	if metric.OfAttempt != nil || metric.OwnOrder || metric.Reference != nil || metric == analysis.MeanObjective {
		column.tests = metric
	}
	if metric.Effort == "" && metric.Better != analysis.Undirected { // a quick poor result is not the best
		column.ranks = metric
	}
	return column
}
