package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

func valueOf(algorithm study.Algorithm, parameter string) (string, bool) {
	for _, setting := range algorithm.Point {
		if setting.Name == parameter {
			return setting.Value, true
		}
	}
	return "", false
}

func (b *builder) parameters() []string {
	if b.figure.Parameters != nil {
		return b.figure.Parameters
	}
	return b.section.Varied(b.section.SelectAlgorithms(b.figure.Algorithms))
}

// levels returns the grids that vary a parameter, and its values in them.
func (b *builder) levels(parameter string) (grids, values []string) {
	for _, algorithm := range b.Algorithms {
		value, varied := valueOf(algorithm, parameter)
		if varied && !slices.Contains(grids, algorithm.Sweep) {
			grids = append(grids, algorithm.Sweep)
		}
		if varied && !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	return grids, values
}

// results returns the metric of each configuration of a grid that has the given settings.
func (b *builder) results(grid string, settings ...study.Setting) []float64 {
	var results []float64
	for a, algorithm := range b.Algorithms {
		if algorithm.Sweep == grid && !slices.ContainsFunc(settings, func(s study.Setting) bool { return !slices.Contains(algorithm.Point, s) }) {
			results = append(results, b.Summary(b.metric(), a))
		}
	}
	return slices.DeleteFunc(results, math.IsNaN)
}

// positions places values by their size if all are numbers, and else one after the other.
func positions(values []string) (places []float64, categories []string) {
	for _, value := range values {
		number, err := strconv.ParseFloat(value, 64)
		if places = append(places, number); err != nil {
			categories = values
		}
	}
	for at := range categories {
		places[at] = float64(at)
	}
	return places, categories
}

func (b *builder) sweep() {
	b.caption = fmt.Sprintf("%s against each parameter. The curve averages over the other parameters, whose single configurations are the small points.", axisTitle(b.metric()))
	b.header = []string{"grid", "parameter", "value", b.metric()}
	var allGrids []string
	for _, parameter := range b.parameters() {
		grids, values := b.levels(parameter)
		places, categories := positions(values)
		panel := chart.Panel{X: chart.Axis{Label: parameter, Categories: categories}, Y: chart.Axis{Label: axisTitle(b.metric())}}
		panel.X.Whole = !slices.ContainsFunc(places, func(x float64) bool { return x != math.Trunc(x) })
		for _, grid := range grids {
			if !slices.Contains(allGrids, grid) {
				allGrids = append(allGrids, grid)
			}
			look := slices.Index(allGrids, grid)
			curve, singles := chart.Series{Label: grid, Look: look, Mark: chart.Dotted}, chart.Series{Look: look, Mark: chart.Specks}
			for at, value := range values {
				results := b.results(grid, study.Setting{Name: parameter, Value: value})
				for _, result := range results {
					singles.XY = append(singles.XY, [2]float64{places[at], result})
				}
				if len(results) > 0 {
					curve.XY = append(curve.XY, [2]float64{places[at], stats.Mean(results)})
					b.record([]string{grid, parameter, value}, stats.Mean(results))
				}
			}
			slices.SortFunc(curve.XY, func(p, q [2]float64) int { return cmp.Compare(p[0], q[0]) })
			panel.Series = append(panel.Series, singles, curve)
		}
		b.add(panel)
	}
}

func (b *builder) heatMap() {
	const maxLevels = 60
	across, up := b.parameters()[0], b.parameters()[1]
	b.caption = fmt.Sprintf("%s for each pair of values, averaged over any other parameters.", axisTitle(b.metric()))
	b.header = []string{"grid", across, up, b.metric()}
	grids, columns := b.levels(across)
	_, rows := b.levels(up)
	if max(len(rows), len(columns)) > maxLevels {
		b.warnf("a heat map shows up to %d values of a parameter", maxLevels)
		return
	}
	for _, grid := range grids {
		panel := chart.Panel{Title: grid, X: chart.Axis{Label: across, Categories: columns}, Y: chart.Axis{Label: up, Categories: rows}}
		for _, row := range rows {
			var cells []float64
			for _, column := range columns {
				mean := stats.Mean(b.results(grid, study.Setting{Name: across, Value: column}, study.Setting{Name: up, Value: row}))
				if cells = append(cells, mean); !math.IsNaN(mean) {
					b.record([]string{grid, column, row}, mean)
				}
			}
			panel.Heat = append(panel.Heat, cells)
		}
		low, high, _ := panel.HeatRange()
		panel.Note = fmt.Sprintf("%s, from %s (light) to %s (dark)", axisTitle(b.metric()), chart.HeatLabel(low, low, high), chart.HeatLabel(high, low, high))
		b.add(panel)
	}
}
