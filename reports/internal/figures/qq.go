package figures

import (
	"math"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
)

var quantilesKind = kind{Name: "qq", Help: "Times to target against exponential quantiles", Keys: quantiles{}}

type quantiles struct{ targeted }

func (k quantiles) draw(b *builder) {
	b.caption = "Q–Q plots of the time to target against the exponential distribution. The solid line passes through the quartile points; " +
		"the dashed ones lie one standard deviation from it."
	b.header = []string{"instance", "algorithm", "exponential_quantile", string(k.effort()), "fitted", "band"}
	for i, instance := range b.Instances {
		for _, timing := range b.Timings(i, b.figure.Targets, k.effort()) {
			points := b.series(timing.Algorithm, chart.Points)
			line := chart.Series{Look: points.Look, Mark: chart.Guide}
			below, above := chart.Series{Look: chart.Neutral, Mark: chart.Guide}, chart.Series{Look: chart.Neutral, Mark: chart.Guide}
			fit, fitted := timing.Times.Fit()
			for rank, time := range timing.Times.Reached() {
				q, y, band := timing.Times.ExponentialQuantile(rank), math.NaN(), math.NaN()
				if fitted {
					y, band = fit.Shift+fit.Scale*q, fit.Band(timing.Times.Probability(rank), len(timing.Times))
				}
				b.record(analysis.Measured, []string{instance.Name, points.Label}, q, time, y, band)
				points.XY, line.XY = append(points.XY, [2]float64{q, time}), append(line.XY, [2]float64{q, y})
				below.XY, above.XY = append(below.XY, [2]float64{q, y - band}), append(above.XY, [2]float64{q, y + band})
			}
			b.add(chart.Panel{
				Title: points.Label + " on " + instance.Name, Note: b.describeTimings([]analysis.Timing{timing}),
				X: chart.Axis{Label: "Exponential quantile"}, Y: k.axis(b, i, ""),
				Series: []chart.Series{below, above, line, {Look: points.Look, Mark: points.Mark, XY: points.XY}},
			})
		}
	}
}
