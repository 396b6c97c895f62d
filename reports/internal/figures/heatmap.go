package figures

import (
	"fmt"
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/study"
)

var heatMapKind = kind{Name: "heatmap", Help: "A metric over two parameters of a grid", Keys: heatMap{grid{measured: onLocalDeviation}}}

type heatMap struct{ grid }

func (k heatMap) check(c *layout.Check, f study.Figure) {
	k.grid.check(c, f)
	if len(k.parameters(c.Section, f)) != 2 {
		c.Lacksf("algorithms", "kind", "a heatmap needs exactly two `parameters` of a grid")
	}
}

func (heatMap) defaults(source *analysis.Source, _ *analysis.Comparison) (figures []study.Figure) {
	for a, algorithm := range source.Algorithms {
		if len(algorithm.Point) != 2 || a > 0 && source.Algorithms[a-1].Sweep == algorithm.Sweep {
			continue
		}
		pair := source.Varied([]int{a})
		if !slices.ContainsFunc(figures, func(f study.Figure) bool { return slices.Equal(f.Parameters, pair) }) {
			figures = append(figures, study.Figure{Kind: study.HeatMap, Parameters: pair})
		}
	}
	return figures
}

func (k heatMap) draw(b *builder) {
	metric, parameters := k.metricFor(b), k.parameters(b.part.Section, b.figure)
	const maxLevels = 60
	across, up := parameters[0], parameters[1]
	b.caption = fmt.Sprintf("%s for each pair of values, averaged over any other parameters.", b.AxisTitle(metric))
	b.header = []string{"grid", across, up, metric.Name}
	grids, columns := b.levels(across)
	_, rows := b.levels(up)
	if max(len(rows), len(columns)) > maxLevels {
		b.warnf("a heat map shows up to %d values of a parameter", maxLevels)
		return
	}
	for _, grid := range grids {
		panel := chart.Panel{Title: grid, X: chart.Axis{Label: across, Categories: columns}, Y: chart.Axis{Label: up, Categories: rows}}
		for _, row := range rows {
			var cells []chart.HeatCell
			for _, column := range columns {
				results := b.results(metric, grid, study.Setting{Name: across, Value: column}, study.Setting{Name: up, Value: row})
				cell := chart.HeatCell{Value: b.recordMean([]string{grid, column, row}, results)}
				if analysis.Mean(results).Is(analysis.Failed) {
					cell.Instead = "failed"
				}
				cells = append(cells, cell)
			}
			panel.Heat = append(panel.Heat, cells)
		}
		low, high, _ := panel.HeatRange()
		decimals, given := b.Decimals(metric, "")
		if !given {
			decimals = heatDecimals(low, high)
		}
		panel.HeatDecimals = decimals
		panel.Note = fmt.Sprintf("%s, from %s (light) to %s (dark)", b.AxisTitle(metric),
			table.Fixed(low, decimals).Text, table.Fixed(high, decimals).Text)
		if left := b.leftOut(metric.Over); left != "" {
			panel.Note += ". " + left
		}
		b.add(panel)
	}
}

// heatDecimals are enough to tell apart the values of a range.
func heatDecimals(low, high float64) int {
	if high > low {
		return min(max(0, 1-int(math.Floor(math.Log10((high-low)/3)))), 6)
	}
	return 2
}
