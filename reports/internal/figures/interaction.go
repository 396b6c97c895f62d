package figures

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

var interactionKind = kind{Name: "interaction", Help: "A metric over one parameter of a grid, with a line for each value of another",
	Keys: interaction{grid{measured: onLocalDeviation}}}

type interaction struct{ grid }

func (k interaction) check(c *layout.Check, f study.Figure) {
	k.grid.check(c, f)
	if len(k.parameters(c.Section, f)) < 2 {
		c.Lacksf("algorithms", "kind", "an interaction figure needs two `parameters` of a grid")
	}
}

func (k interaction) draw(b *builder) {
	metric, parameters := k.metricFor(b), k.parameters(b.part.Section, b.figure)
	b.caption = b.AxisTitle(metric) + " for each pair of parameters, averaged over any others. " +
		"Lines that are not parallel show an interaction."
	b.header = []string{"grid", "x_parameter", "x_value", "line_parameter", "line_value", metric.Name}
	looks := map[study.Setting]int{} // the legend serves all panels
	for at, across := range parameters {
		for _, by := range parameters[at+1:] {
			grids, _ := b.levels(across)
			for _, grid := range grids {
				k.addPanel(b, metric, grid, across, by, looks)
			}
		}
	}
}

func (interaction) addPanel(b *builder, metric *analysis.Metric, grid, across, by string, looks map[study.Setting]int) {
	const maxLines = 12
	grids, values := b.levels(across)
	_, lines := b.levels(by)
	if len(lines) > maxLines {
		b.warnf("it can draw lines for %d values, and `%s` has %d; name it first in `parameters`", maxLines, by, len(lines))
		return
	}
	places, axis := parameterAxis(across, values)
	panel := chart.Panel{X: axis, Y: chart.Axis{Label: b.AxisTitle(metric)}, Note: b.leftOut(metric.Over)}
	if len(grids) > 1 {
		panel.Title = grid
	}
	var counts []int
	for _, line := range lines {
		setting := study.Setting{Name: by, Value: line}
		if _, known := looks[setting]; !known {
			looks[setting] = len(looks)
		}
		s := chart.Series{Label: b.NameOf(by) + " = " + b.ValueOf(by, line), Look: looks[setting], Mark: chart.Dotted}
		for at, value := range values {
			results := b.results(metric, grid, study.Setting{Name: across, Value: value}, setting)
			if mean := b.recordMean([]string{grid, across, value, by, line}, results); !math.IsNaN(mean) {
				s.XY, counts = append(s.XY, [2]float64{places[at], mean}), append(counts, len(results))
			}
		}
		if slices.SortFunc(s.XY, func(p, q [2]float64) int { return cmp.Compare(p[0], q[0]) }); s.XY != nil {
			panel.Series = append(panel.Series, s)
		}
	}
	if len(slices.Compact(counts)) > 1 {
		panel.Note = strings.TrimPrefix(panel.Note+". The points average over different settings", ". ")
	}
	b.add(panel)
}
