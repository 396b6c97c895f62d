package figures

import (
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/study"
)

var profileKind = kind{Name: "profile", Help: "The best objective over time", Keys: profile{}}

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
	for i, instance := range b.Instances {
		all := k.runSeries(b, i, chart.Steps, func(run *study.Run) [][2]float64 {
			points := effort.Progress(run)
			if len(points) == 0 {
				return nil
			}
			return append(points, [2]float64{max(effort.End(run), points[len(points)-1][0]), *run.Objective})
		})
		b.add(chart.Panel{Title: instance.Name, X: k.axis(b, i, ""), Y: chart.Axis{Label: "Best objective"}, Series: b.withBestKnown(i, all)})
	}
}
