package figures

import (
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
)

var quantilesKind = kind{Name: "qq", Help: "Times to target against exponential quantiles", Keys: quantiles{}}

type quantiles struct{ targeted }

func (k quantiles) draw(b *builder) {
	b.caption = "Q–Q plots of the time to target against the exponential distribution. The solid line passes through the quartile points; " +
		"the dashed ones lie one standard deviation from it."
	b.header = []string{"instance", "algorithm", "exponential_quantile", string(k.effort()), "fitted", "band"}
	if k.Targets != nil {
		b.header = append(b.header, "target")
	}
	for _, g := range slices.Concat(k.goals(b)...) {
		for _, timing := range g.timings {
			points := b.series(timing.Algorithm, chart.Points)
			line := chart.Series{Look: points.Look, Mark: chart.Guide}
			below, above := chart.Series{Look: chart.Neutral, Mark: chart.Guide}, chart.Series{Look: chart.Neutral, Mark: chart.Guide}
			fit, fitted := timing.Times.Fit()
			for rank, time := range timing.Times.Reached() {
				q, y, band := timing.Times.ExponentialQuantile(rank), math.NaN(), math.NaN()
				if fitted {
					y, band = fit.Shift+fit.Scale*q, fit.Band(timing.Times.Probability(rank), len(timing.Times))
				}
				b.record(analysis.Measured,
					[]string{g.instance, points.Label}, []float64{q, time, y, band, timing.Target}[:len(b.header)-2]...)
				points.XY, line.XY = append(points.XY, [2]float64{q, time}), append(line.XY, [2]float64{q, y})
				below.XY, above.XY = append(below.XY, [2]float64{q, y - band}), append(above.XY, [2]float64{q, y + band})
			}
			alone, y := g, g.axis
			alone.timings, y.Label = []analysis.Timing{timing}, strings.Replace(y.Label, " to target", "", 1)
			series := []chart.Series{below, above, line, {Look: points.Look, Mark: points.Mark, XY: points.XY}}
			for at := range series {
				series[at].XY = thinned(series[at].XY)
			}
			b.add(chart.Panel{
				Title: strings.TrimSuffix(b.Name(timing.Algorithm)+" on "+b.NameOf(g.instance), " on "),
				Note:  sentences(append([]string{b.describe(alone)}, b.cautions(alone)...)...),
				X:     chart.Axis{Label: "Exponential quantile"}, Y: y, Series: series,
			})
		}
	}
}
