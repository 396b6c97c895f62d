package figures

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
)

// resolution is that of stored times. It stands in for 0 on a logarithmic axis.
const resolution = 1e-6

func (b *builder) timeToTarget() {
	b.caption = "Time to target: the i-th of n sorted times is plotted at (i − ½)/n. Runs that miss the target count in n, so their curve ends below 1."
	if b.figure.Fit {
		b.caption += " Thin lines are the fitted shifted exponentials."
	}
	b.header = []string{"instance", "algorithm", "target", "seconds", "probability"}
	for i, instance := range b.Instances {
		races := b.Races(i, b.figure.Targets)
		panel := chart.Panel{
			Title: instance.Name, Note: b.describeRaces(races),
			X: chart.Axis{Label: b.timeTitle(i) + " to target (s)", Log: true}, Y: chart.Axis{Label: "Probability", Include: []float64{0, 1}},
		}
		for _, race := range races {
			s := b.series(race.Algorithm, chart.Line)
			for rank, time := range race.Times {
				if math.IsInf(time, 1) {
					b.record([]string{instance.Name, s.Label}, race.Target, math.NaN(), math.NaN())
					continue
				}
				b.record([]string{instance.Name, s.Label}, race.Target, time, race.Times.Probability(rank))
				s.XY = append(s.XY, [2]float64{max(time, resolution), race.Times.Probability(rank)})
			}
			if fit, ok := race.Times.Fit(); ok && b.figure.Fit {
				const segments = 80
				curve, first, last := chart.Series{Look: s.Look, Mark: chart.Guide}, s.XY[0][0], s.XY[len(s.XY)-1][0]
				for at := range segments + 1 {
					time := first * math.Pow(last/first, float64(at)/segments)
					curve.XY = append(curve.XY, [2]float64{time, fit.CDF(time)})
				}
				panel.Series = append(panel.Series, curve)
			}
			if race.Times.Missed() == len(race.Times) { // the axis then shows how long the runs tried
				panel.X.Include = append(panel.X.Include, b.Entries[i][race.Algorithm].Runs[0].CPUSeconds)
			}
			panel.Series = append(panel.Series, s)
		}
		b.add(panel)
	}
}

// describeRaces states the target and the misses.
func (b *builder) describeRaces(races []analysis.Race) string {
	var targets, misses []string
	reached := 0
	for _, race := range races {
		targets, reached = append(targets, analysis.Short(race.Target)), reached+len(race.Times.Reached())
		if missed := race.Times.Missed(); missed > 0 {
			misses = append(misses, fmt.Sprintf("%d/%d\u00a0by\u00a0%s", missed, len(race.Times), b.Algorithms[race.Algorithm].Label))
		}
		if race.CutShort > 0 {
			b.warnf("some runs stopped at the budget's easier target, and count as misses here")
		}
	}
	note := "target " + strings.Join(slices.Compact(targets), ", ")
	switch {
	case reached == 0:
		return note + "; no run reached it"
	case misses != nil:
		return note + "; missed " + strings.Join(misses, ", ")
	case len(races) == 2 && races[0].Target == races[1].Target:
		chance, _ := races[0].Times.Faster(races[1].Times)
		return fmt.Sprintf("%s; none missed; P(%s\u00a0is\u00a0faster)\u00a0=\u00a0%.2f", note, b.Algorithms[races[0].Algorithm].Label, chance)
	}
	return note + "; none missed"
}

func (b *builder) quantiles() {
	b.caption = "Q–Q plots of the time to target against the exponential distribution. The solid line passes through the quartile points; the dashed ones lie one standard deviation from it."
	b.header = []string{"instance", "algorithm", "exponential_quantile", "seconds", "fitted", "band"}
	for i, instance := range b.Instances {
		for _, race := range b.Races(i, b.figure.Targets) {
			points := b.series(race.Algorithm, chart.Points)
			line := chart.Series{Look: points.Look, Mark: chart.Guide}
			below, above := chart.Series{Look: chart.Neutral, Mark: chart.Guide}, chart.Series{Look: chart.Neutral, Mark: chart.Guide}
			fit, fitted := race.Times.Fit()
			for rank, time := range race.Times.Reached() {
				q, y, band := race.Times.ExponentialQuantile(rank), math.NaN(), math.NaN()
				if fitted {
					y, band = fit.Shift+fit.Scale*q, fit.Band(race.Times.Probability(rank), len(race.Times))
				}
				b.record([]string{instance.Name, points.Label}, q, time, y, band)
				points.XY, line.XY = append(points.XY, [2]float64{q, time}), append(line.XY, [2]float64{q, y})
				below.XY, above.XY = append(below.XY, [2]float64{q, y - band}), append(above.XY, [2]float64{q, y + band})
			}
			b.add(chart.Panel{
				Title: points.Label + " on " + instance.Name, Note: b.describeRaces([]analysis.Race{race}),
				X: chart.Axis{Label: "Exponential quantile"}, Y: chart.Axis{Label: b.timeTitle(i) + " (s)"},
				Series: []chart.Series{below, above, line, {Look: points.Look, Mark: points.Mark, XY: points.XY}},
			})
		}
	}
}
