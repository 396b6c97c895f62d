package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

var sweepKind = kind{Name: "sweep", Help: "A metric over each parameter of a grid", Keys: sweep{grid{measured: onLocalDeviation}}}

type sweep struct{ grid }

func (k sweep) check(c *layout.Check, f study.Figure) {
	k.grid.check(c, f)
	if len(k.parameters(c.Section, f)) == 0 {
		c.Lacksf("algorithms", "kind", "a sweep needs a grid")
	}
}

func (k sweep) defaults(source *analysis.Source, _ *analysis.Comparison) []study.Figure {
	if len(k.parameters(source.Section, study.Figure{})) == 0 {
		return nil
	}
	return []study.Figure{{Kind: study.Sweep}}
}

func (k sweep) draw(b *builder) {
	metric, parameters := k.metricFor(b), k.parameters(b.part.Section, b.figure)
	b.caption = fmt.Sprintf("%s against each parameter. "+
		"The curve averages over the other parameters, whose single configurations are the small points.", b.AxisTitle(metric))
	b.header = []string{"grid", "parameter", "value", metric.Name}
	var allGrids []string
	for _, parameter := range parameters {
		grids, values := b.levels(parameter)
		places, axis := parameterAxis(parameter, values)
		panel := chart.Panel{X: axis, Y: chart.Axis{Label: b.AxisTitle(metric)}, Note: b.leftOut(metric.Over)}
		for _, grid := range grids {
			if !slices.Contains(allGrids, grid) {
				allGrids = append(allGrids, grid)
			}
			look := slices.Index(allGrids, grid)
			curve, singles := chart.Series{Label: grid, Look: look, Mark: chart.Dotted}, chart.Series{Look: look, Mark: chart.Specks}
			if !slices.ContainsFunc(b.Algorithms, func(other study.Algorithm) bool { return other.Sweep != "" && other.Sweep != grid }) {
				curve.Label = "" // there is nothing to tell it from
			}
			for at, value := range values {
				results := b.results(metric, grid, study.Setting{Name: parameter, Value: value})
				for _, result := range slices.DeleteFunc(analysis.Numbers(results, analysis.AsItStands), math.IsNaN) {
					singles.XY = append(singles.XY, [2]float64{places[at], result})
				}
				if mean := b.recordMean([]string{grid, parameter, value}, results); !math.IsNaN(mean) {
					curve.XY = append(curve.XY, [2]float64{places[at], mean})
				}
			}
			slices.SortFunc(curve.XY, func(p, q [2]float64) int { return cmp.Compare(p[0], q[0]) })
			panel.Series = append(panel.Series, singles, curve)
		}
		b.add(panel)
	}
}
