package figures

import (
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

var profileKind = kind{Name: "profile", Help: "The best objective over time", Keys: profile{}}

type profile struct {
	singleRuns
	ByIteration bool `json:"by_iteration" help:"Iterations instead of seconds on the x axis"`
}

func (profile) check(*layout.Check, study.Figure) {}

func (k profile) draw(b *builder) {
	b.caption = "Search profiles: the best objective so far, in single runs."
	b.header = []string{"instance", "algorithm", "seed", "seconds", "objective"}
	for i, instance := range b.Instances {
		x, column := chart.Axis{Label: b.timeTitle(i) + " (s)"}, 0
		if k.ByIteration {
			x, column, b.header[3] = chart.Axis{Label: "Iteration", Whole: true}, 1, "iteration"
		}
		all := k.runSeries(b, i, chart.Steps, func(run *study.Run) [][2]float64 {
			var points [][2]float64
			for _, point := range analysis.DetailOf(run).Trace {
				points = append(points, [2]float64{point[column], point[2]})
			}
			end := [2]float64{run.CPUSeconds, float64(run.Iterations)}
			if run.Budget.WallClock {
				end[0] = run.WallSeconds
			}
			return append(points, [2]float64{max(end[column], [2]float64{run.TimeToBest}[column]), *run.Objective})
		})
		b.add(chart.Panel{Title: instance.Name, X: x, Y: chart.Axis{Label: "Best objective"}, Series: b.withBestKnown(i, all)})
	}
}
