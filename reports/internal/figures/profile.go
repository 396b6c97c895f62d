package figures

import (
	"fmt"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
)

var profileKind = kind{Name: "profile", Help: "The best objective over time: the median of the seeds with their quartiles, or single runs",
	Keys: profile{}}

type profile struct {
	singleRuns
	overEffort
}

func (k profile) draw(b *builder) {
	effort := k.effort()
	b.caption = "Search profiles: the best objective so far, in single runs."
	b.header = []string{"instance", "algorithm", "seed", string(effort), "objective"}
	if effort == analysis.Iterations {
		b.header[3] = "iteration"
	}
	if k.Seeds == nil && b.Comparison.Seeds() != "" {
		k.drawOverSeeds(b)
		return
	}
	for i, instance := range b.Instances {
		all := k.runSeries(b, i, chart.Steps, func(run analysis.Run) [][2]float64 {
			points := effort.Progress(run)
			if len(points) == 0 {
				return nil
			}
			return append(points, [2]float64{max(effort.End(run), points[len(points)-1][0]), run.Objective.Number(analysis.AsItStands)})
		})
		b.add(chart.Panel{Title: instance.Name, X: k.axis(b, i, ""), Y: chart.Axis{Label: "Best objective"}, Series: b.withBestKnown(i, all)})
	}
}

func (k profile) drawOverSeeds(b *builder) {
	aggregate := b.curveAggregate()
	b.caption = fmt.Sprintf("Search profiles: the %s over the seeds of the best objective so far. "+
		"The bands hold the middle half of the seeds.", aggregate)
	b.noteFailures()
	b.header = append(b.header, "lower_quartile", "upper_quartile")
	for i, instance := range b.Instances {
		var all []chart.Series
		objective := instance.Sense.Cost // its own inverse
		for a := range b.Algorithms {
			s, course := b.series(a, chart.Steps), b.Course(i, a, k.effort())
			b.heed(a, b.Samples[i][a].Objective.Standing&(analysis.Stopped|analysis.Cut))
			for _, x := range sampled(course) {
				at := course.At(x, aggregate)
				spread := analysis.Quartiles{Centre: objective(at.Centre), Low: objective(at.Low), High: objective(at.High)}
				b.addStep(&s, course.Standing(x), []string{instance.Name, s.Label, string(aggregate)}, x, spread)
			}
			if s.XY != nil {
				all = append(all, s)
			}
		}
		b.add(chart.Panel{Title: instance.Name, X: k.axis(b, i, ""), Y: chart.Axis{Label: "Best objective"}, Series: b.withBestKnown(i, all)})
	}
}
