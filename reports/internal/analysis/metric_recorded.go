package analysis

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/tabulab/tabulab/reports/study"
)

// The metrics of what a solver records.
var (
	recorded = &Metric{
		Name: "metric", Argument: "NAME", Help: "A figure that the solver records, such as metric(start_cost)",
		With: func(name string) *Metric {
			return &Metric{Heading: name, OfRun: func(run *study.Run) float64 {
				if v, recorded := run.Metrics[name]; recorded {
					return v
				}
				return math.NaN()
			}}
		},
	}
	total = &Metric{
		Name: "total", Argument: "NAME", Help: "Such a figure, summed over seeds and instances. Of one that is 0 or 1, it counts runs",
		With: func(name string) *Metric {
			return &Metric{Heading: "Total " + name, Over: SumOfRanked, AddsSeeds: true, OfRun: recorded.With(name).OfRun}
		},
	}
	correlation = &Metric{
		Name: "correlation", Argument: "SERIES", Help: "Pearson's correlation within a series that the solver records",
		With: func(series string) *Metric {
			return &Metric{Heading: "Correlation", Format: Rough, OfRun: func(run *study.Run) float64 {
				return Correlation(DetailOf(run).Series[series])
			}}
		},
	}
)

// Correlation is Pearson's. It is NaN for a constant or for fewer than three points.
func Correlation(points [][2]float64) float64 {
	if len(points) < 3 {
		return math.NaN()
	}
	var x, y []float64
	for _, point := range points {
		x, y = append(x, point[0]), append(y, point[1])
	}
	return stat.Correlation(x, y, nil)
}
