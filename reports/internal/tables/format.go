package tables

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
)

func decimalsFor(format analysis.Format, values []float64) int {
	whole := !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) && !math.IsNaN(v) })
	switch {
	case format == analysis.TwoDecimals:
		return 2
	case format == analysis.Spread && slices.ContainsFunc(values, func(v float64) bool { return math.Abs(v) >= 100 && !math.IsInf(v, 0) }):
		return 0
	case format == analysis.Rough || format == analysis.Spread:
		return min(table.Decimals(values, 2), 6)
	case format == analysis.Whole || whole:
		return 0
	}
	return table.Decimals(values, 5)
}

// printer returns how to show some values of a metric, all with the same decimals where they can be.
func printer(format analysis.Format, values []float64) func(float64) table.Cell {
	decimals := decimalsFor(format, values)
	allTiny := !slices.ContainsFunc(values, func(v float64) bool { return math.Abs(v) >= math.Pow10(1-decimals) })
	if format == analysis.Precise || format == analysis.Rough && allTiny {
		return func(v float64) table.Cell { return table.Precise(v, decimals) }
	}
	if format == analysis.Spread {
		return func(v float64) table.Cell { return table.Signed(v, decimals) }
	}
	return func(v float64) table.Cell { return table.Number(v, decimals) }
}

// rowPrinter returns how to show the values of one instance.
type rowPrinter func(row []float64) func(float64) table.Cell

// printerFor lets the decimals of objectives and their spread follow each row, since instances differ in scale.
func printerFor(metric *analysis.Metric, all []float64) rowPrinter {
	if metric.Better == analysis.LikeObjective && decimalsFor(metric.Format, all) > 0 {
		return func(row []float64) func(float64) table.Cell {
			decimals := table.Decimals(row, 5)
			return func(v float64) table.Cell { return table.Precise(v, decimals) }
		}
	}
	if metric.Format == analysis.Spread {
		return func(row []float64) func(float64) table.Cell { return printer(metric.Format, row) }
	}
	common := printer(metric.Format, all)
	return func([]float64) func(float64) table.Cell { return common }
}

// failedMark follows a mean that lacks the instances on which its algorithm failed.
const failedMark = "†"

// shownNumbers returns the numbers that cellsOf prints.
func shownNumbers(values []analysis.Value) []float64 {
	return analysis.Numbers(values, analysis.AsItStands|analysis.Failed)
}

// cellsOf is how values enter a table. Given a sense, the best are bold. A mean that lacks a failed run is marked and never bold,
// and a CSV, which has no marks, does not get it. labels may be nil; the style can give each its own decimals.
func cellsOf(c *analysis.Comparison, metric *analysis.Metric, labels []string, values []analysis.Value, show func(float64) table.Cell,
	sense instances.Sense) []table.Cell {
	best, numbers := bestOf(values, sense), shownNumbers(values)
	var apart [][2]float64
	for at, number := range numbers {
		if first := slices.Index(best, true); first >= 0 && !best[at] && !values[at].Is(analysis.Failed) {
			apart = append(apart, [2]float64{numbers[first], number})
		}
	}
	show = tellingApart(show, apart)
	cells := make([]table.Cell, len(values))
	for at, number := range numbers {
		label := ""
		if labels != nil {
			label = labels[at]
		}
		cells[at] = show(number)
		if decimals, given := c.Decimals(metric, label); given && !math.IsInf(number, 0) {
			cells[at] = withDecimals(decimals)(number)
		}
		if cells[at].Best = best[at]; values[at].Is(analysis.Failed) && values[at].Defined() {
			cells[at] = table.Cell{Text: cells[at].Text, Mark: failedMark, Exact: table.Missing}
		}
	}
	return cells
}

// algorithmCells is cellsOf for one value of each algorithm.
func algorithmCells(c *analysis.Comparison, metric *analysis.Metric, values []analysis.Value, show func(float64) table.Cell,
	sense instances.Sense) []table.Cell {
	if len(c.Style().Decimals) == 0 { // spares a list for each row
		return cellsOf(c, metric, nil, values, show, sense)
	}
	return cellsOf(c, metric, c.Labels(), values, show, sense)
}

func withDecimals(decimals int) func(float64) table.Cell {
	return func(v float64) table.Cell { return table.Fixed(v, decimals) }
}

// tellingApart adds decimals until the two numbers of each pair print differently, so that rounding hides nothing that is marked.
func tellingApart(show func(float64) table.Cell, pairs [][2]float64) func(float64) table.Cell {
	const mostDecimals = 15
	for _, pair := range pairs {
		if math.IsNaN(pair[0]-pair[1]) || math.IsInf(pair[0]-pair[1], 0) || instances.Tie(pair[0], pair[1]) {
			continue
		}
		_, fraction, _ := strings.Cut(show(pair[0]).Text, ".")
		for decimals := len(fraction) + 1; show(pair[0]).Text == show(pair[1]).Text && decimals <= mostDecimals; decimals++ {
			show = withDecimals(decimals)
		}
	}
	return show
}

// bestOf marks the values that equal the best, as far as they were printed. One without a rival is not the best.
func bestOf(values []analysis.Value, sense instances.Sense) []bool {
	rivals := slices.DeleteFunc(slices.Clone(values), func(v analysis.Value) bool { return !v.Defined() && !v.Is(analysis.Failed) })
	if len(rivals) < 2 {
		sense = ""
	}
	return table.Best(analysis.Numbers(analysis.Levelled(values, sense), analysis.AsItStands), sense)
}

// metricsNamed adds the absolute error behind each deviation that is undefined somewhere.
func metricsNamed(c *analysis.Comparison, names []string) (metrics []*analysis.Metric) {
	for _, name := range names {
		metric := cmp.Or(analysis.SeedStatistics[name], analysis.Named(name))
		metrics = append(metrics, metric)
		if c.AllUndefined(metric) > 0 && !slices.Contains(names, metric.Absolute.Name) {
			metrics = append(metrics, metric.Absolute)
		}
	}
	return metrics
}

// senseOfTotals is empty where the best total would mislead.
func senseOfTotals(c *analysis.Comparison, metric *analysis.Metric) instances.Sense {
	if !c.Comparable(metric) {
		return ""
	}
	return c.Sense(metric)
}
